// The page's elements. Only the server's typesetting goes in as HTML; all else is put in as text.

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

export const pointsField = /** @type {HTMLInputElement} */ (part("points"));
export const commentField = /** @type {HTMLTextAreaElement} */ (part("comment"));

/** Puts the keyboard where the next digit begins new points. */
export function selectPoints() {
  pointsField.focus({ preventScroll: true });
  pointsField.select();
}

/** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
export function make(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @type {(action: () => void, ...children: (Node | string)[]) => HTMLElement} */
export function button(action, ...children) {
  const made = make("button", "", ...children);
  made.addEventListener("click", action);
  return made;
}

/** @param {string} key */
export const keycap = (key) => make("kbd", "", key);

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Fills an element, unless it shows these facts already. A selection, the focus or a click in it then survives.
 * @param {Element} element
 * @param {unknown} facts all that the children depend on
 * @param {() => (Node | string)[]} children
 * @returns {boolean} whether it was filled
 */
export function fill(element, facts, children) {
  const summary = typeof facts === "string" ? facts : JSON.stringify(facts);
  if (drawn.get(element) === summary) return false;
  drawn.set(element, summary);
  element.replaceChildren(...children());
  return true;
}

/** @type {(element: Element, text: string) => boolean} */
export const fillText = (element, text) => fill(element, text, () => (text ? [text] : []));

/** @type {(element: Element, html: string) => boolean} */
export function fillHTML(element, html) {
  return fill(element, html, () => [Object.assign(document.createElement("template"), { innerHTML: html }).content]);
}

/**
 * Gives a list an item for each value, and keeps the items that it has.
 * @template T
 * @param {Element} list
 * @param {T[]} values
 * @param {(item: Element, value: T) => void} draw
 */
export function fillList(list, values, draw) {
  const items = [...list.children];
  for (const spare of items.slice(values.length)) spare.remove();
  values.forEach((value, i) => draw(items[i] ?? list.appendChild(make("li", "")), value));
}
