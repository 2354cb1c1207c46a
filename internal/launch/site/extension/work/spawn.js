// Runs the kernel's program as a command, in a worker of its own. command.js is the other side.

/** Bytes that are read in the order in which they were written. */
export class Pipe {
  /** @type {Uint8Array[]} */
  #chunks = [];
  #closed = false;
  #wake = () => {};

  /** @param {Uint8Array} bytes */
  write(bytes) {
    this.#chunks.push(bytes);
    this.#wake();
  }

  close() {
    this.#closed = true;
    this.#wake();
  }

  /** Returns no bytes only at the end. @param {number} most */
  async read(most) {
    while (this.#chunks.length === 0 && !this.#closed) await new Promise((resolve) => (this.#wake = () => resolve(null)));
    const chunk = this.#chunks.shift() ?? new Uint8Array();
    if (chunk.length > most) this.#chunks.unshift(chunk.subarray(most));
    return chunk.subarray(0, most);
  }
}

export class Command {
  #worker = new Worker(new URL("command.js", import.meta.url), { type: "module" });
  #stdout = new Pipe();
  stderr = "";

  /** @param {WebAssembly.Module} module @param {string[]} args */
  constructor(module, args) {
    this.#worker.onmessage = ({ data: { stdout, stderr, ended } }) => {
      if (stdout) this.#stdout.write(stdout);
      this.stderr = (this.stderr + (stderr ?? "")).slice(0, 2000);
      if (ended) this.kill();
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stderr += event.message ?? "its script could not be fetched";
      this.kill();
    };
    this.#worker.postMessage({ module, args });
  }

  /** @param {Uint8Array} stdin */
  write(stdin) {
    this.#worker.postMessage({ stdin });
  }

  /** @param {number} most */
  read(most) {
    return this.#stdout.read(most);
  }

  kill() {
    this.#worker.terminate();
    this.#stdout.close();
  }
}
