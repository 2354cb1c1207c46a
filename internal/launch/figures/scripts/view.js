// One place on a page where a live figure shows.

import { button, element, write } from "./element.js";
import { Handles } from "./handles.js";
import { Inputs } from "./inputs.js";
import { asGo } from "./numbers.js";
import { Pointing } from "./pointing.js";

/** @import { Figure } from "./figure.js" */
/** @import { Geometry, Notice, Point, Request, Scene } from "./types.js" */

export class View {
  /** The room that the view has, which is 0 while it is not on the page. */
  width = 0;

  #figure;
  #still;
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
  #copy = button("Copy as Go", () => void this.#copySettings());
  #notice = element("span", { role: "status" });
  #action = button("", () => this.#act?.run());
  /** @type {Notice["action"]} */
  #act;
  #code = element("pre", { className: "krylov-text", hidden: true });
  #printed = element("pre", { className: "krylov-text", hidden: true });
  #resizing = new ResizeObserver(() => this.#resized());

  /**
   * @param {Figure} figure
   * @param {HTMLImageElement} still the picture at the starting values
   */
  constructor(figure, still) {
    this.#figure = figure;
    this.#still = still;
    this.#geometry = figure.description.geometry;
    this.#inputs = new Inputs(figure);
    this.#handles = new Handles(figure, (event) => this.#locate(event));
    this.#stage = element("div", { className: "krylov-stage" }, this.#picture, this.#error, this.#handles.node, this.#pointing.node);
    this.#room = element("div", {}, this.#stage);
    const bar = element("div", { className: "krylov-bar" }, this.#reset, this.#copy, this.#notice, this.#action);
    this.node = element("div", { className: "krylov-figure" }, this.#inputs.node, this.#room, bar, this.#code, this.#printed);

    this.#picture.onpointermove = this.#picture.onpointerdown = (event) => this.#pointing.point(this.#locate(event));
    this.#picture.onpointerleave = (event) => event.pointerType === "touch" || this.#pointing.hide();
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
    const natural = this.#figure.description.geometry.width;
    const changed = Math.min(width, natural) !== Math.min(this.width, natural);
    this.width = width;
    if (!changed || width === 0) return;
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
    this.#picture.replaceChildren(this.#still);
    this.#picture.ariaLabel = this.#still.alt;
    this.#pointing.use(null);
    this.#fit(this.#figure.description.geometry, false);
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
    this.#stage.style.width = `${geometry.width}px`;
    this.#stage.style.aspectRatio = `${geometry.width} / ${geometry.height}`;
  }

  /** Shows all of the figure's state but its picture. */
  update() {
    const { enabled, frame, slow } = this.#figure;
    this.#inputs.update();
    this.#handles.update(this.#geometry);
    this.node.classList.toggle("krylov-outdated", slow || Boolean(frame?.error));
    this.#picture.ariaBusy = String(slow);
    this.#reset.hidden = this.#copy.hidden = !enabled;
    const notice = slow || !enabled ? this.#figure.notice : null;
    write(this.#notice, notice?.text ?? frame?.notes?.join(" ") ?? "");
    this.#act = notice?.action;
    this.#showText(this.#action, this.#act?.label);
    this.#showText(this.#error, frame?.error);
    this.#showText(this.#printed, frame?.printed);
    if (!this.#code.hidden) this.#showText(this.#code, enabled ? this.#asGo() : "");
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

  #asGo() {
    return this.#figure.controls.map((control) => asGo(control, this.#figure.setting(control))).join("\n");
  }

  // The code shows too, since a page without HTTPS has no clipboard.
  async #copySettings() {
    this.#showText(this.#code, this.#asGo());
    try {
      await navigator.clipboard.writeText(this.#asGo());
      write(this.#notice, "Copied. As the controls in the code, these start the figure here.");
    } catch {
      getSelection()?.selectAllChildren(this.#code);
      write(this.#notice, "Copy these lines. As the controls in the code, they start the figure here.");
    }
  }
}
