// Keeps all that is not yet saved in the browser, and takes over what a closed or crashed tab has left there.
// Each tab has a list of its own, and holds the lock of that name for as long as it lives.

import { Row } from "./row.js";
import { rowsWhere, state, update } from "./state.js";
import { load, namesStarting, store } from "./storage.js";
import { recordDraft } from "./undo.js";

/**
 * @import {Change, Entry} from "./marks.js"
 * @import {Heading} from "./row.js"
 * @typedef {{heading: Heading, base: Entry, draft?: Change, pending?: Change}} Kept
 */

const own = `unsaved/${crypto.randomUUID()}`;
navigator.locks.request(own, () => new Promise(() => {})).catch(() => {}); // Refused storage has no locks either.

/** The list of this tab before it was reloaded. @type {string | undefined} */
const predecessor = history.state?.list;
history.replaceState({ list: own }, "");

export function keepDrafts() {
  store(own, rowsWhere((row) => row.unsaved).map(({ question, base, draft, pending }) => {
    const { id, sheet, title, kind, points } = question;
    return { heading: { id, sheet, title, kind, points }, base, draft, pending };
  }));
}

/** Returns false if the row has something unsaved already. @param {Kept} kept */
function restore({ heading, base, draft, pending }) {
  const known = state.rows.get(base.key);
  if (known?.unsaved) return false;
  const row = known ?? new Row({ ...heading, rows: [], digest: "" }, base);
  state.rows.set(row.key, Object.assign(row, { base, draft, pending, gone: known?.gone ?? true }));
  if (row.gone) row.withdraw();
  row.receive(row.saved);
  if (row.draft) recordDraft(row);
  return true;
}

/** @param {string} name */
function takeOver(name) {
  const rest = load(name).filter((kept) => !restore(kept));
  update(); // They are in this tab's list before they leave the other.
  store(name, rest);
}

/** Takes over the lists of tabs that have ended. A page that was just reloaded may take a moment to end. */
export function recoverDrafts() {
  for (const name of namesStarting("unsaved/")) {
    navigator.locks.request(name, { ifAvailable: name !== predecessor }, (lock) => lock && takeOver(name));
  }
}
