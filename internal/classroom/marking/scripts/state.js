// What the page knows. Whoever changes it calls update, and the page is drawn from it.

/** @import {Question, Row} from "./row.js" */

export const state = {
  /** @type {Question[]} */
  questions: [],
  /** Every row that the page has met, by key. @type {Map<string, Row>} */
  rows: new Map(),
  /** @type {Row | undefined} */
  current: undefined,
  /** Counts the moves from one row to another. */
  visit: 0,
  /** The current row was typed in during this visit, so leaving it enters its draft. */
  touched: false,
  /** That draft has a comment which was written, and not just picked from a list. */
  written: false,
  /** The row of the last entry, until something else is typed. @type {Row | undefined} */
  justEntered: undefined,
  /** The entry's version whose answer is on the screen. */
  versionOnScreen: "",
  /** The rows came without their names. */
  hidden: false,
  /** What the last key did. */
  message: "",
  /** The server does not answer. */
  stopped: false,
  /** Why the server cannot read the folder. */
  unreadable: "",
  /** Why it cannot write the results other than the marks. */
  stale: "",
};

/** @type {(() => void)[]} */
const listeners = [];

/** @param {...(() => void)} more */
export const onUpdate = (...more) => listeners.push(...more);

export function update() {
  for (const listener of listeners) listener();
}

/** Returns a handler that acts on the current row, and draws the page. @param {(row: Row) => void} act */
export const action = (act) => () => {
  if (state.current) act(state.current);
  update();
};

/** @param {(row: Row) => unknown} test */
export function rowsWhere(test) {
  const found = [];
  for (const row of state.rows.values()) {
    if (test(row)) found.push(row);
  }
  return found;
}

/** With the names hidden, a row's name tells at most which version it is. @param {Row} row */
export function nameOf(row) {
  if (row.gone) return (!state.hidden && row.name) || "An answer that has gone";
  return state.hidden ? [`Answer ${row.index + 1}`, row.name].filter(Boolean).join(", ") : row.name;
}

/** @param {Row} row */
export const titleOf = (row) => `${nameOf(row)}, ${row.question.title}`;
