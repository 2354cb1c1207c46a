// The parts that the dialogs and banners are made of.

import { diffLines, diffWordsWithSpace, element } from "./libraries.js";

/** @typedef {Node | string} Content */

/** @param {string} text @param {() => unknown} onclick */
export const button = (text, onclick, className = "") => element("button", { className: `krylov-button ${className}`.trim(), onclick }, text);

/** @param {string} text @param {Content[]} rest */
export const banner = (text, ...rest) => element("div", { className: "krylov-banner", role: "alert" }, element("span", {}, text), ...rest);

/** Shows a dialog. The first of its buttons has the focus. @param {string} title @param {Content[]} body @param {HTMLElement[]} buttons */
export function dialog(title, body, ...buttons) {
  const close = button("Close", () => node.close(), "plain");
  (buttons[0] ?? close).autofocus = true;
  const node = element("dialog", { className: "krylov-dialog jp-ThemedContainer", ariaLabel: title, onclose: () => node.remove() },
    element("h2", {}, title), element("div", { className: "krylov-body", tabIndex: 0 }, ...body), element("footer", {}, ...buttons, close));
  document.body.append(node);
  node.showModal();
  return node;
}

/** @param {string} text */
const lines = (text) => (text.endsWith("\n") || !text ? text : text + "\n");

/** Shows how a text has changed, word by word, since a paragraph is one line. @param {string} before @param {string} after */
export function difference(before, after) {
  const parts = diffWordsWithSpace(before, after).map((part) => element(part.added ? "ins" : part.removed ? "del" : "samp", {}, part.value));
  return element("pre", { className: "krylov-text words" }, ...parts);
}

/** Shows a text, with the lines marked that another lacks. @param {string} text @param {string} other */
export function beside(text, other) {
  const parts = diffLines(lines(other), lines(text)).filter((part) => !part.removed);
  return element("pre", { className: "krylov-text", tabIndex: 0 }, ...parts.map((part) => element(part.added ? "mark" : "samp", {}, part.value)));
}

/** @param {number} n @param {string} noun */
export const count = (n, noun) => `${Number(n.toPrecision(6))} ${noun}${n === 1 ? "" : "s"}`;

/**
 * Returns an element in a new widget that is as tall as it is: JupyterLab places its parts by their least sizes.
 * @param {any} Widget Lumino's @param {string} id @param {any} outer the widget to lay out again @param {(widget: any) => void} add
 */
export function room(Widget, id, outer, add) {
  const widget = new Widget();
  const node = widget.node.appendChild(element("div", {}));
  widget.id = id;
  add(widget);
  const sizer = new ResizeObserver(() => {
    widget.parent.node.style.minHeight = widget.node.style.minHeight = `${node.offsetHeight}px`;
    widget.parent.fit();
    outer.fit();
  });
  sizer.observe(node);
  widget.disposed.connect(() => sizer.disconnect());
  return node;
}
