// The lines of a question's comments, each of which can be used again by a key.
// A line keeps its key, in every tab and over a reload, until the marker frees it.

import { load, store } from "./storage.js";

/**
 * @import {Question} from "./row.js"
 * @typedef {{line: string, key: string, points: string[]}} Phrase It has the points of each answer that uses it.
 */

const keys = "qwertyuiopQWERTYUIOP";

/** A displayed formula is part of one line, however it is broken. */
const linePattern = /((?:\$\$[^]*?\$\$|\\\[[^]*?\\\]|\\begin(\{[^}]*\})[^]*?\\end\2|.)+)\n?/g;

/** @param {string} comment */
export const linesOf = (comment) => [...comment.matchAll(linePattern)].map(([, line]) => line.trim()).filter(Boolean);

/** Adds a line to a comment, or takes it out. @type {(comment: string, line: string) => string} */
export function toggled(comment, line) {
  if (!linesOf(comment).includes(line)) return `${comment.trim()}\n${line}`.trim();
  return comment.replace(linePattern, (whole) => (whole.trim() === line ? "" : whole)).trim();
}

/** Returns the points that go with each line in use. @param {Question} question */
function usesIn(question) {
  /** @type {Map<string, string[]>} */
  const uses = new Map();
  for (const { entered } of question.rows) {
    for (const line of new Set(linesOf(entered.comment))) {
      if (!uses.has(line)) uses.set(line, []);
      uses.get(line)?.push(entered.points);
    }
  }
  return uses;
}

/** Returns the lines in the order of their keys, with "" for a free one. @type {(question: Question) => string[]} */
const slotsOf = (question) => load(`phrases/${question.id}`);

/** @type {(question: Question, slots: string[]) => void} */
const storeSlots = (question, slots) => store(`phrases/${question.id}`, slots);

/** Lists the lines, and gives a new one the first free key. @type {(question: Question) => Phrase[]} */
export function phrasesOf(question) {
  const uses = usesIn(question);
  const slots = slotsOf(question);
  const known = new Set(slots);
  const fresh = [...uses.keys()].filter((line) => !known.has(line));
  for (const line of fresh) slots[slots.includes("") ? slots.indexOf("") : slots.length] = line;
  if (fresh.length > 0) storeSlots(question, slots);
  return slots.map((line, i) => ({ line, key: keys[i] ?? "", points: uses.get(line) ?? [] })).filter(({ line }) => line);
}

/**
 * Frees a line's key. While the line is in use it stays in the list.
 * @type {(question: Question, line: string) => void}
 */
export function freeKey(question, line) {
  const slots = slotsOf(question).map((other) => (other === line ? "" : other));
  if (usesIn(question).has(line)) slots[Math.max(slots.length, keys.length)] = line;
  storeSlots(question, Array.from(slots, (other) => other ?? ""));
}

/** Gives a free key, if there is one, to a line that has none. @type {(question: Question, line: string) => void} */
export function takeKey(question, line) {
  const slots = slotsOf(question);
  const free = slots.indexOf("");
  const at = slots.indexOf(line);
  if (at >= keys.length && free >= 0 && free < keys.length) storeSlots(question, slots.with(free, line).toSpliced(at, 1));
}

/**
 * Two lines are alike if their common beginning and end make up most of the first.
 * @type {(a: string, b: string) => boolean}
 */
function alike(a, b) {
  let start = 0;
  let end = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (start + end < a.length && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end >= 0.75 * a.length;
}

/**
 * Lets a line that was corrected or completed in its only use keep its key.
 * @type {(question: Question, before: string, after: string) => void}
 */
export function reword(question, before, after) {
  const uses = usesIn(question);
  const slots = slotsOf(question);
  for (const old of linesOf(before).filter((line) => slots.includes(line) && !uses.has(line))) {
    const successor = linesOf(after).find((line) => !slots.includes(line) && alike(old, line));
    if (successor) slots[slots.indexOf(old)] = successor;
  }
  storeSlots(question, slots);
}
