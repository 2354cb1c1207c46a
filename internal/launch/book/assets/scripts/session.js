// Runs a page's cells, one at a time. Each run starts from an empty session with what
// its cell needs of those above it, so it shows what it would in a notebook run from the top.

import { Kernel, Stopped } from "./kernel.js";

/** @import { Cell } from "./cell.js" */
/** @import { Listener } from "./kernel.js" */
/** @typedef {{ cell: number, source: string }} Step */

const execution = { store_history: false, stop_on_error: false, allow_stdin: false };

export class Session {
  /** @type {Cell[]} */
  cells = [];
  /** Is called, several times a second while Go loads, when the progress may have changed. */
  onchange = () => {};

  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #jobs = 0;
  #stops = 0;
  #doing = "";
  /** The steps that the kernel's session has been through. @type {Set<string>} */
  #prepared = new Set();
  /** Those of the lesson's own code. @type {string[] | null} */
  #originalSignatures = null;
  #ticker = 0;

  /** @param {string} folder */
  constructor(folder) {
    this.kernel = new Kernel(folder);
    this.kernel.onchange = () => {
      clearInterval(this.#ticker);
      if (this.kernel.state === "loading") this.#ticker = setInterval(() => this.onchange(), 200);
      if (this.kernel.state === "off") this.#prepared.clear();
      this.onchange();
    };
  }

  get busy() {
    return this.#jobs > 0;
  }

  /** What is going on, in words. */
  get progress() {
    const { state, download } = this.kernel;
    /** @param {number} bytes */
    const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
    if (state === "loading" && download.done > 0 && download.done < download.total) {
      return `Loading Go: ${megabytes(download.done)} of ${megabytes(download.total)} MB…`;
    }
    if (state === "loading") return "Loading Go…";
    if (this.busy) return this.#doing;
    return state === "started" ? "Go is ready." : "";
  }

  /** Ends the run that is under way, and those that wait. */
  stop() {
    this.#stops++;
    this.kernel.stop();
  }

  /**
   * @template T
   * @param {(doing: (what: string) => void) => Promise<T>} job calls doing before each request, which throws after a stop
   */
  #enqueue(job) {
    const stops = this.#stops;
    /** @param {string} what */
    const doing = (what) => {
      if (stops !== this.#stops) throw new Stopped();
      this.#doing = what;
      this.onchange();
    };
    this.#jobs++;
    const result = this.#queue
      .then(() => job(doing))
      .finally(() => {
        this.#jobs--;
        this.onchange();
      });
    this.#queue = result.catch(() => {});
    return result;
  }

  /**
   * @param {Step[]} steps
   * @param {(what: string) => void} doing
   */
  async #runSteps(steps, doing) {
    this.#prepared.clear();
    for (const [i, step] of steps.entries()) {
      const cellName = this.cells[step.cell].name;
      doing(`Running ${cellName} first (${i + 1} of ${steps.length})…`);
      const reply = await this.kernel.ask("execute_request", { ...execution, code: step.source, silent: true }, { metadata: { cellName } });
      if (reply.ename === "interrupted") throw new Stopped();
      if (reply.status !== "ok") throw new Error(`This needs ${cellName} above, which fails:\n${reply.traceback.join("\n")}`);
      this.#prepared.add(step.source);
    }
  }

  /**
   * Runs a cell. It gives what was run, and throws if the cell's turn never came.
   * @param {Cell} cell
   * @param {number} width the room for its figures
   * @param {Listener} listen
   * @returns {Promise<{ source: string, signature: string }>}
   */
  run(cell, width, listen) {
    return this.#enqueue(async (doing) => {
      const index = this.cells.indexOf(cell);
      const cells = this.cells.map(({ source }) => source);
      doing(`Running ${cell.name}…`);
      const { steps, signature } = await this.kernel.ask("krylov_plan_request", { cells, cell: index, reset: true });
      await this.#runSteps(steps, doing);
      doing(`Running ${cell.name}…`);
      const metadata = { cellId: cell.id, cellName: cell.name, width };
      await this.kernel.ask("execute_request", { ...execution, code: cells[index] }, { metadata, listen });
      return { source: cells[index], signature };
    });
  }

  /**
   * Asks about a place in a cell, once the session has what the cell mentions.
   * @param {"complete_request" | "inspect_request"} kind
   * @param {Cell} cell
   * @param {string} code
   * @param {number} offset
   * @returns {Promise<{ reply: any, names: string[] }>} with the names that the cells above define
   */
  assist(kind, cell, code, offset) {
    return this.#enqueue(async (doing) => {
      const index = this.cells.indexOf(cell);
      const request = { cells: [...this.cells.slice(0, index).map(({ source }) => source), code], cell: index };
      doing("Looking it up…");
      /** @type {{ steps: Step[], names: string[] }} */
      const { steps, names } = await this.kernel.ask("krylov_plan_request", request);
      if (!steps.every((step) => this.#prepared.has(step.source))) {
        await this.kernel.ask("krylov_plan_request", { ...request, reset: true });
        await this.#runSteps(steps, doing).catch((error) => {
          if (error instanceof Stopped) throw error; // or else some help is better than none
        });
      }
      return { reply: await this.kernel.ask(kind, { code, cursor_pos: [...code.slice(0, offset)].length }), names };
    });
  }

  /** Gives each cell's signature as the page has it now, and as the lesson has. */
  async signatures() {
    /** @type {(cells: string[]) => Promise<string[]>} */
    const of = async (cells) => (await this.kernel.ask("krylov_plan_request", { cells })).signatures;
    const original = (this.#originalSignatures ??= await of(this.cells.map((cell) => cell.original)));
    return { original, now: this.cells.some((cell) => cell.edited) ? await of(this.cells.map((cell) => cell.source)) : original };
  }
}
