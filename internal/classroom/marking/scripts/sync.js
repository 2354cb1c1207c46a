// Saves what is pending, and notices what changes in the folder. The requests go one at a time: each save
// names the version that the last one returned, and no list of rows may be older than a save.

import { address, request } from "./api.js";
import { commentField } from "./dom.js";
import { show } from "./moving.js";
import { Row } from "./row.js";
import { rowsWhere, state, update } from "./state.js";
import { recordDraft } from "./undo.js";

/**
 * @import {Entry} from "./marks.js"
 * @import {Heading, Question} from "./row.js"
 * @typedef {Heading & {rows: {saved: Entry, name: string, default: string, optional?: boolean}[]}} Listing
 * @typedef {{id: string, digest: string, question?: Listing}} Update
 */

let queue = Promise.resolve();

/** @param {() => Promise<void>} job */
function inTurn(job) {
  queue = queue.then(job).catch(reportError);
  return queue;
}

/** @type {(row: Row, entry: Entry) => void} */
function receive(row, entry) {
  if (!row.receive(entry)) return;
  recordDraft(row);
  if (row !== state.justEntered) return;
  state.message = "";
  if (document.activeElement !== commentField) show(row); // Enter has moved on from an entry that was not saved.
}

/** @param {Row} row */
async function save(row) {
  const sent = row.pending;
  if (!sent) return;
  const { key, version } = row.base;
  const reply = await request("PUT", "marks", { key, version, ...row.entered });
  row.question.digest = "";
  if (!reply) state.justEntered = undefined; // A conflict that is found much later must not move the page.
  else if (!reply.error) row.accept(sent, reply.value);
  else if (reply.value) receive(row, reply.value);
  else if (row.pending) row.failure = reply.error;
  update();
}

/** The rows that wait for their turn. @type {Set<Row>} */
const waiting = new Set();

/** @param {Row} row */
function saveInTurn(row) {
  if (waiting.has(row)) return;
  waiting.add(row);
  inTurn(() => {
    waiting.delete(row);
    return save(row);
  });
}

const pendingRows = () => rowsWhere((row) => row.pending);

/** Saves new entries at once. After a failure they wait for `catchUp`. */
export function saveEntries() {
  if (!state.stopped) pendingRows().filter((row) => !row.failure).forEach(saveInTurn);
}

/** A page that is closing cannot wait for turns. */
export const saveAtOnce = () => pendingRows().forEach(save);

/** @type {(question: Question | undefined, listing: Listing) => Question} */
function merge(question, listing) {
  const merged = Object.assign(question ?? { digest: "" }, listing, { rows: /** @type {Row[]} */ ([]) });
  for (const [index, { saved, name, default: points, optional = false }] of listing.rows.entries()) {
    const row = state.rows.get(saved.key) ?? new Row(merged, saved);
    state.rows.set(saved.key, Object.assign(row, { question: merged, index, name, default: points, optional }));
    merged.rows.push(row);
    receive(row, saved);
  }
  return merged;
}

/** @param {Update[]} updates */
function takeUpdates(updates) {
  const known = new Map(state.questions.map((question) => [question.id, question]));
  if (updates.length === known.size && updates.every((update) => !update.question)) return;
  state.questions = updates.flatMap(({ id, digest, question: listing }) => {
    const question = listing ? merge(known.get(id), listing) : known.get(id);
    return question ? [Object.assign(question, { digest })] : [];
  });
  for (const question of known.values()) {
    if (!state.questions.includes(question)) question.rows = [];
  }
  for (const row of state.rows.values()) {
    row.gone = row.question.rows[row.index] !== row;
    if (row.gone && row.pending) {
      row.withdraw();
      recordDraft(row);
    }
  }
}

async function readChanges() {
  const hidden = address.searchParams.has("hide");
  const digests = Object.fromEntries(state.questions.map(({ id, digest }) => [id, digest]));
  const reply = await request("POST", "changes", digests);
  state.unreadable = reply?.error ?? "";
  if (reply?.value) {
    if (state.hidden !== hidden) state.message = ""; // It may have a name.
    state.hidden = hidden;
    takeUpdates(reply.value);
  }
  update();
}

/** Tries again what could not be saved, and reads what has changed. */
export function catchUp() {
  pendingRows().forEach(saveInTurn);
  return inTurn(readChanges);
}

/** Catches up every second, and less often if that keeps the server busy. @param {() => void} afterwards */
export async function watch(afterwards) {
  for (;;) {
    const start = performance.now();
    const asleep = document.hidden && state.current && !state.stopped && pendingRows().length === 0;
    if (!asleep) await catchUp();
    afterwards();
    const pause = Math.min(Math.max(1000, 5 * (performance.now() - start)), 5000);
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
