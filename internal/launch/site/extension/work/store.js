// The student's files. Every write of JupyterLite's ends in one of two calls to its storage, and
// the Store stands before both: it keeps what would be lost, and tells every tab what has changed.

import { History } from "./history.js";
import { lock } from "./lock.js";
import { notebookIn, notebookModel } from "./notebook.js";

/** @import { Model, Notebook } from "./notebook.js" */

export class Store {
  #tabs = new BroadcastChannel(import.meta.url);
  #writes;
  #changes;
  #occasion = "";
  #askedToLast = false;
  /** Called with the path of a file that any tab has written. @type {(path: string) => void} */
  onchange = () => {};

  /** @param {any} drive JupyterLite's @param {any} storage its localForage, when that is ready */
  constructor(drive, storage) {
    this.drive = drive;
    this.storage = storage;
    /** Whether the files last only as long as the page. */
    this.forgetful = storage.driver() !== "asyncStorage";
    const options = drive.defaultStorageOptions;
    this.#writes = lock(`${options.name} - lock for writes`);
    this.#changes = lock(`${options.name} - lock for changes`);
    this.history = new History(storage.createInstance({ ...options, name: `${options.name} - earlier versions`, storeName: "versions" }));
    // An open document follows its file to a new name, in every tab.
    this.#tabs.onmessage = ({ data }) => (typeof data === "string" ? this.onchange(data) : drive.fileChanged.emit({ ...data, isEcho: true }));
    drive.fileChanged.connect((/** @type {unknown} */ _, /** @type {any} */ change) => {
      if (change.type === "rename" && !change.isEcho) this.#tabs.postMessage({ ...change, newValue: { ...change.newValue, content: null } });
    });

    const [set, remove, clear] = [storage.setItem, storage.removeItem, storage.clear].map((method) => method.bind(storage));
    storage.setItem = (/** @type {string} */ path, /** @type {Model} */ model) => this.#write(path, model, () => set(path, model));
    storage.removeItem = (/** @type {string} */ path) => this.#write(path, null, () => remove(path));
    storage.clear = () => Promise.all([clear(), this.history.clear()]); // for Help ▸ Clear Browser Data, which warns

    // JupyterLab makes a checkpoint of each file that it opens. One of the site's file could only wipe the work.
    const createCheckpoint = drive.createCheckpoint.bind(drive);
    drive.createCheckpoint = async (/** @type {string} */ path) => ((await this.stored(path)) ? createCheckpoint(path) : { id: "0" });

    const newUntitled = drive.newUntitled.bind(drive);
    drive.newUntitled = async (/** @type {{ type?: string }} */ wanted) => {
      await this.#skipTakenNumbers(wanted?.type ?? "notebook");
      return newUntitled(wanted);
    };
  }

  /** @param {string} path @param {Model | null} model @param {() => Promise<unknown>} write */
  async #write(path, model, write) {
    await this.#writes(async () => {
      const before = await this.stored(path);
      if (before) await this.history.keep(path, before, model, this.#occasion || (model ? "it was replaced" : "it was deleted or renamed"));
      await write();
    });
    this.#tabs.postMessage(path);
    this.onchange(path);
    if (!this.#askedToLast) navigator.storage?.persist?.().catch(() => {}); // the browser may refuse
    this.#askedToLast = true;
    return model;
  }

  /** JupyterLite numbers a new file by a counter, which does not know of files that were brought here. @param {string} type */
  async #skipTakenNumbers(type) {
    const name = { notebook: "Untitled", directory: "Untitled Folder" }[type] ?? "untitled";
    const pattern = new RegExp(`(?:^|/)${name}(\\d*)(?:\\.[^/]*)?$`);
    const numbers = (await this.paths()).map((path) => Number(pattern.exec(path)?.[1] ?? -1));
    await (await this.drive.counters).setItem(name === "untitled" ? "file" : type, Math.max(-1, ...numbers));
  }

  /** The paths of all that is stored. @returns {Promise<string[]>} */
  paths() {
    return this.storage.keys();
  }

  /** @param {string} path @returns {Promise<Model | null>} */
  stored(path) {
    return this.storage.getItem(path);
  }

  /** Returns the stored file, or else the site's. @param {string} path @returns {Promise<Model | null>} */
  async read(path) {
    return (await this.stored(path)) ?? this.drive.get(path, { content: true }).catch(() => null);
  }

  /** Writes a file, and the folders that it needs. @param {string} path @param {object} model */
  async save(path, model) {
    const folder = path.split("/").slice(0, -1).join("/");
    if (folder && !(await this.drive.get(folder).catch(() => null))) await this.save(folder, { type: "directory", format: "json" });
    return this.drive.save(path, model);
  }

  /**
   * Runs a task that reads and then writes, with no other such task between.
   * @template T @param {string} occasion ends the sentence "This is the version before …" @param {() => Promise<T>} task
   */
  exclusively(occasion, task) {
    return this.#changes(() => {
      this.#occasion = occasion;
      return task().finally(() => (this.#occasion = ""));
    });
  }

  /**
   * Replaces a notebook by what edit makes of it, unless that is null.
   * @param {string} path @param {string} occasion @param {(notebook: Notebook | null) => Notebook | null} edit
   */
  async change(path, occasion, edit) {
    const earlier = await this.read(path); // so that no saving waits for the network
    return this.exclusively(occasion, async () => {
      const edited = edit(notebookIn((await this.stored(path)) ?? earlier));
      if (edited) await this.save(path, notebookModel(edited));
    });
  }
}
