// The entries that the current row has had, from any window or spreadsheet.

import { earlierEntries } from "./answer.js";
import { button, fill, make, part, selectPoints } from "./dom.js";
import { type } from "./editing.js";
import { same } from "./marks.js";
import { action, state } from "./state.js";

/**
 * @import {Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 */

/** Each mark is listed once, and the present one not at all. @param {Row} row */
const choices = (row) => earlierEntries.filter((mark, i) =>
  !same(mark, row.entered) && earlierEntries.findIndex((other) => same(mark, other)) === i);

/** Puts a mark into the fields, to be entered like any other. @type {(row: Row, mark: Mark) => void} */
const restore = (row, { points = "", comment = "" }) => type(row, { points, comment });

/** Goes one entry further back, and from the oldest to the present one. @param {Row} row */
export function restoreEarlier(row) {
  const marks = choices(row);
  if (marks.length === 0) state.message = "There is no earlier entry.";
  else restore(row, marks[marks.findIndex((mark) => same(mark, row.shown)) + 1] ?? row.entered);
}

export function drawEarlier() {
  const row = state.current;
  if (!row) return;
  const marks = choices(row);
  const pressed = marks.map((mark) => same(mark, row.shown));
  part("earlier").hidden = marks.length === 0;
  fill(part("history"), [marks, pressed], () => marks.map((mark, i) => {
    const use = button(action((row) => {
      restore(row, mark);
      selectPoints();
    }), make("strong", "", mark.points || "no mark"), make("span", "", mark.comment));
    return make("li", "", Object.assign(use, { ariaPressed: String(pressed[i]) }));
  }));
}
