// The earlier versions of the student's files. One is kept whenever a write would take text away.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "./libraries.js";
import { ownText, pair } from "./merge.js";
import { bytesOf, notebookIn, samePictures, sharedEnds, typedCells, withoutOutputs } from "./notebook.js";

/** @import { Model, Notebook } from "./notebook.js" */
/**
 * A version's key in the store is this, as JSON, so that they can be listed without being read.
 * @typedef {{ time: number, path: string, occasion: string, size: number, lost: number, excerpt: string }} Version
 */

export const budget = 50e6; // in bytes, compressed
const largestText = 1e6; // in bytes, for a file that is no notebook

/** Returns the stretch of a text that its successor lacks. @param {string} before @param {string} after */
function removed(before, after) {
  const [start, end] = sharedEnds(before, after);
  return before.slice(start, before.length - end).trim();
}

/** Returns the text of a file that may have been typed, or "". @param {Model | null} model */
function textIn(model) {
  if (!model || model.type === "directory" || model.content?.length > 1.4 * largestText) return "";
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytesOf(model));
  } catch {
    return "";
  }
}

/**
 * Returns the typed text that goes when a file is replaced, and the file without its outputs and the pictures that stay.
 * @param {Model} before @param {Model | null} after @returns {{ lost: string, content: Notebook | string }}
 */
function loss(before, after) {
  const notebook = notebookIn(before);
  if (!notebook) return { lost: textIn(before) && removed(textIn(before), textIn(after)), content: textIn(before) };
  const later = notebookIn(after)?.cells ?? [];
  const [successors, texts] = [pair(notebook.cells, later), new Set(later.map(ownText))];
  const losses = typedCells(notebook).filter((cell) => cell.attachments || !texts.has(ownText(cell))).map((cell) => {
    const next = successors.get(cell);
    return removed(ownText(cell), next ? ownText(next) : "") || (next && cell.attachments && !samePictures(cell, next) ? "a picture" : "");
  });
  const cells = notebook.cells.map((cell) => {
    const next = successors.get(cell);
    return withoutOutputs(next && samePictures(cell, next) ? { ...cell, attachments: undefined } : cell);
  });
  return { lost: losses.filter(Boolean).sort((a, b) => b.length - a.length).join("\n"), content: { ...notebook, cells } };
}

export class History {
  #store;
  #budget;

  /** @param {any} store a localForage @param {number} bytes */
  constructor(store, bytes = budget) {
    this.#store = store;
    this.#budget = bytes;
  }

  /**
   * Keeps a file that is about to be replaced, and reports whether there was need to.
   * @param {string} path @param {Model} before @param {Model | null} after @param {string} occasion
   */
  async keep(path, before, after, occasion) {
    const { lost, content } = loss(before, after);
    if (!lost) return false;
    const packed = deflateSync(strToU8(JSON.stringify(content)));
    const excerpt = lost.replace(/\s+/g, " ").slice(0, 60);
    await this.#store.setItem(JSON.stringify({ time: Date.now(), path, occasion, size: packed.length, lost: lost.length, excerpt }), packed);
    await this.#thin();
    return true;
  }

  /** Keeps to the budget. A corrected slip of last month goes first, and a whole answer of today last. */
  async #thin() {
    const versions = await this.list();
    /** @param {Version} version */
    const worth = ({ lost, size, time }) => Math.min(lost, 1000) / size / (Math.abs(Date.now() - time) + 1);
    let total = versions.reduce((sum, version) => sum + version.size, 0);
    if (total <= this.#budget) return;
    for (const version of versions.sort((a, b) => worth(a) - worth(b))) {
      if (total <= this.#budget) break;
      await this.#store.removeItem(JSON.stringify(version));
      total -= version.size;
    }
  }

  /** Returns the versions, the newest first. @returns {Promise<Version[]>} */
  async list() {
    /** @type {string[]} */
    const keys = await this.#store.keys();
    return keys.map((key) => JSON.parse(key)).sort((a, b) => b.time - a.time);
  }

  /** @param {Version} version @returns {Promise<Notebook | string>} */
  async read(version) {
    return JSON.parse(strFromU8(inflateSync(await this.#store.getItem(JSON.stringify(version)))));
  }

  clear() {
    return this.#store.clear();
  }
}
