// Undo and redo. Each step belongs to a row, and is taken back there.

import { describe, difference, same } from "./marks.js";
import { state, titleOf } from "./state.js";

/**
 * @import {Change, Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 * @typedef {{kind: "typing", row: Row, before?: Change, after?: Change, run?: string}} Typing
 * @typedef {{kind: "entry", row: Row, before: Mark, after: Mark, visit: number}} Entering
 * @typedef {Typing | Entering} Step
 */

/** @type {Step[]} */
let done = [];
/** @type {Step[]} */
let undone = [];

/**
 * Records a change of a row's draft. Changes that follow each other in the same run are one step.
 * @param {Row} row
 * @param {Change | undefined} before
 * @param {string} [run]
 */
export function recordTyping(row, before, run) {
  const last = done.at(-1);
  if (run && last?.kind === "typing" && last.row === row && last.run === run) last.after = row.draft;
  else done.push({ kind: "typing", row, before, after: row.draft, run });
  undone = [];
}

/**
 * Records an entry in place of the typing that led to it. Those of one visit are one step.
 * @type {(row: Row, before: Mark) => void}
 */
export function recordEntry(row, before) {
  done = done.filter((step) => step.row !== row || step.kind === "entry");
  undone = [];
  const last = done.at(-1);
  const after = row.entered;
  const sameVisit = last?.kind === "entry" && last.row === row && last.visit === state.visit;
  if (sameVisit && same(last.after, before)) last.after = after;
  else if (!same(before, after)) done.push({ kind: "entry", row, before, after, visit: state.visit });
}

/** Makes a row's draft its only step: the entries that it came from were never saved. @param {Row} row */
export function recordDraft(row) {
  done = done.filter((step) => step.row !== row);
  recordTyping(row, undefined);
}

/**
 * Enters `to` in place of `from`. If the row has changed elsewhere, it is only put into the fields.
 * @type {(row: Row, from: Mark, to: Mark) => boolean}
 */
function reenter(row, from, to) {
  const overtaken = !same(row.entered, from);
  // The entry that is replaced must be this window's last, also if the marker has visited the row since.
  if (!row.pending) row.base = overtaken ? { ...row.base, ...from, version: "" } : (row.mine ?? row.base);
  state.touched = false;
  if (overtaken || row.outdated || row.gone) {
    row.draft = difference(from, to);
    recordTyping(row, undefined);
    return false;
  }
  row.enter(difference(from, to));
  state.justEntered = row;
  return true;
}

/** Says what undoing or redoing has done. @type {(step: Step, side: "before" | "after", was: Mark) => string} */
function account({ kind, row }, side, was) {
  if (kind === "typing") return `${side === "before" ? "Undid" : "Redid"} typing for ${titleOf(row)}.`;
  if (side === "after") return `Gave ${describe(row.shown)} to ${titleOf(row)} again.`;
  return `Took back ${describe(was)} from ${titleOf(row)}. It has ${describe(row.shown)} now.`;
}

/**
 * @param {"before" | "after"} side of the step to return to
 * @param {(row: Row) => void} show
 */
function travel(side, show) {
  const [source, target, verb] = side === "before" ? [done, undone, "undo"] : [undone, done, "redo"];
  const step = source.pop();
  if (!step) {
    state.message = `There is nothing to ${verb}.`;
    return;
  }
  const { row } = step;
  show(row);
  const was = row.shown;
  if (step.kind === "typing") {
    row.draft = step[side];
  } else if (!reenter(row, step[side === "before" ? "after" : "before"], step[side])) {
    state.message = `Cannot ${verb} unseen: ${titleOf(row)} has changed since.`;
    return;
  }
  target.push(step);
  state.message = account(step, side, was);
}

/** @param {(row: Row) => void} show goes to the row concerned */
export const undo = (show) => travel("before", show);

/** @param {(row: Row) => void} show goes to the row concerned */
export const redo = (show) => travel("after", show);
