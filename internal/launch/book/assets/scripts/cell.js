// A code cell of a page: its buttons, its editor, and whose version of the code it has.

import { button, element, write } from "krylov/figures/element.js";
import { Outputs } from "./outputs.js";

/** @import { Editor } from "./editor.js" */
/** @import { Edits } from "./edits.js" */
/** @import { Session } from "./session.js" */

export class Cell {
  /** Is called when the marks on stale outputs may have to change. */
  onchange = () => {};
  /** The signature of the run whose outputs show, or null for the lesson's stored ones. @type {string | null} */
  signature = null;
  /** Whether the browser has refused to keep the edit. */
  unsaved = false;

  #session;
  #edits;
  #code;
  #highlighted;
  /** @type {Editor | null} */
  #editor = null;
  /** What Reset has taken away. @type {string | null} */
  #discarded = null;
  #stale = "";
  #runs = 0;
  #failure = element("pre", { className: "failure", role: "alert", hidden: true });
  #state = element("span", { className: "state" });
  #note = element("p", { className: "note", hidden: true });
  #edit = button("Edit", () => void this.edit());
  #run = button("Run", () => (this.#runs > 0 ? this.#session.stop() : void this.run()));
  #reset = button("Reset", () => this.#resetOrUndo());

  /**
   * @param {HTMLElement} node
   * @param {string} name
   * @param {Session} session
   * @param {Edits | null} edits null on a page where cells are not edited
   */
  constructor(node, name, session, edits) {
    this.node = node;
    this.name = name;
    this.id = node.dataset.cell ?? "";
    this.#session = session;
    this.#edits = edits;
    this.#code = node.querySelector(":scope > pre") ?? node.appendChild(element("pre", { className: "go" }));
    this.#highlighted = [...this.#code.childNodes];
    this.source = this.original = this.#code.textContent ?? "";
    /** The code whose outputs show. */
    this.lastRun = this.original;
    this.outputs = new Outputs(this, session);
    const label = element("span", { className: "name" }, name[0].toUpperCase() + name.slice(1));
    this.tools = element("div", { className: "tools", role: "group", ariaLabel: name }, label, this.#state, this.#reset, this.#edit, this.#run);
    this.#code.after(this.tools, this.#note, this.#failure, this.outputs.node);
    if ("try" in node.dataset) node.hidden = false;
    this.restore();
  }

  get edited() {
    return this.source !== this.original;
  }

  /** Takes the code that the browser has kept. */
  restore() {
    this.#show(this.#edits?.get(this.id)?.source ?? this.original);
    this.#update();
  }

  /** @param {string} source */
  #show(source) {
    this.source = source;
    this.#code.replaceChildren(...(this.edited ? [element("code", {}, source)] : this.#highlighted));
    this.#editor?.show(source);
  }

  /** @param {string} source */
  #change(source) {
    if (source === this.source) return;
    this.#show(source);
    this.#discarded = null;
    this.unsaved = !this.#edits?.set(this.id, this.edited ? { source, original: this.original } : null);
    this.#update();
    this.onchange();
  }

  #resetOrUndo() {
    if (this.#discarded !== null) return this.#change(this.#discarded);
    const discarded = this.edited ? this.source : null;
    if (this.#runs > 0) this.#session.stop();
    this.#change(this.original);
    this.#discarded = discarded;
    this.signature = null;
    this.lastRun = this.original;
    this.#stale = "";
    this.#failure.hidden = true;
    this.outputs.showStored();
    this.#update();
    this.onchange();
  }

  /** Turns the code into an editor, and has Go loaded meanwhile. */
  async edit() {
    this.#session.kernel.start();
    this.onchange();
    this.#edit.disabled = true;
    try {
      const { Editor } = await import("./editor.js");
      this.#editor ??= new Editor(this.source, `The code of ${this.name}`, {
        change: (source) => this.#change(source),
        run: () => void this.run(),
        assist: (kind, code, offset) => this.#session.assist(kind, this, code, offset),
      });
      this.#code.after(this.#editor.node);
      this.node.classList.add("editing");
      this.#editor.focus();
    } catch {
      this.#fail("The editor could not be loaded. Check the connection, and reload the page.");
    }
    this.#edit.disabled = false;
    this.#update();
  }

  /** @param {string} text */
  #fail(text) {
    write(this.#failure, text);
    this.#failure.hidden = false;
  }

  /** Runs the cell for the reader, who is shown what keeps it from running. */
  async run() {
    this.#failure.hidden = true;
    await this.execute(false).catch((error) => this.#fail(error.message));
  }

  /**
   * Runs the cell, and throws if its turn never comes.
   * @param {boolean} forFigure whether a live figure has asked, which then keeps its settings
   */
  async execute(forFigure) {
    this.#runs++;
    this.#update();
    try {
      const run = this.outputs.receive(forFigure);
      const { source, signature } = await this.#session.run(this, this.outputs.width, run.listen).finally(run.finish);
      [this.lastRun, this.signature] = [source, signature];
      this.#stale = "";
    } finally {
      this.#runs--;
      this.#update();
      this.onchange();
    }
  }

  get stale() {
    return this.#stale;
  }

  /** Why the outputs may not be those of the code, or "" if they are. */
  set stale(reason) {
    this.#stale = reason;
    this.#update();
  }

  /** Follows the session's progress. */
  showProgress() {
    const kept = this.#edits?.get(this.id);
    let state = "";
    if (this.edited) state = this.original ? "Your version" : "Your code";
    if (this.edited && kept && kept.original !== this.original) state += ", of a cell that the lesson has changed since";
    if (this.unsaved) state += ". This browser cannot keep it: copy it before you leave";
    write(this.#state, this.#runs > 0 ? this.#session.progress : state);
  }

  #update() {
    const running = this.#runs > 0;
    const stale = this.outputs.node.hasChildNodes() && !running ? this.#stale : "";
    this.node.classList.toggle("edited", this.edited);
    this.node.classList.toggle("running", running);
    this.node.classList.toggle("stale", stale !== "");
    this.#note.hidden = stale === "";
    write(this.#note, stale);
    write(this.#run, running ? "Stop" : "Run");
    write(this.#reset, this.#discarded === null ? "Reset" : "Undo reset");
    write(this.#edit, this.source === "" ? "Try it here" : "Edit");
    this.#edit.hidden = this.#editor !== null;
    this.#run.hidden = this.source === "" && this.#editor === null;
    this.#reset.hidden = !this.edited && this.#discarded === null && !this.#editor;
    this.showProgress();
  }
}
