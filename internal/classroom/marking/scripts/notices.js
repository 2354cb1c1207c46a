// What the page tells the marker: of the current row beside its fields, and of all else in a banner.

import { button, fill, fillText, keycap, make, part, selectPoints } from "./dom.js";
import { canInsist, giveUp, insist } from "./editing.js";
import { describe, excess, same, sentence } from "./marks.js";
import { goTo, troubledRows } from "./moving.js";
import { action, rowsWhere, state, titleOf } from "./state.js";
import { storageFails } from "./storage.js";
import { hasNewAnswer } from "./views.js";

/**
 * @import {Row} from "./row.js"
 * @typedef {{text: string, insist?: string, giveUp?: string}} Doubt It has the labels of the ways to settle it.
 */

/** What is quoted of a comment that the marker may replace. */
const inFull = 1000;

/** Says what has happened to a row since the marker came to it. @param {Row} row */
function news(row) {
  const { base, saved } = row;
  const facts = [
    hasNewAnswer(row) && "The answer has changed since you came to it.",
    !same(base, saved) && sentence(`Saved elsewhere: ${describe(saved, inFull)}`),
  ];
  return facts.filter(Boolean).join(" ") || "The answer or its mark has been changed elsewhere.";
}

/** @type {(row: Row) => Doubt | undefined} */
function doubt(row) {
  const { saved, entered, shown, mine, draft } = row;
  if (row.gone) return { text: "The folder no longer has this answer.", giveUp: draft && "Drop mine" };
  if (row.failure) return { text: sentence(`The entry was refused: ${row.failure}`), giveUp: "Drop mine" };
  if (row.fault) return { text: row.fault, giveUp: entered.points && `Keep ${entered.points}` };
  if (draft && row.outdated) {
    return { text: `${news(row)} Yours is not saved.`, insist: `Save ${shown.points || "mine"}`, giveUp: "Drop mine" };
  }
  if (mine && row.replaced && !draft) {
    const text = sentence(`Your ${describe(mine)} was replaced elsewhere by ${describe(saved, inFull)}`);
    return { text, insist: "Put mine back", giveUp: "Let it stand" };
  }
  if (row.unconfirmed && draft?.points === undefined) {
    const drops = row.question.kind === "proof" && saved.comment ? ", which drops the old comment" : "";
    const text = `The answer has changed since it was marked. Type its points${drops}, or confirm the entry.`;
    return { text, insist: "Confirm" };
  }
  if (row.outdated) return { text: news(row), giveUp: "Seen" };
  if (draft && !(row === state.current && state.touched)) {
    return { text: sentence(`Waiting for Enter: ${describe(shown)}`), giveUp: "Drop it" };
  }
  return undefined;
}

/** @type {(key: string, label: string, act: (row: Row) => void) => HTMLElement} */
const choice = (key, label, act) => button(action((row) => {
  act(row);
  selectPoints();
}), keycap(key), ` ${label}`);

/** @param {Row} row */
function drawHint(row) {
  const found = doubt(row);
  const insisting = canInsist(row) && found?.insist;
  fill(part("hint"), [found, insisting], () => (found ? [
    make("span", "", found.text),
    insisting ? choice("!", insisting, insist) : "",
    found.giveUp ? choice("Esc", found.giveUp, giveUp) : "",
  ] : []));
  const extra = row.question.kind === "code" && excess(row.shown.points, row.question);
  fillText(part("excess"), extra ? `Extra credit: ${extra} above the maximum` : "");
}

/** @param {number} pending */
function stoppedText(pending) {
  const entries = pending === 1 ? "1 entry is" : `${pending} entries are`;
  const kept = storageFails() ? "kept only while this page is open" : "kept in this browser";
  const stopped = "krylov mark has stopped. Start it again, and this page will carry on.";
  return pending > 0 ? `${stopped} ${entries} ${kept} until then.` : stopped;
}

const mostListed = 3;

/** @param {number} pending */
function drawBanner(pending) {
  const rows = troubledRows();
  const listed = rows.slice(0, mostListed);
  const texts = listed.map((row) => `${row.unsaved ? "Not saved: " : ""}${titleOf(row)}. ${doubt(row)?.text}`);
  const general = [
    rows.length > mostListed && `There are ${rows.length - mostListed} more like these.`,
    state.stopped && stoppedText(pending),
    state.unreadable && `The folder cannot be read: ${state.unreadable}`,
    state.stale && `The marks are saved, but the other results could not be written: ${state.stale}`,
  ].filter((text) => typeof text === "string" && text !== "");
  fill(part("trouble"), [listed.map(({ key }) => key), texts, general], () => [
    ...listed.map((row, i) => make("p", "", texts[i], button(action(() => goTo(row)), i ? "" : keycap("g"), " Go there"))),
    ...general.map((text) => make("p", "", String(text))),
  ]);
}

/** Something that was typed will not reach the disk by itself. */
export function isStuck() {
  const typing = (/** @type {Row} */ row) => row === state.current && state.touched && !row.blocked;
  return rowsWhere((row) => row.unsaved && (state.stopped || row.failure || (row.draft && !typing(row)))).length > 0;
}

/** @param {number} pending */
function saving(pending) {
  if (isStuck()) return "Not saved";
  if (state.current?.draft) return "Enter saves";
  return pending > 0 ? "Saving…" : "All saved";
}

export function drawNotices() {
  const pending = rowsWhere((row) => row.pending).length;
  if (state.current) drawHint(state.current);
  drawBanner(pending);
  part("hide").toggleAttribute("disabled", Boolean(state.stopped)); // It is the server that leaves the names out.
  fillText(part("saving"), saving(pending));
  fillText(part("message"), state.message);
}
