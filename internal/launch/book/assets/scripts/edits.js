// Keeps the reader's edits in the browser. Each cell has an entry of its own, so that two tabs do not undo each other.

/** @typedef {{ source: string, original: string }} Edit the reader's code, and the lesson's when it was changed */

export class Edits {
  /** Is told the cell that another tab has changed. @type {(id: string) => void} */
  onchange = () => {};

  #prefix;

  /** @param {string} notebook */
  constructor(notebook) {
    this.#prefix = `krylov edit ${new URL(".", location.href).pathname}${notebook} #`;
    addEventListener("storage", ({ key }) => key?.startsWith(this.#prefix) && this.onchange(key.slice(this.#prefix.length)));
  }

  /**
   * @param {string} id
   * @returns {Edit | null}
   */
  get(id) {
    try {
      const edit = JSON.parse(localStorage.getItem(this.#prefix + id) ?? "null");
      return typeof edit?.source === "string" ? edit : null;
    } catch {
      return null;
    }
  }

  /**
   * Reports whether the browser has taken it.
   * @param {string} id
   * @param {Edit | null} edit
   */
  set(id, edit) {
    try {
      if (edit) localStorage.setItem(this.#prefix + id, JSON.stringify(edit));
      else localStorage.removeItem(this.#prefix + id);
      return true;
    } catch {
      return !edit;
    }
  }

  /** Returns the cells that have an edit, whether or not the lesson still has them. */
  ids() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix));
      return keys.map((key) => key.slice(this.#prefix.length)).sort();
    } catch {
      return [];
    }
  }
}
