// A live figure in a page. It has its cell run when it is first touched.

import { Figure } from "krylov/figures/figure.js";
import { View } from "krylov/figures/view.js";
import { linkTo } from "./links.js";

/** @import { Description, Frame, Geometry, Send } from "krylov/figures/types.js" */
/** @import { Still } from "krylov/figures/view.js" */
/** @import { Cell } from "./cell.js" */
/** @import { Session } from "./session.js" */

export const liveType = "application/vnd.krylov.figure+json";

/** @type {(error: string) => Frame} */
const failed = (error) => ({ error, scene: null, controls: null, notes: null, printed: "" });

export class LiveFigure {
  /** Its name in the kernel, once its cell has run. */
  #id = "";
  #cell;
  #session;
  #view;
  /** Shows the session's progress, while the figure waits for its cell. */
  showProgress = () => {};

  /**
   * Returns what makes a live figure of a stored one, as often as it is wanted.
   * @param {HTMLElement} node
   * @param {Cell} cell
   * @param {Session} session
   */
  static stored(node, cell, session) {
    /** @type {Description & { narrow: Geometry[] | null }} */
    const description = JSON.parse(node.dataset.live ?? "");
    const picture = /** @type {HTMLElement} */ (node.firstElementChild);
    const screens = [...node.querySelectorAll("source")].map((source) => matchMedia(source.media));
    const geometry = () => description.narrow?.[screens.findIndex((screen) => screen.matches)] ?? description.geometry;
    const still = { node: picture, alt: node.querySelector("img")?.alt ?? "", geometry };
    return () => new LiveFigure(node, description, still, cell, session);
  }

  /**
   * @param {HTMLElement} node
   * @param {Description} description
   * @param {Still} still
   * @param {Cell} cell
   * @param {Session} session
   */
  constructor(node, description, still, cell, session) {
    this.node = node;
    this.#cell = cell;
    this.#session = session;
    const figure = (this.figure = new Figure(description));
    this.#view = new View(figure, still);
    this.#view.offerCopy("Copy link", () => linkTo(cell, this), "It opens the lesson's figure at these settings.");
    node.classList.add("moving");
    node.replaceChildren(this.#view.node);
    const move = description.controls.some(({ kind }) => kind === "Points") ? "Drag a yellow point" : "Move a control";
    figure.connect(this.#send, { text: `${move}, and the method runs again.` });
    // A finger that only scrolls the page must not fetch the kernel.
    node.onpointerdown = (event) => event.pointerType === "mouse" && figure.dormant && figure.wake();
    node.onclick = () => figure.dormant && figure.wake();
  }

  /**
   * Joins the figure to the one that its cell has just shown.
   * @param {Description} description
   * @param {Still} still
   * @param {boolean} keepSettings
   */
  attach(description, still, keepSettings) {
    this.#id = description.id ?? "";
    this.figure.description = description;
    this.#view.still = still;
    if (keepSettings) return;
    this.figure.disconnect(null);
    this.figure.connect((request, report) => this.#send(request, report)); // to which no older answer belongs
  }

  dispose() {
    this.#view.dispose();
    this.#id = "";
  }

  /** @type {Send} */
  #send = async (request, report) => {
    const session = this.#session;
    const action = { label: "Stop", run: () => session.stop() };
    /** @returns {Promise<Frame & { gone: boolean }>} */
    const ask = async () => {
      report({ text: session.busy ? "Waiting for another cell…" : "Working…", action });
      return (await session.kernel.ask("krylov_figure_request", { id: this.#id, ...request })).frame;
    };
    try {
      // Only a move runs the cell, and never a change of the view.
      const usable = this.#id !== "" && session.kernel.state === "started" && !(this.#cell.stale && request.rerun);
      const frame = usable ? await ask() : null;
      if (frame && !frame.gone) return frame;
      if (!request.rerun) return null;
      this.#id = "";
      this.showProgress = () => report({ text: session.progress, action });
      await this.#cell.execute(true).finally(() => (this.showProgress = () => {}));
      if (!this.#id) return null; // the cell has failed, and shows its error in the figure's place
      request = { ...request, settings: Object.fromEntries(this.figure.settings), rerun: false };
      return await ask();
    } catch (error) {
      return failed(/** @type {Error} */ (error).message);
    }
  };
}
