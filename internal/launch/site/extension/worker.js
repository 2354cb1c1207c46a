// The worker in which the Go program runs: see cmd/browser.
"use strict";

importScripts("filesystem.js", "wasm_exec.js");

let kernel; // the functions that Go offers, once it has started
const early = []; // the requests that came before that
const questions = new Map();
let asked = 0;
let lastWords = "";

const system = installFileSystem({
  ask: (operation, args) =>
    new Promise((resolve, reject) => {
      questions.set(++asked, { resolve, reject });
      postMessage({ type: "file", id: asked, operation, args });
    }),
  print: (stream, bytes) => kernel?.write(stream, bytes),
  crash: (text) => (lastWords += text),
});

globalThis.host = {
  started(functions) {
    kernel = functions;
    postMessage({ type: "started" });
    queueMicrotask(() => early.splice(0).forEach(handlers.receive));
  },
  send(parent, channel, kind, content) {
    postMessage({ type: "send", parent, channel, kind, content });
    if (kind === "execute_reply") system.flush((path) => postMessage({ type: "unsaved", path }));
  },
};

function die(reason) {
  postMessage({ type: "died", reason: lastWords.match(/^(?:fatal error|panic): (.*)/m)?.[1] ?? reason });
}

onerror = (message) => (die(String(message).replace(/^Uncaught /, "")), true);
onunhandledrejection = ({ reason }) => die(String(reason));

const handlers = {
  async run({ module }) {
    const go = new Go();
    // A tab cannot ask how much memory it has. And the addresses of code lie among those of a large
    // heap, where the collector would take one that reflect holds for a bad pointer.
    go.env = { MEM_LIMIT: "2000000000", GODEBUG: "invalidptr=0" };
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    die("it has ended");
  },
  enter: ({ folder }) => system.enter(folder),
  receive(request) {
    if (kernel) kernel.receive(request.parent, request.channel, request.parent.msg_type, request.content, request.metadata);
    else early.push(request);
  },
  interrupt() {
    postMessage({ type: "interrupted" });
    kernel.interrupt();
  },
  answer({ id, value, code }) {
    const { resolve, reject } = questions.get(id);
    questions.delete(id);
    if (code) reject({ code });
    else resolve(value);
  },
};

onmessage = ({ data }) => handlers[data.type](data);
