// Puts files that the student brings where they belong: a zip of their work, a folder, or notebooks.
// A notebook is merged with its copy here. Any other file whose name is taken gets a new one.

import { strFromU8, unzipSync } from "./libraries.js";
import { mergeCopies, remembering } from "./merge.js";
import { areCopies, bytesOf, fileModel, fingerprint, isNotebookPath, notebookIn, notebookModel, originOf, parse, typedCells } from "./notebook.js";
import { corrected, correctionOf, fromSite, siteVersions, update } from "./site.js";

/** @import { Notebook } from "./notebook.js" */
/** @import { Store } from "./store.js" */
/** @typedef {{ path: string, result: string, asks?: boolean, failed?: boolean }} Arrival what became of a file */

const largestZip = 500e6; // in bytes, unpacked
const clutter = /(^|\/)(__MACOSX|\.DS_Store|Thumbs\.db|\.git|\.ipynb_checkpoints|\.earlier)(\/|$)/;
/** What stands before the course's own folders, or the folder that unzipping has made. */
const wrapping = /^(?:.*?\/)??(?=(?:exercises|notebooks|answers)\/)|^my-work[^/]*\//;

/** Returns the files of a zip of the student's work, or null for another zip. @param {string} name @param {Uint8Array} bytes */
function unzipWork(name, bytes) {
  let size = 0;
  const files = unzipSync(bytes, {
    filter(entry) {
      if ((size += entry.originalSize) > largestZip) throw new Error(`it holds more than ${largestZip / 1e6} MB`);
      return !/[/\\]$/.test(entry.name);
    },
  });
  const isWork = name.startsWith("my-work") || Object.keys(files).some(isNotebookPath);
  return isWork ? Object.entries(files).map(([path, data]) => /** @type {const} */ ([path.replaceAll("\\", "/"), data])) : null;
}

export class Arrivals {
  #store;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    const { drive } = store;
    const rename = drive.rename.bind(drive);
    drive.rename = (/** @type {string} */ from, /** @type {string} */ to) => this.#rename(from, to, rename);
  }

  /**
   * JupyterLite's renaming replaces whatever has the new name.
   * @param {string} from @param {string} to @param {(from: string, to: string) => Promise<unknown>} rename
   */
  async #rename(from, to, rename) {
    const store = this.#store;
    const [source, target] = await Promise.all([store.read(from), store.read(to)]);
    if (from === to) return source;
    const [moved, there] = [notebookIn(source), notebookIn(target)];
    const isCopy = moved && there && areCopies(moved, there);
    if (isCopy && (await store.stored(to))) {
      await this.#merge(to, moved);
      await store.drive.forgetPath(from);
      const merged = await store.drive.get(to);
      store.drive.fileChanged.emit({ type: "rename", oldValue: { path: from }, newValue: merged });
      return merged;
    }
    if (target && !isCopy) {
      // JupyterLab answers the status 409 by asking whether to overwrite.
      const isGiven = await store.drive._getServerContents(to);
      const message = isGiven ? `${to} is part of the course: choose another name.` : `${to} exists already.`;
      throw Object.assign(new Error(message), { response: { status: isGiven || target.type === "directory" ? 400 : 409 } });
    }
    return rename(from, to);
  }

  /**
   * @param {[string, Blob][]} files by their paths in what was dropped or chosen
   * @param {string} folder the one that the file list shows
   */
  async receive(files, folder) {
    /** @type {Arrival[]} */
    const arrivals = [];
    /** @param {string} path @param {() => Promise<void>} task */
    const reporting = (path, task) => task().catch((error) => arrivals.push({ path, failed: true, result: `could not be taken in: ${error.message}` }));
    for (const [path, blob] of files.filter(([name]) => !clutter.test(name))) {
      await reporting(path, async () => {
        const bytes = new Uint8Array(await blob.arrayBuffer());
        const unzipped = /^[^/]*\.zip$/i.test(path) && unzipWork(path, bytes);
        if (!unzipped) return void arrivals.push(await this.#place(path, bytes, folder));
        for (const [name, data] of unzipped.filter(([name]) => !clutter.test(name))) {
          await reporting(name, async () => void arrivals.push(await this.#place(name, data, null)));
        }
      });
    }
    return arrivals;
  }

  /** @param {string} path @param {Uint8Array} bytes @param {string | null} folder null for a file from a zip @returns {Promise<Arrival>} */
  async #place(path, bytes, folder) {
    if (path.split("/").some((part) => ["", ".", ".."].includes(part))) throw new Error("its name leads out of the file list");
    const notebook = isNotebookPath(path) ? parse(bytes) : null;
    if (isNotebookPath(path) && !notebook) throw new Error("it is damaged, or no notebook of format 4");
    const isRooted = folder === null || wrapping.test(path);
    let home = isRooted ? path.replace(wrapping, "") : [folder, path].filter(Boolean).join("/");
    if (notebook && !/^(exercises|notebooks|answers)\//.test(isRooted ? home : "")) home = (await this.#homeOf(notebook, home, isRooted)) ?? home;

    const [, stem, extension] = /** @type {string[]} */ (/^(.+?)(\.[^./]*)?$/s.exec(home));
    for (let n = 1; ; n++) {
      const place = n === 1 ? home : `${stem} (${n})${extension ?? ""}`;
      const present = await this.#store.read(place);
      const copy = notebookIn(present);
      if (notebook && copy && (areCopies(copy, notebook) || fingerprint(copy) === fingerprint(notebook))) return this.#merge(place, notebook);
      if (present && present.type !== "directory" && strFromU8(bytesOf(present), true) === strFromU8(bytes, true)) return { path: place, result: "was here already" };
      if (present) continue;
      await this.#store.save(place, notebook ? notebookModel(notebook) : fileModel(bytes));
      return { path: place, result: n === 1 ? "added" : `added under this name, since ${home} is another file` };
    }
  }

  /**
   * Returns the notebook of the course of which one that came by itself is a copy.
   * A copy that the student has under a name of their own stays apart.
   * @param {Notebook} notebook @param {string} path @param {boolean} isRooted
   */
  async #homeOf(notebook, path, isRooted) {
    const origin = originOf(notebook).path;
    const namesake = notebookIn(await this.#store.stored(path));
    if (namesake && areCopies(namesake, notebook)) return path;
    const name = (path.split("/").at(-1) ?? "").replace(/ ?\(\d+\)(?=\.ipynb$)/, ""); // as a browser numbers its downloads
    for (const candidate of (await siteVersions()).keys()) {
      if (!candidate.endsWith("/" + name) && (isRooted || candidate !== origin)) continue;
      const given = await fromSite(candidate);
      if (given && areCopies(given, notebook)) return candidate;
    }
  }

  /** @param {string} path @param {Notebook} brought @returns {Promise<Arrival>} */
  async #merge(path, brought) {
    const store = this.#store;
    await update(store, path);
    const current = corrected(brought, await correctionOf(brought, path)) ?? brought;
    const isFirst = !(await store.stored(path));
    let result = "has nothing newer than what is here";
    let asks = false;
    await store.change(path, "a merge", (here) => {
      // With no work here, the copy comes whole: with its own order of cells, and its outputs.
      const comesWhole = !here || (originOf(current).path && typedCells(here).length === 0);
      const merged = comesWhole ? remembering(current, current) : mergeCopies(here, current);
      asks = merged.cells.some((cell) => cell.metadata.krylov_rival);
      if (comesWhole || fingerprint(merged) !== fingerprint(here)) result = comesWhole || isFirst ? "restored" : "merged with what was here";
      return merged;
    });
    const merged = await store.stored(path);
    if (await store.history.keep(path, { ...notebookModel(brought), last_modified: "" }, merged, "it was merged, as you brought it")) {
      result += ". Where you have changed its text since, the older text is under File ▸ Earlier versions";
    }
    return { path, asks, result: asks ? "merged, but a cell has two versions: choose one in the notebook" : result };
  }
}

/** Returns the files of what is dropped, with those in its folders. @param {FileSystemEntry[]} entries @returns {Promise<[string, Blob][]>} */
export async function filesIn(entries) {
  /** @type {[string, Blob][]} */
  const files = [];
  for (const entry of entries) {
    if (entry.isFile) {
      const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
      files.push([entry.fullPath.slice(1), file]);
    } else if (!clutter.test(entry.name)) {
      const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
      const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      for (let some = await next(); some.length > 0; some = await next()) files.push(...(await filesIn(some)));
    }
  }
  return files;
}
