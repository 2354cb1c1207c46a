// What shows below a cell: at first what the lesson has stored, and then what a run gives.

import { arrange, element } from "krylov/figures/element.js";
import { LiveFigure, liveType } from "./live.js";

/** @import { Cell } from "./cell.js" */
/** @import { Listener } from "./kernel.js" */
/** @import { Session } from "./session.js" */
/** @typedef {{ data: Record<string, any>, metadata: Record<string, any> }} Display */

/** @type {(text: string, className?: string) => HTMLElement} */
const plain = (text, className = "output") => element("div", { className }, element("pre", {}, text));

/**
 * Returns the picture among an output's forms, if it has one.
 * @param {Display} display
 */
function pictureOf({ data, metadata }) {
  const alt = data["text/plain"] ?? "";
  if (data["image/svg+xml"]) return element("img", { alt, src: `data:image/svg+xml,${encodeURIComponent(data["image/svg+xml"])}` });
  const type = ["image/png", "image/jpeg"].find((type) => data[type]);
  if (!type) return null;
  const picture = element("img", { alt, src: `data:${type};base64,${data[type]}` });
  if (metadata[type]?.width) picture.width = metadata[type].width;
  return picture;
}

/**
 * Puts a formula in the place of its plain text, once there is something to set it with.
 * @param {HTMLElement} node
 * @param {string} latex
 */
async function typeset(node, latex) {
  const { default: temml } = await import("temml");
  const formula = element("p", {});
  temml.render(latex.replace(/^\s*\$+|\$+\s*$/g, ""), formula, { throwOnError: true });
  node.replaceChildren(formula);
}

/** @param {Display} display */
function render(display) {
  const { data } = display;
  if (data["text/html"]) {
    const node = element("div", { className: "output", innerHTML: data["text/html"] }); // from the reader's own run
    return node.querySelector("img") ? element("figure", {}, ...node.childNodes) : node;
  }
  const picture = pictureOf(display);
  if (picture) return element("figure", { className: "fitted" }, picture);
  const node = plain(data["text/plain"] ?? "");
  if (data["text/latex"]) typeset(node, data["text/latex"]).catch(() => {}); // then the plain text stays
  return node;
}

export class Outputs {
  node = element("div", { className: "outputs" });
  /** @type {LiveFigure[]} */
  figures = [];

  #cell;
  #session;
  #stored;

  /**
   * @param {Cell} cell
   * @param {Session} session
   */
  constructor(cell, session) {
    this.#cell = cell;
    this.#session = session;
    const stored = /** @type {HTMLElement[]} */ ([...cell.node.querySelectorAll(":scope > :is(figure, .output)")]);
    this.#stored = stored.map((node) => (node.dataset.live ? LiveFigure.stored(node, cell, session) : () => node));
    this.showStored();
  }

  /** The room for a figure, in pixels. */
  get width() {
    return Math.max(this.#cell.node.clientWidth, 300);
  }

  showStored() {
    for (const figure of this.figures) figure.dispose();
    const outputs = this.#stored.map((make) => make());
    this.figures = outputs.filter((output) => output instanceof LiveFigure);
    this.node.replaceChildren(...outputs.map((output) => (output instanceof LiveFigure ? output.node : output)));
  }

  /**
   * Returns what takes the outputs of one run. The old ones stay until there are new ones,
   * and a live figure stays in the page, since the reader may be dragging it.
   * @param {boolean} keepSettings
   * @returns {{ listen: Listener, finish(): void }}
   */
  receive(keepSettings) {
    /** @type {HTMLElement[]} */
    const nodes = [];
    /** @type {Map<string, number>} */
    const named = new Map();
    let [begun, claimed, stream] = [false, 0, ""];

    /** @type {(display: Display, replaced?: HTMLElement) => HTMLElement} */
    const nodeOf = (display, replaced) => {
      const description = display.data[liveType];
      const picture = pictureOf(display);
      if (!description?.id || !picture) return render(display);
      const still = { node: picture, alt: picture.alt, geometry: () => description.geometry };
      const updated = this.figures.findIndex(({ node }) => node === replaced);
      const i = updated < 0 ? claimed++ : updated;
      this.figures[i] ??= new LiveFigure(element("figure", {}), description, still, this.#cell, this.#session);
      this.figures[i].attach(description, still, keepSettings);
      return this.figures[i].node;
    };

    /** @type {Listener} */
    const listen = (kind, content) => {
      begun = true;
      const place = named.get(content.transient?.display_id);
      if (kind === "stream" && stream === content.name) {
        nodes.at(-1)?.firstElementChild?.append(content.text);
      } else if (kind === "stream") {
        nodes.push(plain(content.text));
      } else if (kind === "error") {
        nodes.push(plain(content.traceback.join("\n"), "output error"));
      } else if (kind === "update_display_data" && place !== undefined) {
        nodes[place] = nodeOf(content, nodes[place]);
      } else if (kind === "display_data" || kind === "execute_result") {
        named.set(content.transient?.display_id ?? "", nodes.push(nodeOf(content)) - 1);
      } else {
        return;
      }
      stream = kind === "stream" ? content.name : "";
      arrange(this.node, [...nodes, ...this.figures.slice(claimed).map(({ node }) => node)]);
    };

    const finish = () => {
      if (!begun) return;
      for (const figure of this.figures.splice(claimed)) figure.dispose();
      arrange(this.node, nodes);
    };
    return { listen, finish };
  }
}
