// What the marker does to the current row.

import { commentField, selectPoints } from "./dom.js";
import { describe, excess, lacksReason, noMark, pointsFault, same, sameComment, sentence } from "./marks.js";
import { reword } from "./phrases.js";
import { nameOf, state } from "./state.js";
import { recordDraft, recordEntry, recordTyping } from "./undo.js";

/**
 * @import {Change, Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 */

/**
 * Changes the draft. Nothing is saved until it is entered.
 * @param {Row} row
 * @param {Change} change
 * @param {string} [run] joins changes into one step to undo
 */
export function type(row, change, run) {
  const before = row.draft;
  row.type(change);
  recordTyping(row, before, run);
  Object.assign(state, { touched: true, justEntered: undefined, message: "" });
}

/** Puts a mark into the fields, where it waits for Enter. @type {(row: Row, mark: Mark) => void} */
export function offer(row, mark) {
  const before = row.draft;
  row.draft = same(mark, row.entered) ? undefined : { ...mark };
  recordTyping(row, before);
  Object.assign(state, { touched: false, written: false, justEntered: undefined, message: "" });
}

/**
 * Returns the draft as it is saved. The reason for an override or a penalty goes with its points,
 * and a comment on an earlier proof goes unless it has been edited or confirmed.
 * @param {Row} row
 */
function finished(row) {
  const { entered, shown } = row;
  if (row.unconfirmed && row.question.kind === "proof") return { comment: "", ...row.draft };
  const cleared = row.question.kind !== "proof" && entered.points !== "" && shown.points === "";
  return cleared && sameComment(entered.comment, shown.comment) ? noMark : { ...row.draft };
}

/** Has the draft saved, if it can be. @param {Row} row */
export function enter(row) {
  if (!row.draft || row.blocked) return;
  // Undoing must not pass off a mark for an earlier answer as one for this.
  const before = row.unconfirmed ? noMark : row.entered;
  row.enter(finished(row));
  recordEntry(row, before);
  reword(row.question, before.comment, row.entered.comment);
  state.touched = state.written = false;
  if (!row.pending) return;
  const warning = excess(row.entered.points, row.question) ? `, above the maximum of ${row.question.points}` : "";
  state.justEntered = row;
  state.message = sentence(`${nameOf(row)}: ${describe(row.entered)}${warning}`);
}

/** Enters what was typed in this visit. A draft from before a crash may be half typed, so it waits for Enter. */
export function enterTyped() {
  if (state.current && state.touched) enter(state.current);
}

/** Goes to the field that keeps a draft from being entered. @param {Row} row */
export function showFault(row) {
  const inComment = !pointsFault(row.shown.points, row.question) && lacksReason(row.shown, row.question);
  if (inComment) commentField.focus();
  else selectPoints();
}

/** Gives full marks, or waives a penalty. @param {Row} row */
export function giveBest(row) {
  type(row, { points: row.question.kind === "penalty" ? "0" : String(row.question.points) });
}

/** There is something for `insist` to settle, and the answer that it concerns is on the screen. @param {Row} row */
export function canInsist(row) {
  const inDoubt = (row.outdated && row.draft) || row.replaced || row.unconfirmed;
  return Boolean(inDoubt) && !row.gone && !row.fault && state.versionOnScreen === row.saved.version;
}

/** Enters the marker's own mark, although the answer or its mark has changed elsewhere. @param {Row} row */
export function insist(row) {
  if (!canInsist(row)) return;
  const { points, comment } = !row.draft && row.replaced && row.mine ? row.mine : row.shown;
  row.base = row.saved;
  row.draft = { points, comment };
  enter(row);
}

/**
 * Drops the draft, and lets what is saved stand. A comment that only invalid points have held up is kept.
 * @param {Row} row
 */
export function giveUp(row) {
  const refused = row.failure !== "";
  if (refused) {
    row.withdraw();
    recordDraft(row);
  }
  const { draft, shown } = row;
  const comment = draft?.comment ?? "";
  const inDoubt = refused || row.outdated || row.gone;
  const keepsComment = comment.trim() !== "" && !inDoubt && (state.written || row.fault !== "");
  row.draft = keepsComment ? { comment } : undefined;
  row.base = row.saved;
  row.conceded = row.saved.version;
  Object.assign(state, { touched: keepsComment, written: keepsComment });
  if (!draft || (keepsComment && draft.points === undefined)) return;
  recordTyping(row, draft);
  state.message = `Dropped ${sentence(keepsComment ? shown.points : describe(shown))} Undo brings it back.`;
}
