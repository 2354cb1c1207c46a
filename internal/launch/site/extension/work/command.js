// A worker in which the kernel's program has arguments and the three standard streams, but no files.

import { Command, Pipe } from "./spawn.js";

const stdin = new Pipe();
const scope = /** @type {any} */ (globalThis);

/** @param {WebAssembly.Module} module @param {string[]} args */
async function run(module, args) {
  await import(new URL("../wasm_exec.js", import.meta.url).href);
  // Go's script has a file system that refuses all but these.
  scope.fs.writeSync = (/** @type {number} */ fd, /** @type {Uint8Array} */ bytes) => {
    postMessage(fd === 1 ? { stdout: bytes.slice() } : { stderr: new TextDecoder().decode(bytes) });
    return bytes.length;
  };
  /** @type {(fd: number, into: Uint8Array, offset: number, length: number, position: null, done: (error: null, n: number) => void) => Promise<void>} */
  scope.fs.read = async (_fd, into, offset, length, _position, done) => {
    const bytes = await stdin.read(length);
    into.set(bytes, offset);
    done(null, bytes.length);
  };
  scope.spawn = (/** @type {string[]} */ list) => new Command(module, list); // for package sandbox
  const go = new scope.Go();
  go.argv = ["krylov", ...args];
  go.env = { MEM_LIMIT: "2000000000", GODEBUG: "invalidptr=0" }; // as in worker.js
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  postMessage({ ended: true });
}

onunhandledrejection = (event) => {
  event.preventDefault();
  postMessage({ stderr: String(event.reason), ended: true });
};
onmessage = ({ data }) => (data.stdin ? stdin.write(data.stdin) : run(data.module, data.args));
