// Shows a deck with reveal.js, and makes each slide fit.

import { button } from "krylov/figures/element.js";
import { cells } from "./page.js";

const { Reveal, RevealNotes } = /** @type {{ Reveal?: any, RevealNotes?: any }} */ (window);

const width = 1280;
const slides = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(".slides > section > section")]);
const printing = /print-pdf/.test(location.search);

// A slide takes the shape of the screen, from 16:9 to 4:3.
const heightOfSlides = () => (printing ? 720 : Math.round(Math.min(Math.max((width * innerHeight) / innerWidth, 720), 960)));

/**
 * Shrinks a slide's pictures, and then its text, until all of it shows. What is still too much scrolls.
 * @param {HTMLElement} slide
 */
function fit(slide) {
  const content = /** @type {HTMLElement} */ (slide.querySelector(".content"));
  const shown = [slide, /** @type {HTMLElement} */ (slide.parentElement)];
  for (const section of shown) section.classList.add("measured");
  const parts = [content, ...content.querySelectorAll("pre:not(.krylov-error), .formula, .output")];
  const overflows = () => content.scrollHeight > content.clientHeight + 1 || parts.some((part) => part.scrollWidth > part.clientWidth + 1);
  for (let percent = 100; percent >= 52; percent -= 3) {
    content.style.setProperty("--fit", String(percent / 100));
    if (!overflows()) break;
  }
  for (const section of shown) section.classList.remove("measured");
}

function fitAll() {
  document.body.style.setProperty("--slide-height", `${heightOfSlides()}px`);
  slides.forEach(fit);
}

// The code of a figure is folded away until it is asked for, and so is code that fills a table.
for (const { node, tools, original } of cells) {
  if (!node.querySelector("figure") && !original.includes("viz.NewTable(")) continue;
  const toggle = button("Code", () => {
    toggle.ariaPressed = String(!node.classList.toggle("folded"));
  });
  toggle.ariaPressed = "false";
  node.classList.add("folded", "pictured");
  tools.append(toggle);
  tools.addEventListener("click", ({ target }) => {
    if (/** @type {HTMLElement} */ (target).textContent === "Edit" && node.classList.contains("folded")) toggle.click();
  });
}
for (const { node } of cells) node.dataset.preventSwipe = "";
// A player whose picture came before its controls is still waiting for this.
for (const picture of document.querySelectorAll(".krylov-player img")) {
  if (picture instanceof HTMLImageElement && picture.naturalWidth) picture.dispatchEvent(new Event("load"));
}

// A control that the mouse has used gives the keys back, since a presenter's remote sends the arrows.
for (const type of ["click", "lostpointercapture", "change"]) {
  addEventListener(type, (event) => {
    const control = document.activeElement;
    const byKeyboard = event instanceof MouseEvent ? type === "click" && event.detail === 0 : !(control instanceof HTMLSelectElement);
    const choosing = control instanceof HTMLSelectElement && type !== "change";
    if (control instanceof HTMLElement && control.closest(".content") && !control.isContentEditable && !byKeyboard && !choosing) control.blur();
  });
}

/** @param {KeyboardEvent} event */
function keyIsForTheDeck({ target, key, defaultPrevented }) {
  const control = /** @type {HTMLElement} */ (target);
  if (!control.closest(".content")) return true;
  if (key === "Escape" && !defaultPrevented) control.blur();
  return !defaultPrevented && control.matches("button, summary, a") && !["Enter", " ", "Escape"].includes(key);
}

/** @param {boolean} open */
function unfoldAll(open) {
  for (const answer of document.querySelectorAll("details")) answer.open = open || answer.matches(".visible, .unfolded");
}

await Promise.all([...document.fonts].map((font) => font.load().catch(() => {})));
unfoldAll(printing);
fitAll();
await Reveal.initialize({
  ...{ width, height: heightOfSlides(), margin: 0, minScale: 0.05, maxScale: 8, center: false, scrollActivationWidth: null },
  ...{ hash: true, navigationMode: "linear", keyboardCondition: keyIsForTheDeck, slideNumber: "c/t", controlsTutorial: false },
  ...{ transition: "none", pdfSeparateFragments: false, pdfMaxPagesPerSlide: 1, plugins: [RevealNotes] },
});

if (!printing) {
  const refit = () => fit(Reveal.getCurrentSlide());
  for (const type of ["slidechanged", "fragmentshown", "fragmenthidden"]) {
    Reveal.on(type, () => {
      unfoldAll(false);
      refit();
    });
  }
  unfoldAll(false);
  // Outputs, editors and answers change a slide. While a point is dragged, nothing may move under it.
  let [pending, pressed] = [0, false];
  const refitSoon = () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(() => pressed || refit());
  };
  const sizes = new ResizeObserver(refitSoon);
  for (const part of document.querySelectorAll(".content > *")) sizes.observe(part);
  for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
    addEventListener(type, () => (pressed = type === "pointerdown") || refitSoon(), true);
  }
  const reshape = () => {
    Reveal.configure({ height: heightOfSlides() });
    fitAll();
  };
  addEventListener("resize", reshape);
  if (Reveal.getConfig().height !== heightOfSlides()) reshape(); // the screen changed while the deck started
  addEventListener("beforeprint", () => {
    document.body.style.setProperty("--slide-height", "720px");
    unfoldAll(true);
    slides.forEach(fit);
  });
  addEventListener("afterprint", () => {
    unfoldAll(false);
    fitAll();
  });
}
document.querySelector(".print")?.addEventListener("click", () => print());
