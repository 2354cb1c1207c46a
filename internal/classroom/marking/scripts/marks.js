// What a mark is, and when it is valid.

/**
 * @typedef {{points: string, comment: string}} Mark Its points are empty if there are none.
 * @typedef {Partial<Mark>} Change The fields that were typed in. The others stay as they are.
 * @typedef {Mark & {key: string, version: string, changed: boolean}} Entry
 *   A mark as the server has it. The version changes with the mark and with the answer.
 * @typedef {{kind: "proof" | "code" | "penalty", points: number}} Scale
 */

/** @type {Mark} */
export const noMark = { points: "", comment: "" };

const decimal = /^\s*(\d+[.,]?\d*|[.,]\d+)\s*$/;

/** Returns NaN for anything but a plain decimal number. @param {string} points */
export const number = (points) => (decimal.test(points) ? Number(points.replace(",", ".")) : NaN);

/** The server keeps six decimals. @type {(a: string, b: string) => boolean} */
export const samePoints = (a, b) => a === b || Math.abs(number(a) - number(b)) < 1e-6;

/** @type {(a: string, b: string) => boolean} */
export const sameComment = (a, b) => a.trim() === b.trim();

/** @type {(a: Mark, b: Mark) => boolean} */
export const same = (a, b) => samePoints(a.points, b.points) && sameComment(a.comment, b.comment);

/** Returns the fields in which `to` differs. @type {(from: Mark, to: Mark) => Change} */
export const difference = (from, to) => ({
  ...(samePoints(from.points, to.points) ? {} : { points: to.points }),
  ...(sameComment(from.comment, to.comment) ? {} : { comment: to.comment }),
});

/** Says why these are no points for a question, or returns "". @type {(points: string, scale: Scale) => string} */
export function pointsFault(points, scale) {
  if (points === "") return "";
  if (Number.isNaN(number(points))) return `“${points}” is not a number of points, such as 2 or 0.5.`;
  return scale.kind !== "code" && number(points) > scale.points ? `The most is ${scale.points}.` : "";
}

/** @type {(mark: Mark, scale: Scale) => boolean} */
export const lacksReason = (mark, scale) => scale.kind === "code" && mark.points !== "" && mark.comment.trim() === "";

/** Returns how far points are above the maximum, or 0. @type {(points: string, scale: Scale) => number} */
export const excess = (points, scale) => Math.max(0, Number((number(points) - scale.points).toFixed(6)) || 0);

/** Ends a sentence, unless it ends in a quoted one. @param {string} words */
export const sentence = (words) => (/[.!?…]”?$/.test(words) ? words : `${words}.`);

/** Puts a mark into words, with at most so many letters of its comment. @param {Mark} mark */
export function describe({ points, comment }, most = 40) {
  const letters = [...comment.trim().replace(/\s+/g, " ")];
  const brief = letters.slice(0, most).join("") + (letters.length > most ? "…" : "");
  return (points.trim() || "no mark") + (brief && ` with “${brief}”`);
}
