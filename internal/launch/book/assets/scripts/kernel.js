// The page's one kernel, which is fetched when it is first wanted.

/** @import { Process } from "krylov/process.js" */
/** @typedef {(kind: string, content: any) => void} Listener is told what a request publishes */

const patience = 1000; // in ms, before an interrupt counts as unheard

/** Stopped is why a request ends when the reader has stopped the kernel. */
export class Stopped extends Error {
  message = "Stopped.";
}

export class Kernel {
  /** Is called when the kernel begins to load, has started or has ended. */
  onchange = () => {};
  download = { done: 0, total: 0 };

  #folder;
  /** @type {Promise<Process> | null} */
  #starting = null;
  /** @type {Process | null} */
  #process = null;
  /** @type {Map<number, { resolve(reply: any): void, reject(error: Error): void, listen?: Listener }>} */
  #waiting = new Map();
  #serial = 0;

  /** @param {string} folder the one in which cells start */
  constructor(folder) {
    this.#folder = folder;
  }

  get state() {
    if (!this.#starting) return "off";
    return this.#process?.started ? "started" : "loading";
  }

  start() {
    if (!this.#starting) {
      const starting = (this.#starting = this.#launch());
      starting.catch((error) => starting === this.#starting && this.#end(loadingFailure(error.message)));
      this.onchange();
    }
    return this.#starting;
  }

  async #launch() {
    const { Process, download } = await import("krylov/process.js");
    const process = (this.#process = new Process());
    this.download = download;
    process.listener = {
      started: () => this.onchange(),
      send: ({ parent, channel, kind, content }) => {
        const request = this.#waiting.get(parent.id);
        if (channel !== "shell") return request?.listen?.(kind, JSON.parse(content));
        this.#waiting.delete(parent.id);
        request?.resolve(JSON.parse(content));
      },
      file: async ({ id, operation, args }) => {
        const { answer } = await import("./files.js");
        process.post({ type: "answer", id, ...(await answer(operation, args)) });
      },
      died: ({ reason }) => this.#end(process.started ? new Error(`Go has stopped (${reason}). Your code is as you left it.`) : loadingFailure(reason)),
    };
    process.post({ type: "enter", folder: this.#folder });
    return process;
  }

  /** @param {Error} error */
  #end(error) {
    this.#process?.end();
    this.#starting = this.#process = null;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
    this.onchange();
  }

  /**
   * Sends one of Jupyter's requests, and gives the content of its reply.
   * @param {string} kind
   * @param {object} content
   * @param {{ metadata?: object, listen?: Listener }} options
   * @returns {Promise<any>}
   */
  ask(kind, content, { metadata = {}, listen } = {}) {
    return new Promise((resolve, reject) => {
      const id = ++this.#serial;
      this.#waiting.set(id, { resolve, reject, listen });
      const message = { type: "receive", channel: "shell", parent: { id, msg_type: kind } };
      this.start().then(
        (process) => this.#waiting.has(id) && process.post({ ...message, content: JSON.stringify(content), metadata: JSON.stringify(metadata) }),
        () => {}, // which has ended the request
      );
    });
  }

  /** Interrupts the kernel, and ends it if that does not help. Every run starts afresh, so nothing is lost. */
  stop() {
    const requests = [...this.#waiting.keys()];
    if (!this.#process?.started) {
      for (const { reject } of this.#waiting.values()) reject(new Stopped());
      this.#waiting.clear();
      return;
    }
    this.#process.post({ type: "interrupt" });
    setTimeout(() => requests.some((id) => this.#waiting.has(id)) && this.#end(new Stopped()), patience);
  }
}

/** @param {string} reason */
function loadingFailure(reason) {
  return new Error(`Go could not be loaded (${reason}). Check the connection, and try again.`);
}
