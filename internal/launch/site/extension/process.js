// The kernel as a worker, for JupyterLite and for the pages of the book. worker.js has the messages.

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** How much of the kernel has come, in bytes. The total is 0 if the host does not say. */
export const download = { done: 0, total: 0 };

// The kernel's module, which all workers share. It is stored gzipped, since a host may compress nothing.
export function program() {
  compiled ??= (async () => {
    const response = await fetch(new URL("kernel.bin", import.meta.url), { cache: "no-cache" });
    if (!response.ok || !response.body) throw new Error(`the site answers ${response.status}`);
    Object.assign(download, { done: 0, total: Number(response.headers.get("Content-Length")) });
    const counter = new TransformStream({
      transform(chunk, stream) {
        download.done += chunk.length;
        stream.enqueue(chunk);
      },
    });
    const plain = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compileStreaming(new Response(plain, { headers: { "Content-Type": "application/wasm" } }));
  })().catch((error) => {
    compiled = undefined; // for another try
    throw error;
  });
  return compiled;
}

/** Process is a worker that may be started before anything wants it. */
export class Process {
  worker = new Worker(new URL("worker.js", import.meta.url));
  started = false;
  dead = false;
  /** What to do with the worker's messages, by their type. @type {Record<string, (message: any) => void>} */
  listener = {};

  constructor() {
    this.worker.onerror = (event) => this.die(event.message ?? "its script could not be fetched");
    this.worker.onmessage = ({ data }) => {
      this.started ||= data.type === "started";
      if (data.type === "died") this.die(data.reason);
      else this.listener[data.type]?.(data);
    };
    program().then(
      (module) => this.post({ type: "run", module }),
      (error) => this.die(error.message),
    );
  }

  /** @param {object} message */
  post(message) {
    this.worker.postMessage(message);
  }

  /** @param {string} reason */
  die(reason) {
    const { died } = this.listener;
    this.end();
    died?.({ reason });
  }

  end() {
    this.dead = true;
    this.listener = {};
    this.worker.terminate();
  }
}
