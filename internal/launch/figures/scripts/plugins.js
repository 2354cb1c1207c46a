// Shows live figures in JupyterLab, Notebook 7 and JupyterLite, and gives them the notebook's kernel.

import { element } from "./element.js";
import { Figure } from "./figure.js";
import { View } from "./view.js";

/** @import { Description, Frame, Notice, Send } from "./types.js" */
/** @typedef {any} Jupyter an object of JupyterLab, whose types are not installed */

const mimeType = "application/vnd.krylov.figure+json";
const stillText = "A still picture. It moves once its cell has run.";

document.head.append(element("link", { rel: "stylesheet", href: new URL("figures.css", import.meta.url).href }));

// In a figure the plain keys work its controls. Those that run and save stay Jupyter's.
addEventListener(
  "keydown",
  (event) => {
    const jupyters = event.ctrlKey || event.metaKey || event.altKey || event.key === "Escape" || (event.key === "Enter" && event.shiftKey);
    const { target } = event;
    if (target instanceof Element && target.closest(".krylov-figure")) target.toggleAttribute("data-lm-suppress-shortcuts", !jupyters);
  },
  true,
);

/**
 * Asks a kernel for a frame. It gives null if the kernel has lost the figure.
 * @param {Jupyter} kernel
 * @param {Jupyter} message
 * @param {(notice: Notice) => void} report
 * @returns {Promise<Frame | null>}
 */
function exchange(kernel, message, report) {
  return new Promise((resolve) => {
    const future = kernel.sendShellMessage(message, true);
    future.onIOPub = (/** @type {Jupyter} */ { content }) => {
      if (content.execution_state === "busy") report({ text: "Working…", action: { label: "Stop", run: () => kernel.interrupt() } });
    };
    future.onReply = (/** @type {Jupyter} */ { content }) => {
      resolve(content.frame && !content.frame.gone ? content.frame : null);
      setTimeout(() => future.dispose()); // it would wait for a state, which a quick move does not have
    };
    future.done.catch(() => resolve(null));
  });
}

/** Link joins the figure of one ID to the session in which its cell ran. */
class Link {
  /** @type {Map<string, Link>} */
  static all = new Map();

  #id;
  #session;
  #still;
  #createMessage;

  /**
   * @param {Description} description
   * @param {Jupyter} session
   * @param {Notice} still what to say while the figure is not live
   * @param {(options: object) => Jupyter} createMessage
   */
  constructor(description, session, still, createMessage) {
    this.figure = new Figure(description);
    this.#id = description.id ?? "";
    this.#session = session;
    this.#still = still;
    this.#createMessage = createMessage;
    if (!this.#id || !session) {
      this.figure.disconnect(still);
      return;
    }
    Link.all.set(this.#id, this);
    session.statusChanged.connect(this.#statusChanged, this);
    session.connectionStatusChanged.connect(this.#connectionChanged, this);
    this.#rememberSettings();
    this.#connect();
  }

  // The settings outlast a reload of the page, as the kernel does.
  #rememberSettings() {
    const { figure } = this;
    const key = `krylov figure ${this.#id}`;
    try {
      figure.settings = new Map(JSON.parse(sessionStorage.getItem(key) ?? "[]"));
    } catch {
      return; // storage is forbidden
    }
    figure.onrest = () => {
      try {
        sessionStorage.setItem(key, JSON.stringify([...figure.settings]));
      } catch {
        // It is full, and a reload will start the figure afresh.
      }
    };
  }

  /** Ends the wait for a reply that will never come. */
  #abandon = () => {};

  #connect() {
    /** @type {Send} */
    const send = async (request, report) => {
      report({ text: "Waiting for the kernel, which is busy…" });
      const frame = await new Promise((resolve) => {
        this.#abandon = () => resolve(undefined);
        this.#ask(request, report).then(resolve, () => resolve(null));
      });
      if (frame === null) this.figure.disconnect(this.#still);
      return frame ?? null;
    };
    this.figure.connect(send);
  }

  /** @type {Send} */
  async #ask(request, report) {
    await this.#session.ready;
    const kernel = this.#session.session?.kernel;
    if (!kernel || (await kernel.info).implementation !== "krylov") return null;
    const content = { id: this.#id, ...request };
    const message = this.#createMessage({ msgType: "krylov_figure_request", channel: "shell", session: kernel.clientId, content });
    return exchange(kernel, message, report);
  }

  /** @type {(sender: unknown, status: string) => void} */
  #statusChanged(_, status) {
    if (!["restarting", "autorestarting", "dead"].includes(status)) return;
    this.#abandon();
    this.figure.disconnect(this.#still);
  }

  /**
   * A reply may have been lost with the connection.
   * @type {(sender: unknown, status: string) => void}
   */
  #connectionChanged(_, status) {
    if (status !== "connected") return;
    this.#abandon();
    this.figure.redraw();
  }

  release() {
    if (this.figure.views.size > 0 || Link.all.get(this.#id) !== this) return;
    Link.all.delete(this.#id);
    this.#session.statusChanged.disconnect(this.#statusChanged, this);
    this.#session.connectionStatusChanged.disconnect(this.#connectionChanged, this);
  }
}

/**
 * Runs a notebook's cells from the top to the one that has this output, or to the first that fails.
 * @param {Jupyter} panel
 * @param {Jupyter} output
 * @param {Jupyter} CodeCell
 */
async function runUpTo(panel, output, CodeCell) {
  /** @type {Jupyter[]} */
  const cells = panel.content.widgets.filter((/** @type {Jupyter} */ cell) => cell.model.type === "code");
  const last = cells.findIndex(({ model }) => Array.from({ length: model.outputs.length }, (_, i) => model.outputs.get(i)).includes(output));
  await panel.sessionContext.ready;
  if (!panel.sessionContext.session?.kernel) await panel.sessionContext.startKernel();
  for (const cell of cells.slice(0, last + 1)) {
    const reply = await CodeCell.execute(cell, panel.sessionContext);
    const failed = reply && reply.content.status !== "ok" && !cell.model.getMetadata("tags")?.includes("raises-exception");
    if (failed || cell === cells[last]) return panel.content.scrollToCell(cell);
  }
}

/** @param {(name: string) => Promise<Jupyter>} require */
export default async function plugins(require) {
  const names = ["@jupyterlab/rendermime", "@jupyterlab/notebook", "@jupyterlab/cells", "@jupyterlab/services", "@lumino/widgets"];
  const [{ IRenderMimeRegistry }, { INotebookTracker }, { CodeCell }, { KernelMessage }, { Widget }] = await Promise.all(names.map(require));

  class Output extends Widget {
    /** @type {(() => void) | undefined} */
    #release;
    #findPanel;

    /** @param {() => Jupyter} findPanel gives the notebook that the output belongs to */
    constructor(findPanel) {
      super();
      this.#findPanel = findPanel;
      this.node.style.cssText = "color: var(--jp-content-font-color1); --krylov-paper: var(--jp-layout-color0); overflow: visible";
    }

    /** @param {Jupyter} output */
    async renderModel(output) {
      await new Promise((resolve) => setTimeout(resolve)); // by when the output has its place
      if (this.isDisposed) return;
      this.#release?.();
      /** @type {Description} */
      const description = output.data[mimeType];
      const link = Link.all.get(description.id ?? "") ?? this.#link(description, output);
      const alt = String(output.data["text/plain"]);
      const node = element("img", { src: `data:image/png;base64,${output.data["image/png"]}`, alt });
      const view = new View(link.figure, { node, alt, geometry: () => description.geometry });
      this.node.replaceChildren(view.node);
      this.#release = () => {
        view.dispose();
        link.release();
      };
    }

    /**
     * @param {Description} description
     * @param {Jupyter} output
     */
    #link(description, output) {
      const panel = this.#findPanel();
      let owner = this.parent; // a console, if there is no notebook
      while (owner && !owner.sessionContext) owner = owner.parent;
      const run = async () => {
        link.figure.disconnect({ text: "Running the cells…" });
        await runUpTo(panel, output, CodeCell).finally(() => link.figure.disconnect(still));
      };
      /** @type {Notice} */
      const still = { text: stillText, action: panel && { label: "Run the cells up to here", run } };
      const link = new Link(description, (panel ?? owner)?.sessionContext, still, KernelMessage.createMessage);
      return link;
    }

    dispose() {
      this.#release?.();
      super.dispose();
    }
  }

  /** @type {(app: Jupyter, registry: Jupyter, notebooks: Jupyter) => void} */
  const activate = (_, registry, notebooks) => {
    // All views of a notebook's outputs share the resolver of its links, wherever they are on the page.
    const createRenderer = (/** @type {Jupyter} */ { resolver }) =>
      new Output(() => notebooks.find((/** @type {Jupyter} */ panel) => panel.context.urlResolver === resolver));
    // It is safe in an untrusted notebook: what is stored is shown only as text and as a PNG.
    registry.addFactory({ safe: true, mimeTypes: [mimeType], createRenderer }, 0);
  };
  return [{ id: "krylov:figures", autoStart: true, requires: [IRenderMimeRegistry, INotebookTracker], activate }];
}
