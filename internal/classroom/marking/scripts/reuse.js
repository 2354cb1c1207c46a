// The list of comments that can be used again.

import { button, fill, fillList, keycap, make, part, selectPoints } from "./dom.js";
import { type } from "./editing.js";
import { number } from "./marks.js";
import { freeKey, linesOf, phrasesOf, takeKey, toggled } from "./phrases.js";
import { action, state } from "./state.js";

/**
 * @import {Phrase} from "./phrases.js"
 * @import {Row} from "./row.js"
 */

/** @type {(row: Row, line: string) => void} */
export const togglePhrase = (row, line) => type(row, { comment: toggled(row.shown.comment, line) });

/** @param {string[]} points */
function usage(points) {
  const given = [...new Set(points.filter(Boolean).map(number))].sort((a, b) => a - b);
  const range = given.length > 3 ? `${given[0]} to ${given.at(-1)}` : given.join(" or ");
  return points.length === 0 ? "unused" : `${points.length}×${range && `, with ${range}`}`;
}

/** @type {(phrase: Phrase, pressed: boolean) => HTMLElement[]} */
function controls({ line, key, points }, pressed) {
  const use = button(action((row) => {
    takeKey(row.question, line);
    togglePhrase(row, line);
    selectPoints();
  }), key && keycap(key), make("span", "", line), make("small", "", usage(points)));
  use.ariaPressed = String(pressed);
  const free = button(action((row) => freeKey(row.question, line)), "×");
  free.title = free.ariaLabel = points.length > 0 ? "Free this key" : "Forget this comment";
  return key || points.length === 0 ? [use, free] : [use];
}

export function drawPhrases() {
  const row = state.current;
  if (!row) return;
  const used = linesOf(row.shown.comment);
  fillList(part("comments"), phrasesOf(row.question), (item, phrase) => {
    const pressed = used.includes(phrase.line);
    fill(item, [phrase, pressed], () => controls(phrase, pressed));
  });
}
