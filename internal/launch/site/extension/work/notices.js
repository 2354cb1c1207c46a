// The banners above a notebook: what a correction has changed, and cells that have two versions.
// They follow from the notebook alone, so they are the same in every tab and after a reload.

import { editOpen, shownIn } from "./documents.js";
import { element } from "./libraries.js";
import { inPlaceOf, revived } from "./merge.js";
import { headingOf, isSheet, nameOf, originOf } from "./notebook.js";
import { banner, beside, button, count, dialog, difference } from "./parts.js";

/** @import { Change } from "./merge.js" */
/** @import { Cell, Notebook } from "./notebook.js" */

/** @param {Change} change */
function describe({ heading, before, after, answered }) {
  const what = answered ? "Your answer stays. The sheet now starts it like this:" : !before ? "New:" : !after ? "Taken out:" : "Changed:";
  return element("section", {}, element("h3", {}, heading), element("p", {}, what), difference(String(before ?? ""), String(after ?? "")));
}

/** @param {any} model @param {Notebook} notebook */
function correction(model, notebook) {
  /** @type {Change[]} */
  const changes = notebook.metadata.krylov_changes;
  if (!Array.isArray(changes) || changes.length === 0) return [];
  const text = `This ${isSheet(notebook) ? "sheet" : "lesson"} has been corrected in ${count(changes.length, "cell")}. Your work is in it.`;
  const show = button("Show what has changed", () => dialog("What has changed", changes.map(describe)));
  return [banner(text, show, button("Dismiss", () => model.deleteMetadata("krylov_changes"), "plain"))];
}

/** @param {any} model @param {Notebook} notebook */
function choice(model, { cells }) {
  const rivals = cells.filter((cell) => cell.metadata.krylov_rival);
  if (rivals.length === 0) return [];
  const [rival] = rivals;
  const second = revived(rival);
  const first = cells.find((cell) => nameOf(cell) && nameOf(cell) === rival.metadata.krylov_rival.of);
  /** @param {string} label @param {(first: Cell, second: Cell) => [Cell[], Cell[]]} settle gives what takes the place of each */
  const option = (label, settle, className = "") =>
    button(label, () => editOpen(model, (shown) => {
      const [a, b] = [first ?? rival, rival].map((cell) => shown.cells.find((c) => nameOf(c) === nameOf(cell) && c.source === cell.source));
      if (!a || !b) return shown; // it has been edited since, and is about to be shown anew
      const [forFirst, forSecond] = settle(a, revived(b));
      return { ...shown, cells: shown.cells.flatMap((cell) => (cell === b ? forSecond : cell === a ? forFirst : [cell])) };
    }), className);
  /** @param {Cell} cell @param {Cell | undefined} other @param {HTMLElement} keep */
  const side = (cell, other, keep) => element("div", {}, beside(cell.source, other?.source ?? ""), keep);
  const sides = [
    side(first ?? { ...second, source: "(deleted)" }, second, option("Keep the first", (a) => [[a], []])),
    side(second, first, option("Keep the second", (a, b) => (first ? [[inPlaceOf(a, b)], []] : [[], [b]]))),
  ];
  const more = rivals.length > 1 ? ` Then there ${rivals.length > 2 ? "are" : "is"} ${rivals.length - 1} more.` : "";
  const text = `A cell under “${headingOf(cells, rival)}” has two versions. The first counts until you choose.${more}`;
  return [banner(text, option("Keep both", (a, b) => [[a], [b]], "plain"), element("div", { className: "krylov-sides" }, ...sides))];
}

/** Keeps the banners of an open notebook up to date. @param {any} model JupyterLab's @param {HTMLElement} node */
export function showNotices(model, node) {
  let [last, waiting] = ["", false];
  function show() {
    waiting = false;
    if (model.isDisposed) return;
    const rivals = model.sharedModel.cells.map((/** @type {any} */ cell) => cell.getMetadata("krylov_rival")?.of).filter(Boolean);
    const sources = rivals.length ? model.sharedModel.cells.map((/** @type {any} */ cell) => cell.source) : [];
    const state = JSON.stringify([model.getMetadata("krylov_changes"), rivals, sources]);
    if (state === last) return;
    last = state;
    const notebook = shownIn(model);
    node.replaceChildren(...correction(model, notebook), ...choice(model, notebook));
  }
  model.contentChanged.connect(() => {
    if (!waiting) setTimeout(show, 100);
    waiting = true;
  });
  show();
}

/** Offers a newer version of a notebook that cannot be merged with it, for want of a seal. @param {any} model @param {Notebook} newer */
export function offer(model, newer) {
  /** @param {(shown: Notebook) => Notebook} edit */
  const settle = (edit) => () => {
    editOpen(model, edit);
    node.remove();
  };
  const take = button("Take the new one", settle(() => newer));
  const keep = button("Keep mine", settle((shown) => {
    return { ...shown, metadata: { ...shown.metadata, krylov_site: { ...originOf(shown), version: originOf(newer).version } } };
  }), "plain");
  const node = banner("The site has a newer version of this notebook. If you take it, yours stays under File ▸ Earlier versions.", take, keep);
  return node;
}
