// The entries that the current row has had, from any window or spreadsheet.

import { earlierEntries } from "./answer.js";
import { button, fill, make, part, selectPoints } from "./dom.js";
import { offer } from "./editing.js";
import { same } from "./marks.js";
import { action, state } from "./state.js";

/** @import {Row} from "./row.js" */

/** @param {Row} row */
const choices = (row) => earlierEntries.filter((mark) => !same(mark, row.entered));

/** Goes one entry further back, and from the oldest to the present one. @param {Row} row */
export function restoreEarlier(row) {
  const marks = choices(row);
  if (marks.length === 0) state.message = "There is no earlier entry.";
  else offer(row, marks[marks.findIndex((mark) => same(mark, row.shown)) + 1] ?? row.entered);
}

export function drawEarlier() {
  const row = state.current;
  if (!row) return;
  const marks = choices(row);
  const pressed = marks.map((mark) => same(mark, row.shown));
  part("earlier").hidden = marks.length === 0;
  fill(part("history"), [marks, pressed], () => marks.map((mark, i) => {
    const use = button(action((row) => {
      offer(row, mark);
      selectPoints();
    }), make("strong", "", mark.points || "no mark"), make("span", "", mark.comment));
    return make("li", "", Object.assign(use, { ariaPressed: String(pressed[i]) }));
  }));
}
