// The ways from one row to another.

import { address, showAddress } from "./api.js";
import { selectPoints } from "./dom.js";
import { enter, enterTyped, showFault } from "./editing.js";
import { rowsWhere, state } from "./state.js";

/** @import {Question, Row} from "./row.js" */

/** Makes a row the current one, and enters nothing. @param {Row} row */
export function show(row) {
  if (row === state.current) return;
  state.current = row;
  state.visit++;
  Object.assign(state, { touched: false, written: false, versionOnScreen: "" });
  if (!row.unsaved) row.base = row.saved;
  address.hash = row.key;
  showAddress();
  selectPoints();
}

/** Moves on, and enters what was typed. With nowhere to go it stays. @param {Row | undefined} row */
export function goTo(row) {
  enterTyped();
  if (row) show(row);
  selectPoints();
}

/** @param {Row} row @param {1 | -1} by */
export function step(row, by) {
  const closedUp = row.gone && by > 0 ? 1 : 0;
  goTo(row.question.rows[row.index + by - closedUp] ?? (row.gone ? firstToMark() : undefined));
}

const allRows = () => state.questions.flatMap((question) => question.rows);

export const firstToMark = () => allRows().find((row) => row.awaits) ?? allRows().at(0);

/** Goes round this question, and then round the others. @param {Row} row */
export function nextToMark(row) {
  const after = (/** @type {Row[]} */ rows) => [...rows.slice(rows.indexOf(row) + 1), ...rows];
  goTo([...after(row.question.rows), ...after(allRows())].find((other) => other !== row && other.awaits));
}

/** @param {Question | undefined} question */
export const goToQuestion = (question) => goTo(question?.rows.find((row) => row.awaits) ?? question?.rows[0]);

/** @param {Row} row @param {1 | -1} by */
export const stepQuestion = (row, by) => goToQuestion(state.questions[state.questions.indexOf(row.question) + by]);

/** Stays if the draft cannot be entered. @param {Row} row */
export function enterAndGo(row) {
  enter(row);
  if (row.draft) showFault(row);
  else if (row === row.question.rows.at(-1)) nextToMark(row);
  else step(row, 1);
}

/** The rows that need a decision, other than the current one. */
export const troubledRows = () => rowsWhere((row) => row !== state.current && (row.draft || row.failure || row.replaced));
