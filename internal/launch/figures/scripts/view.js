// One place on a page where a live figure shows.

import { arrange, button, element, write } from "./element.js";
import { Handles } from "./handles.js";
import { Inputs } from "./inputs.js";
import { asGo } from "./numbers.js";
import { Pointing } from "./pointing.js";

/** @import { Figure } from "./figure.js" */
/** @import { Geometry, Notice, Point, Request, Scene } from "./types.js" */

/**
 * Still is the picture at the starting values. Its geometry may depend on the screen.
 * @typedef {{ node: HTMLElement, alt: string, geometry(): Geometry }} Still
 */

export class View {
  /** The room that the view has, which is 0 while it is not on the page. */
  width = 0;

  /** @type {Still} */
  still;

  #figure;
  #geometry;
  /** The geometry whose axes the next frame is to keep. @type {Geometry | null} */
  #axes = null;
  #axesReleased = false;
  #inputs;
  #handles;
  #pointing = new Pointing();
  #picture = element("div", { className: "krylov-picture", role: "img" });
  #error = element("pre", { className: "krylov-error", role: "alert", hidden: true });
  #stage;
  #room;
  #reset = button("Reset", () => this.#startOver());
  #buttons = element("span", { className: "krylov-buttons" }, this.#reset);
  /** Gives the text that was copied last, as it would be now. */
  #copied = () => "";
  #notice = element("span", { role: "status" });
  #action = button("", () => this.#act?.run());
  /** @type {Notice["action"]} */
  #act;
  #code = element("pre", { className: "krylov-text", hidden: true });
  #printed = element("pre", { className: "krylov-text", hidden: true });
  #resizing = new ResizeObserver(() => this.#resized());

  /**
   * @param {Figure} figure
   * @param {Still} still
   */
  constructor(figure, still) {
    this.#figure = figure;
    this.still = still;
    this.#geometry = still.geometry();
    this.#inputs = new Inputs(figure);
    this.#handles = new Handles(figure, (event) => this.#locate(event));
    this.#stage = element("div", { className: "krylov-stage" }, this.#picture, this.#error, this.#handles.node, this.#pointing.node);
    this.#room = element("div", {}, this.#stage);
    const bar = element("div", { className: "krylov-bar" }, this.#buttons, this.#notice, this.#action);
    this.node = element("div", { className: "krylov-figure" }, this.#inputs.node, this.#room, bar, this.#code, this.#printed);

    this.#picture.onpointermove = this.#picture.onpointerdown = (event) => this.#pointing.point(this.#locate(event));
    this.#picture.onpointerleave = (event) => event.pointerType === "touch" || this.#pointing.hide();
    const code = () => figure.controls.map((control) => asGo(control, figure.setting(control))).join("\n");
    this.offerCopy("Copy as Go", code, "In the code, these calls start the figure here.");
    figure.views.add(this);
    this.showStill();
    this.update();
    this.#resizing.observe(this.node);
  }

  dispose() {
    this.#inputs.stop();
    this.#resizing.disconnect();
    this.#figure.views.delete(this);
  }

  #resized() {
    const width = this.node.clientWidth;
    if (width === this.width) return;
    const hadRoomToSpare = this.#geometry.width + 1 < Math.min(width, this.width);
    this.width = width;
    if (this.still.node.isConnected) this.showStill();
    else if (hadRoomToSpare || width === 0) return;
    this.update();
    this.releaseAxes();
    this.#figure.redraw([this]);
  }

  /**
   * @param {PointerEvent} event
   * @returns {Point}
   */
  #locate({ clientX, clientY }) {
    const box = this.#stage.getBoundingClientRect();
    const scale = this.#geometry.width / box.width;
    return [(clientX - box.left) * scale, (clientY - box.top) * scale];
  }

  /** Lets the next frame fit its axes to its data alone. */
  releaseAxes() {
    this.#axesReleased = true;
  }

  /**
   * @param {boolean} moving
   * @returns {Request["view"]}
   */
  ask(moving) {
    if (this.#axesReleased) this.#axes = null;
    this.#axesReleased = false;
    return { width: this.width, before: this.#axes, moving };
  }

  showStill() {
    arrange(this.#picture, [this.still.node]);
    this.#picture.ariaLabel = this.still.alt;
    this.#pointing.use(null);
    this.#fit(this.still.geometry(), false);
  }

  /**
   * @param {Scene} scene
   * @param {Geometry | null} before
   */
  show(scene, before) {
    this.#picture.innerHTML = scene.svg; // in which the kernel has escaped all text
    this.#picture.ariaLabel = scene.description;
    this.#pointing.use(scene);
    this.#fit(scene.geometry, before !== null);
  }

  /**
   * @param {Geometry} geometry
   * @param {boolean} holding keeps the page below from jumping as the legend shrinks
   */
  #fit(geometry, holding) {
    const before = holding && this.#geometry.width === geometry.width ? this.#geometry.height : 0;
    if (before > geometry.height && this.width >= geometry.width - 1) {
      this.#room.style.minHeight = `${Math.max(before, parseFloat(this.#room.style.minHeight) || 0)}px`;
    } else if (!holding) {
      this.#room.style.minHeight = "";
    }
    this.#geometry = this.#axes = geometry;
    this.#stage.style.cssText = `--natural-width: ${geometry.width}px; --aspect: ${geometry.width / geometry.height}`;
  }

  /** Shows all of the figure's state but its picture. */
  update() {
    const { enabled, dormant, frame, slow } = this.#figure;
    this.#inputs.update();
    this.#handles.update(this.#geometry);
    this.node.classList.toggle("krylov-outdated", slow || Boolean(frame?.error));
    this.#picture.ariaBusy = String(slow);
    this.#buttons.hidden = !enabled;
    const notice = slow || dormant || !enabled ? this.#figure.notice : null;
    write(this.#notice, notice?.text ?? frame?.notes?.join(" ") ?? "");
    this.#act = notice?.action;
    this.#showText(this.#action, this.#act?.label);
    this.#showText(this.#error, frame?.error);
    this.#showText(this.#printed, frame?.printed);
    if (!this.#code.hidden) this.#showText(this.#code, enabled ? this.#copied() : "");
  }

  /**
   * @param {HTMLElement} node
   * @param {string} [text]
   */
  #showText(node, text = "") {
    write(node, text);
    if (node.hidden !== !text) node.hidden = !text;
  }

  #startOver() {
    for (const view of this.#figure.views) view.#inputs.stop();
    this.#code.hidden = true;
    this.#figure.reset();
  }

  /**
   * Adds a button that copies some text. The text shows too, since a page without HTTPS has no clipboard.
   * @param {string} label
   * @param {() => string} text
   * @param {string} use what the text is for
   */
  offerCopy(label, text, use) {
    const copy = async () => {
      this.#copied = text;
      this.#showText(this.#code, text());
      try {
        await navigator.clipboard.writeText(text());
        write(this.#notice, `Copied. ${use}`);
      } catch {
        getSelection()?.selectAllChildren(this.#code);
        write(this.#notice, `Copy the text below. ${use}`);
      }
    };
    this.#buttons.append(button(label, copy));
  }
}
