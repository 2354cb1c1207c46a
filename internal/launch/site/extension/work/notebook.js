// Notebooks as JSON, and what their metadata says of them.

import { sha256, strFromU8, strToU8 } from "./libraries.js";

/**
 * @typedef {object} Cell
 * @property {string} [id] which notebooks before format 4.5 lack
 * @property {string} cell_type
 * @property {string} source
 * @property {Record<string, any>} metadata
 * @property {object} [attachments]
 * @property {object[]} [outputs]
 * @property {number | null} [execution_count]
 *
 * @typedef {{ cells: Cell[], metadata: Record<string, any>, nbformat: number, nbformat_minor: number }} Notebook
 * @typedef {{ type: string, format: string, content: any, last_modified: string }} Model a file, as Jupyter stores it
 */

/** @param {Model} model */
export function bytesOf({ format, content }) {
  if (format === "base64") return strToU8(atob(content), true);
  return strToU8(format === "json" ? JSON.stringify(content, null, 1) : content);
}

/** @param {Uint8Array} bytes */
export const fileModel = (bytes) => ({ type: "file", format: "base64", content: btoa(strFromU8(bytes, true)) });

/** @param {Notebook} content */
export const notebookModel = (content) => ({ type: "notebook", format: "json", content });

/** @param {string} path */
export const isNotebookPath = (path) => /\.ipynb$/i.test(path);

/**
 * Returns the notebook with each source in one piece, or null if it is none of format 4.
 * @param {Uint8Array | object} data a file, or its decoded JSON
 * @returns {Notebook | null}
 */
export function parse(data) {
  try {
    const json = data instanceof Uint8Array ? JSON.parse(strFromU8(data)) : data;
    const cells = json.cells.map((/** @type {Cell} */ cell) => {
      if (!["code", "markdown", "raw"].includes(cell.cell_type)) throw new TypeError("no cell");
      return { ...cell, source: [cell.source].flat().join(""), metadata: cell.metadata ?? {} };
    });
    return json.nbformat === 4 ? { ...json, cells, metadata: json.metadata ?? {} } : null;
  } catch {
    return null;
  }
}

/** @param {Model | null} model */
export const notebookIn = (model) => (model?.type === "notebook" ? parse(model.format === "json" ? model.content : bytesOf(model)) : null);

/** @param {Cell} cell @returns {Cell} */
export const withoutOutputs = (cell) => (cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell);

/** @param {Cell} cell @returns {string | undefined} */
export const gradeID = (cell) => cell.metadata.nbgrader?.grade_id;

/** @param {Cell} cell */
export const nameOf = (cell) => cell.id ?? gradeID(cell);

/** @param {Cell} cell */
export const isAnswer = (cell) => cell.metadata.nbgrader?.solution === true;

/** @param {Notebook} notebook */
export const isSheet = (notebook) => notebook.cells.some((cell) => cell.metadata.nbgrader?.grade);

/** @param {Cell} a @param {Cell} b */
export const samePictures = (a, b) => JSON.stringify(a.attachments ?? {}) === JSON.stringify(b.attachments ?? {});

/** @param {Cell} a @param {Cell} b */
export const sameText = (a, b) => a.cell_type === b.cell_type && a.source === b.source && samePictures(a, b);

/** The lengths of what two texts share at their start, and then at their end. No character is split. @param {string} a @param {string} b */
export function sharedEnds(a, b) {
  const [x, y] = [[...a], [...b]];
  let [start, end] = [0, 0];
  while (start < x.length && x[start] === y[start]) start++;
  while (start + end < Math.min(x.length, y.length) && x.at(-1 - end) === y.at(-1 - end)) end++;
  return [x.slice(0, start).join("").length, x.slice(x.length - end).join("").length];
}

/** The start of a text's SHA-256, as in the seal of a sheet. @param {string} text */
export function digest(text, bytes = 3) {
  return Array.from(sha256(strToU8(text.trim())).subarray(0, bytes), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Changes with what the cells say, but not with their outputs. @param {Notebook} notebook */
export const fingerprint = (notebook) => digest(JSON.stringify(notebook.cells.map((cell) => [cell.cell_type, cell.source])), 8);

/** Where the site has the notebook, and which version this is a copy of. @param {Notebook} notebook */
export const originOf = (notebook) => /** @type {{ path?: string, version?: string }} */ (notebook.metadata.krylov_site ?? {});

/** Lists the digests of the cells as they were handed out. @param {Notebook} notebook */
export const sealOf = ({ metadata }) => String(metadata.krylov?.cells ?? metadata.krylov_site?.cells ?? "");

/** @param {Notebook} notebook @param {Cell} cell */
export const isAsHandedOut = (notebook, cell) => sealOf(notebook).includes("." + digest(cell.source));

/** The cells that the student has written in. @param {Notebook} notebook */
export const typedCells = (notebook) => notebook.cells.filter((cell) => cell.source.trim() && !isAsHandedOut(notebook, cell));

/** Reports whether two notebooks are copies of one. All sheets share a few ids. @param {Notebook} a @param {Notebook} b */
export function areCopies(a, b) {
  if (originOf(a).path && originOf(b).path) return originOf(a).path === originOf(b).path;
  const names = new Set(a.cells.flatMap((cell) => [cell.id, gradeID(cell)]).filter(Boolean));
  const shared = b.cells.filter((cell) => names.has(cell.id) || names.has(gradeID(cell)));
  return isSheet(a) || isSheet(b) ? shared.some(isAnswer) : 2 * shared.length > Math.min(a.cells.length, b.cells.length);
}

/** The heading under which a cell stands. @param {Cell[]} cells @param {Cell} cell */
export function headingOf(cells, cell) {
  const above = cells.slice(0, cells.indexOf(cell) + 1).findLast((c) => c.cell_type === "markdown" && /^#+ /.test(c.source));
  return above?.source.split("\n", 1)[0].replace(/^#+ /, "") ?? "At the top";
}
