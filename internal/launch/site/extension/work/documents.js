// The open documents. Each is saved as it changes, and a notebook takes in what anything else has saved.

import { mergeTabs, pair } from "./merge.js";
import { notebookIn, parse, samePictures, sharedEnds, withoutOutputs } from "./notebook.js";

/** @import { Cell, Model, Notebook } from "./notebook.js" */
/** @import { Store } from "./store.js" */

const delay = 1000; // in ms, from a change to its saving

/** @param {any} model JupyterLab's */
export const shownIn = (model) => /** @type {Notebook} */ (parse(model.toJSON()));

/** @param {any} live a cell's shared model @param {Cell} was @param {Cell} cell */
function showCell(live, was, cell) {
  const differs = (/** @type {keyof Cell} */ part) => JSON.stringify(was[part]) !== JSON.stringify(cell[part]);
  if (differs("source")) {
    const [start, end] = sharedEnds(was.source, cell.source); // so that the cursor stays
    live.updateSource(start, was.source.length - end, cell.source.slice(start, cell.source.length - end));
  }
  if (differs("metadata")) live.setMetadata(cell.metadata);
  if (cell.cell_type !== "code" || live.executionState === "running") return;
  if (differs("outputs")) live.setOutputs(cell.outputs ?? []);
  if (differs("execution_count")) live.execution_count = cell.execution_count ?? null;
}

/**
 * Changes an open notebook, and touches only the cells that differ: the others keep their cursor, and go on running.
 * @param {any} model JupyterLab's @param {(shown: Notebook) => Notebook} edit
 */
export function editOpen(model, edit) {
  const shared = model.sharedModel;
  const shown = shownIn(model);
  const wanted = edit(shown);
  const stays = pair(wanted.cells, shown.cells);
  for (const [cell, was] of stays) {
    if (cell.id !== was.id || cell.cell_type !== was.cell_type || !samePictures(cell, was)) stays.delete(cell);
  }
  const live = new Map(shown.cells.map((cell, i) => [cell, shared.cells[i]]));
  // Undo is for what was done in this tab.
  const quietly = (/** @type {() => void} */ step) => shared.transact(step, false);
  const remove = (/** @type {Cell} */ cell) => quietly(() => shared.deleteCell(shared.cells.indexOf(live.get(cell))));
  const staying = new Set(stays.values());
  const going = shown.cells.filter((cell) => !staying.has(cell));
  const isGoing = new Set(going.map((cell) => live.get(cell)));
  let at = 0;
  for (const cell of wanted.cells) {
    const was = stays.get(cell);
    while (isGoing.has(shared.cells[at])) at++;
    if (was && shared.cells[at] === live.get(was)) {
      quietly(() => showCell(live.get(was), was, cell));
    } else {
      if (was) remove(was);
      quietly(() => shared.insertCell(at, cell));
    }
    at++;
  }
  going.forEach(remove); // last, since JupyterLab puts a cell into a notebook that has none
  for (const key of Object.keys({ ...shown.metadata, ...wanted.metadata })) {
    if (key in wanted.metadata) model.setMetadata(key, wanted.metadata[key]);
    else model.deleteMetadata(key);
  }
}

const unsavedPrefix = `krylov unsaved ${new URL(".", import.meta.url).pathname} `;

/** Runs a task with localStorage, which may be full or forbidden. @template T @param {(storage: Storage) => T} task */
export function locally(task) {
  try {
    return task(localStorage);
  } catch {
    return undefined;
  }
}

class OpenDocument {
  /** Whether the last saving failed. The student must then save, so that one dialog does not follow another. */
  failed = false;
  #store;
  #onsave;
  #changes = 0;
  #changesSaved = 0;
  #changesNoted = 0;
  #isDue = false;
  /** The notebook as it was last read or written, if this is one. @type {{ notebook: Notebook, time: string } | undefined} */
  #base;
  #unsavedKey = unsavedPrefix + Math.random();

  /** @param {any} context JupyterLab's @param {Store} store @param {() => void} onsave */
  constructor(context, store, onsave) {
    this.context = context;
    this.#store = store;
    this.#onsave = onsave;
    context.model.contentChanged.connect(() => {
      this.#changes++;
      this.#saveSoon();
    });
    context.saveState.connect((/** @type {unknown} */ _, /** @type {string} */ state) => {
      if (state === "started") this.#changesSaved = this.#changes;
      if (state !== "completed") return;
      this.failed = false;
      if (this.#changes !== this.#changesSaved) context.model.dirty = true; // a saving marks as clean what was typed meanwhile
      if (this.#changesSaved >= this.#changesNoted) locally((storage) => storage.removeItem(this.#unsavedKey));
      this.#saveSoon();
      onsave();
    });
    if (!context.model.cells) return;
    this.#base = { notebook: shownIn(context.model), time: context.contentsModel.last_modified };
    // JupyterLab's own would ask which of two copies to throw away.
    context._maybeSave = (/** @type {object} */ options) => store.exclusively("an edit", () => this.#mergeAndWrite(options));
  }

  get isUnsaved() {
    return !this.context.isDisposed && this.context.model.dirty;
  }

  #saveSoon() {
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => {
      this.#isDue = false;
      this.save();
    }, delay);
  }

  async save() {
    if (!this.isUnsaved || this.failed) return;
    await this.context.save().catch(() => {
      this.failed = true;
      this.#onsave();
    });
  }

  /** @param {object} options */
  async #mergeAndWrite(options) {
    await this.#merge();
    const content = this.context.model.toJSON();
    this.#changesSaved = this.#changes;
    const saved = await this.#store.save(this.context.path, { ...options, content });
    this.#base = { notebook: /** @type {Notebook} */ (parse(content)), time: saved.last_modified };
    return saved;
  }

  async #merge() {
    const file = await this.#store.stored(this.context.path);
    const stored = notebookIn(file);
    const base = this.#base;
    if (!file || !stored || !base || file.last_modified === base.time || this.context.isDisposed) return;
    const { model } = this.context;
    const { dirty } = model;
    editOpen(model, (shown) => mergeTabs(base.notebook, shown, stored));
    model.dirty = dirty;
    this.#base = { notebook: stored, time: file.last_modified };
  }

  /** Shows what is stored. A text file with changes of its own stays, and its saving asks. */
  async catchUp() {
    if (this.#base) return this.#store.exclusively("", () => this.#merge());
    const file = await this.#store.stored(this.context.path);
    if (file && !this.isUnsaved && file.last_modified !== this.context.contentsModel?.last_modified) await this.context.revert();
  }

  /** Notes what is unsaved where it can be written at once, since a page that is closing may not finish its saving. */
  leave() {
    if (!this.isUnsaved) return;
    if (this.#base) {
      this.#changesNoted = this.#changes;
      const [base, shown] = [this.#base.notebook, shownIn(this.context.model)].map((n) => ({ ...n, cells: n.cells.map(withoutOutputs) }));
      locally((storage) => storage.setItem(this.#unsavedKey, JSON.stringify({ path: this.context.path, base, shown })));
    }
    this.save();
  }
}

export class Documents {
  /** @type {Map<any, OpenDocument>} */
  #open = new Map();
  #store;
  #alarm;

  /** @param {Store} store @param {(warning: string) => void} alarm shows a lasting warning, or removes it if that is empty */
  constructor(store, alarm) {
    this.#store = store;
    this.#alarm = alarm;
    this.#warn();
    store.onchange = (path) => this.#all.filter((doc) => doc.context.path === path).forEach((doc) => this.#catchUp(doc));
    addEventListener("beforeunload", (event) => (store.forgetful || this.#all.some((doc) => doc.isUnsaved)) && event.preventDefault());
    addEventListener("pagehide", () => this.#all.forEach((doc) => doc.leave()));
    // A tab that the system has put to sleep hears nothing from the others.
    document.addEventListener("visibilitychange", () => this.#all.forEach((doc) => (document.hidden ? doc.leave() : this.#catchUp(doc))));
  }

  get #all() {
    return [...this.#open.values()];
  }

  /** @param {OpenDocument} doc */
  #catchUp(doc) {
    doc.catchUp().catch(console.warn); // its next saving merges too, and tells of any failure
  }

  #warn() {
    const paths = this.#all.filter((doc) => doc.failed).map((doc) => doc.context.path).join(", ");
    if (this.#store.forgetful) this.#alarm("This browser lets the site store nothing, so your work will be gone when you close or reload the page. Download it first.");
    else this.#alarm(paths && `Your latest changes to ${paths} are not saved. Download your work before you close the page, or try File ▸ Save again.`);
  }

  /** @param {any} context JupyterLab's, when it is ready */
  watch(context) {
    if (this.#open.has(context)) return;
    const doc = new OpenDocument(context, this.#store, () => this.#warn());
    this.#open.set(context, doc);
    this.#catchUp(doc);
    context.pathChanged.connect(() => this.#catchUp(doc));
    context.disposed.connect(() => {
      this.#open.delete(context);
      this.#warn();
    });
  }

  /** Saves a document, and reports whether it is now safe to close. @param {any} context */
  async save(context) {
    await this.#open.get(context)?.save();
    return !context.model.dirty;
  }

  /** Saves what earlier pages had left unsaved. */
  async recover() {
    for (const key of locally(Object.keys)?.filter((name) => name.startsWith(unsavedPrefix)) ?? []) {
      const left = JSON.parse(localStorage.getItem(key) ?? "null"); // another tab may have taken it
      if (left) await this.#store.change(left.path, "an edit", (stored) => (stored ? mergeTabs(left.base, left.shown, stored) : left.shown));
      localStorage.removeItem(key);
    }
  }

  async saveAll() {
    await Promise.all(this.#all.map((doc) => doc.save()));
  }

  /** Returns what is on the screen and not in the store, by path. @returns {[string, Model][]} */
  unsaved() {
    return this.#all.filter((doc) => doc.isUnsaved).map(({ context: { path, model } }) => {
      return [path, { type: model.cells ? "notebook" : "file", format: "text", content: model.toString(), last_modified: new Date().toISOString() }];
    });
  }
}
