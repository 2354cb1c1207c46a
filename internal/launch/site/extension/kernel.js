// The page's side of the kernel. Jupyter's messages pass through to a worker, where
// Go answers them. This side speaks only for a worker that has died.

import { serveFiles } from "./files.js";
import { Process } from "./process.js";

const spec = { name: "krylov-go", display_name: "Go (krylov)", language: "go", argv: [], resources: {} };
const patience = 3000; // in ms, before an interrupt counts as unheard

let spare = new Process();

function takeProcess() {
  const process = spare && !spare.dead ? spare : new Process();
  spare = undefined;
  return process;
}

export function registerKernel({ app, specs, client, BaseKernel, Notification }) {
  const files = serveFiles(app.serviceManager.contents);

  class Kernel extends BaseKernel {
    #send;
    #process;
    #pending = new Map(); // the requests that have not ended, oldest first
    #serial = 0;
    #unheard;
    #notice;

    constructor(options) {
      super(options);
      this.#send = options.sendMessage;
    }

    // handleMessage returns at once, since the worker keeps the queue.
    async handleMessage(message) {
      const { header, channel, content, metadata } = message;
      if (channel !== "stdin") this.#pending.set(header.msg_id, message);
      this.#process ??= this.#start();
      this.#process.post({ type: "receive", parent: header, channel, content: JSON.stringify(content), metadata: JSON.stringify(metadata) });
    }

    #start() {
      const process = takeProcess();
      process.listener = {
        send: ({ parent, channel, kind, content }) => this.#reply(parent, channel, kind, JSON.parse(content)),
        file: async ({ id, operation, args }) => process.post({ type: "answer", id, ...(await files(operation, args)) }),
        unsaved: ({ path }) => Notification.error(`The browser could not store ${path}.`, { autoClose: false }),
        interrupted: () => this.#heard(),
        died: ({ reason }) =>
          this.#died(
            process.started
              ? `The kernel has stopped (${reason}). Your notebook is as you left it, but its variables are gone: run the cells again from the top.`
              : `The kernel could not be loaded (${reason}). Your notebook is as you left it. Check the connection, and run the cell again.`,
          ),
      };
      process.post({ type: "enter", folder: this.location });
      return process;
    }

    #reply(parent, channel, kind, content) {
      if (content.execution_state === "idle" || kind === "krylov_figure_reply") this.#pending.delete(parent.msg_id);
      const header = { ...parent, msg_id: `${this.id}-${this.#serial++}`, msg_type: kind, date: new Date().toISOString(), username: "kernel" };
      this.#send({ header, parent_header: parent, channel, content, metadata: {}, buffers: [] });
    }

    #died(text) {
      this.#process = undefined; // the next request starts another
      this.#heard();
      const failure = { ename: "kernel stopped", evalue: text, traceback: [text] };
      let told = false;
      for (const { header, channel } of this.#pending.values()) {
        let content = { status: "error", ...failure, execution_count: null };
        if (header.msg_type === "execute_request" && told) {
          content = { status: "aborted" };
        } else if (header.msg_type === "execute_request") {
          this.#reply(header, "iopub", "error", failure);
          told = true;
        } else if (header.msg_type === "kernel_info_request") {
          content = { status: "ok", protocol_version: header.version, language_info: { name: "go", mimetype: "text/x-go" }, help_links: [] };
        }
        this.#reply(header, channel, header.msg_type.replace("_request", "_reply"), content);
        this.#reply(header, "iopub", "status", { execution_state: "idle" });
      }
      const message = text.split(" Your notebook")[0];
      const isShown = Notification.manager.notifications.some((shown) => shown.message === message); // JupyterLab tries several times
      if (!told && !isShown) Notification.error(message, { autoClose: false });
    }

    interrupt() {
      if (!this.#process?.started) return;
      this.#process.post({ type: "interrupt" });
      this.#unheard ??= setTimeout(() => {
        const stop = { label: "Stop now, and lose the variables", callback: () => this.#process?.die("you ended it") };
        this.#notice = Notification.warning("The cell is inside a library call, and will stop when that returns.", { autoClose: false, actions: [stop] });
      }, patience);
    }

    #heard() {
      clearTimeout(this.#unheard);
      if (this.#notice) Notification.dismiss(this.#notice);
      this.#unheard = this.#notice = undefined;
    }

    dispose() {
      this.#process?.end();
      this.#heard();
      super.dispose();
    }
  }

  specs.register({ spec, create: async (options) => new Kernel(options) });

  // JupyterLite itself passes no interrupt on to a kernel.
  client.interrupt = async (id) => (await client.getModel(id))?.interrupt();

  // It also gives one kernel to all notebooks of one name, as a lesson and its sheet are.
  const { sessions } = app.serviceManager;
  const startNew = sessions.startNew.bind(sessions);
  sessions.startNew = (options, ...rest) => startNew({ ...options, name: options.path }, ...rest);
}
