// What the pages do beyond HTML. They can be read without it.
"use strict";

const one = (selector, root = document) => root.querySelector(selector);
const every = (selector, root = document) => [...root.querySelectorAll(selector)];

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Searching

// fold drops case, accents, the kind of dash and the z of "-ize", and keeps each letter in its place.
const fold = text => text
  .replace(/[A-Z\u0080-\ud7ff]/g, c => c.normalize("NFKD")[0].toLowerCase()[0])
  .replace(/[-–−]/g, " ").replace(/’/g, "'").replace(/iz/g, "is");

// termsOf drops the arguments of a call, a package's name, and punctuation around a word.
function termsOf(query) {
  const all = fold(query.replace(/(\w\w)\(.*/, "$1")).split(/[\s,;"“”„«»`()?!/]+/)
    .map(term => term.replace(/^['‘.:]+|['.:]+$/g, "").replace(/^(lecture|gallery|vis)\.(?=.)|'s$/g, "")).filter(Boolean).slice(0, 12);
  const telling = all.filter(term => !/^(the|an?|and|of|is|are|what|why|how|does|do)$/.test(term));
  return telling.length ? telling : all;
}

// A term matches the beginning of a word, a number only itself, and a plural its singular too.
const whole = term => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\d$/, "$&(?!\\d)").replace(/(..[^s])s$/, "$1(?:s|\\b)");
const atWord = pattern => new RegExp(`(?<![a-z0-9])(?:${pattern})`, "g");
const count = (text, pattern) => text.match(pattern)?.length ?? 0;

function search(sections, terms, isCode) {
  const patterns = terms.map(term => atWord(whole(term))), phrase = atWord(terms.map(whole).join("'?s? (?:(?:the|and|of) )?"));
  const exact = new RegExp(`^${phrase.source}s?$`);
  const [, word, number] = terms.join(" ").match(/^(lesson|notebook|chapter|sheet|exercises?) 0?(\d+[a-z]?)$/) ?? [];
  const numbered = new RegExp(`^(?:\\D+ )?${number}[.:] `), wantedKind = /sheet|exercise/.test(word) ? "sheet" : "lesson";
  const score = section => {
    const { heading, page, terms: defined, text, code, declares } = section.folded, isName = section.kind === "reference";
    if (number && section.kind === wantedKind && heading === page && numbered.test(page)) return 200;
    // A name's definition comes first, unless the name is also a word of the lessons.
    if (terms.length === 1 && declares.split(" ").includes(terms[0]) && (isCode || !isName)) return 150;
    if (section.kind === "lesson" && heading === page && count(heading, phrase) > 0) return 100; // whole lessons first, in their order
    let sum = 0;
    for (const [i, pattern] of patterns.entries()) {
      const inHeading = count(heading, pattern) > 0 ? 6 : isName && heading.includes(terms[i]) ? 2 : 0;
      const points = Math.max(inHeading, count(defined, pattern) > 0 ? 5 : 0) + 2 * Math.log2(1 + count(text, pattern)) + Math.min(count(code, pattern), 1) + Math.min(count(page, pattern), 1) / 2;
      if (points === 0) return 0;
      sum += points;
    }
    if (terms.length > 1) sum += 8 * Math.min(count(heading + defined, phrase), 1) + 4 * Math.log2(1 + count(text, phrase));
    if (exact.test(heading)) sum += 12;
    return section.kind === "lesson" || section.kind === "appendix" ? sum : 0.6 * sum;
  };
  return sections.map(section => ({ section, score: score(section) })).filter(hit => hit.score > 0)
    .sort((a, b) => b.score - a.score).map(hit => excerpt(hit.section, phrase, atWord(terms.map(whole).join("|"))));
}

// excerpt returns a function that makes a result, with the words around the best match.
const excerpt = (section, phrase, any) => () => {
  const field = section.folded.text.search(any) < 0 && section.folded.code.search(any) >= 0 && section.kind !== "reference" ? "code" : "text";
  const text = section[field], folded = section.folded[field];
  const at = [folded.search(phrase), folded.search(any), 0].find(i => i >= 0);
  const from = at < 60 ? 0 : text.lastIndexOf(" ", at - 50) + 1, to = text.indexOf(" ", from + 170) + 1 || text.length;
  const line = make("span", { className: field }, from > 0 ? "… " : "");
  let done = from;
  for (const { 0: match, index } of folded.slice(0, to).matchAll(any)) {
    if (index < from) continue;
    line.append(text.slice(done, index), make("mark", {}, text.slice(index, done = index + match.length)));
  }
  line.append(text.slice(done, to), to < text.length ? "…" : "");
  const place = section.page === section.heading ? "" : section.page;
  return make("li", {}, make("a", { href: section.address }, make("b", {}, section.heading), " ", make("small", {}, place), line));
};

function offerSearch() {
  const dialog = one("dialog.search"), input = one("input", dialog), status = one("[role=status]", dialog), list = one("ol", dialog);
  const most = 40;
  let sections, script, entered;
  const show = () => {
    if (!sections) return;
    const terms = termsOf(input.value), hits = terms.length ? search(sections, terms, /\w\.\w|[a-z][A-Z(]/.test(input.value)) : [];
    list.replaceChildren(...hits.slice(0, most).map(hit => hit()));
    status.textContent = !terms.length ? "Search the lessons, the exercises and the reference."
      : hits.length > most ? `The best ${most} of ${hits.length} places.`
      : ["Nothing was found.", "One place."][hits.length] ?? `${hits.length} places.`;
  };
  const load = () => {
    script = make("script", { src: "book/sections.js" });
    status.textContent = "Loading…";
    script.onload = () => {
      sections = window.bookSections;
      for (const s of sections) s.folded = { heading: fold(s.heading), page: fold(s.page), terms: fold(s.terms), text: fold(s.text), code: fold(s.code), declares: fold(s.declares) };
      show();
      if (entered) one("a", list)?.click();
    };
    script.onerror = () => {
      script = null;
      status.textContent = "The index could not be loaded. Check the connection, then open the search again.";
    };
    document.head.append(script);
  };
  const open = () => {
    if (!script) load();
    dialog.showModal();
    input.select();
  };
  Object.assign(one(".find"), { hidden: false, onclick: open });
  input.oninput = () => { entered = false; show(); };
  // The query stays with this place in the history, for a reader who comes back from a result.
  const keep = query => history.replaceState({ ...history.state, query }, "");
  const resume = () => {
    if (!history.state?.query) return;
    input.value = history.state.query;
    if (!dialog.open) open();
    show();
  };
  addEventListener("pageshow", resume);
  addEventListener("popstate", resume);
  const dismiss = () => { entered = false; keep(""); dialog.close(); };
  one("form", dialog).onsubmit = dialog.oncancel = dismiss;
  dialog.onclick = event => {
    if (event.target === dialog) dismiss();
    if (!event.target.closest("a")) return;
    entered = false;
    keep(input.value);
    dialog.close();
  };
  dialog.onkeydown = event => {
    const stops = [input, ...every("a", list)], step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(document.activeElement) + step]?.focus();
    else if (event.key === "Enter" && event.target === input) { entered = !sections; stops[1]?.click(); }
    else if (event.key === "Escape") dismiss(); // a search field would only empty itself
    else return;
    event.preventDefault();
  };
  addEventListener("keydown", event => {
    if (!dialog.open && !event.target.isContentEditable && (event.key === "/" || event.key === "k" && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      open();
    }
  });
}

// Finding one's place

function followContents() {
  const course = one("#the_course"), current = one("[aria-current]", course);
  if (current) course.scrollTop = current.offsetTop - course.clientHeight / 2;
  addEventListener("focusin", ({ target }) => {
    if (course.matches(":popover-open") && !target.closest("#the_course, .menu")) course.hidePopover();
  });
  const contents = one(".here details");
  if (!contents) return;
  const wide = matchMedia("(min-width: 80rem)");
  (wide.onchange = () => { contents.open = wide.matches; })();
  const links = every("a", contents), headings = links.map(a => document.getElementById(decodeURIComponent(a.hash.slice(1))));
  addEventListener("scroll", () => {
    const at = headings.findLastIndex(h => h.getBoundingClientRect().top < 120);
    links.forEach((a, i) => { a.ariaCurrent = i === at ? "location" : null; });
  }, { passive: true });
}

// Cells

function offerCopies() {
  if (!navigator.clipboard) return; // as on a host without HTTPS
  for (const code of every(".cell > pre.go")) {
    const button = make("button", { className: "copy" }, "Copy");
    button.onclick = async () => {
      button.textContent = await navigator.clipboard.writeText(code.textContent).then(() => "Copied", () => "Not allowed");
      setTimeout(() => { button.textContent = "Copy"; }, 1500);
    };
    code.parentNode.append(button);
  }
}

// A player's frames are files, which are fetched before they are wanted.
function startPlayers() {
  for (const picture of every(".krylov-player img")) if (picture.naturalWidth) picture.onload?.();
  const near = new IntersectionObserver(entries => {
    for (const { target } of entries.filter(entry => entry.isIntersecting)) {
      target.preloaded = JSON.parse(target.dataset.frames).map(([src]) => make("img", { src }));
      near.unobserve(target);
    }
  }, { rootMargin: "600px" });
  every(".krylov-player").forEach(player => near.observe(player));
}

// What scrolls sideways says that it goes on, and can be reached by the keyboard.
function markWideParts() {
  const mark = part => {
    const beyond = part.scrollWidth - part.clientWidth, wide = beyond > 1 && getComputedStyle(part).overflowX === "auto";
    part.classList.toggle("sideways", wide);
    part.classList.toggle("more-left", wide && part.scrollLeft > 1);
    part.classList.toggle("more-right", wide && part.scrollLeft < beyond - 1);
    if (wide) part.tabIndex = 0; else part.removeAttribute("tabindex");
    if (wide && !part.nextElementSibling?.matches(".wider")) part.after(make("span", { className: "wider", ariaHidden: "true" }, "It goes on: scroll sideways →"));
  };
  const sizes = new ResizeObserver(entries => requestAnimationFrame(() => entries.forEach(({ target }) => mark(target))));
  const watch = root => {
    for (const part of [root, ...every("*", root)].filter(e => e.matches("pre, figure, .scroll, .formula, .output, .inline") && !e.closest(".krylov-figure, .editor"))) {
      sizes.observe(part);
      part.onscroll = () => mark(part);
    }
  };
  document.fonts.ready.then(() => watch(one("main")));
  // A run brings new outputs.
  new MutationObserver(changes => {
    for (const { target, addedNodes } of changes) if (target.matches(".outputs")) addedNodes.forEach(watch);
  }).observe(one("main"), { childList: true, subtree: true });
}

function unfoldOnPaper() {
  let folded = [];
  addEventListener("beforeprint", () => (folded = every("main details:not([open])")).forEach(d => { d.open = true; }));
  addEventListener("afterprint", () => folded.forEach(d => { d.open = false; }));
}

offerSearch();
followContents();
offerCopies();
startPlayers();
markWideParts();
unfoldOnPaper();
