// Fetches what is shown of a row. The next row is fetched ahead, since its request would wait behind a save.

import { request } from "./api.js";
import { state } from "./state.js";

/**
 * @import {Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 * @typedef {{task: string, model: string, answer: string, result: string, notes?: string[], history?: Mark[]}} View
 * @typedef {{value?: View, error?: string} | undefined} Reply
 */

/** Changes whenever a row's view may have. @param {Row} row */
export const viewTag = (row) =>
  [row.key, row.saved.version, row.name, row.gone, state.hidden, state.stopped, state.unreadable].join();

/** @type {{tag: string, reply: Promise<Reply>} | undefined} */
let ahead;

/** @type {(row: Row) => Promise<Reply>} */
const fetchView = (row) => request("GET", `answers/${encodeURIComponent(row.key)}`);

/** A checksum of each answer that was fetched to be shown, since a version also changes with the mark. */
const checksums = /** @type {Map<string, number>} */ (new Map());

/** @type {(row: Row, version: string) => string} */
const checksumKey = (row, version) => [row.key, version, state.hidden].join();

/** @param {string} text */
function checksum(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return sum;
}

/** Returns a view that is no older than the row's version. @type {(row: Row) => Promise<Reply>} */
export async function viewOf(row) {
  const key = checksumKey(row, row.saved.version);
  const early = ahead?.tag === viewTag(row) ? await ahead.reply : undefined;
  const reply = early?.value ? early : await fetchView(row);
  if (reply?.value && !checksums.has(key)) checksums.set(key, checksum(reply.value.answer));
  return reply;
}

/** @param {Row} row */
export function fetchAhead(row) {
  const next = row.question.rows[row.index + 1];
  if (next && ahead?.tag !== viewTag(next)) ahead = { tag: viewTag(next), reply: fetchView(next) };
}

/** The answer is known to differ from the one that the marker came to. @param {Row} row */
export function hasNewAnswer(row) {
  const [old, now] = [row.base, row.saved].map(({ version }) => checksums.get(checksumKey(row, version)));
  return (row.saved.changed && !row.base.changed) || (old !== undefined && now !== undefined && old !== now);
}
