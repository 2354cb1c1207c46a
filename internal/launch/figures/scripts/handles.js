// The points that are dragged in a figure. They follow the pointer at once, whatever the kernel does.

import { arrange, element } from "./element.js";
import { pixelOf, showPoint, valueAt } from "./numbers.js";

/** @import { Figure } from "./figure.js" */
/** @import { Control, Geometry, Grip, Point, Region } from "./types.js" */

/**
 * @typedef {object} Handle
 * @property {HTMLElement} node
 * @property {Control} control
 * @property {number} index
 * @property {Grip} grip
 * @property {Region} region
 */

/** How far a key moves a handle, to the right and upwards, in hundredths of the panel. @type {Record<string, Point>} */
const keys = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1], PageUp: [0, 10], PageDown: [0, -10] };

export class Handles {
  node = element("div", { className: "krylov-handles" });
  /** @type {Map<string, Handle>} */
  #handles = new Map();
  #figure;
  #locate;

  /**
   * @param {Figure} figure
   * @param {(event: PointerEvent) => Point} locate gives the figure's pixel under a pointer
   */
  constructor(figure, locate) {
    this.#figure = figure;
    this.#locate = locate;
    this.node.onpointerdown = (event) => this.#drag(event);
  }

  /** @param {Geometry} geometry */
  update(geometry) {
    const before = this.#handles;
    this.#handles = new Map();
    for (const region of this.#figure.enabled ? (geometry.panels ?? []) : []) {
      for (const grip of region.handles ?? []) {
        const control = this.#figure.controls.find(({ label }) => label === grip.label);
        control?.start.points?.forEach((_, index) => {
          const key = `${index} ${grip.label}`;
          const handle = { node: before.get(key)?.node ?? this.#create(key), control, index, grip, region };
          this.#handles.set(key, handle);
          this.#place(handle, geometry);
        });
      }
    }
    const nodes = [...this.#handles.values()].map((handle) => handle.node);
    arrange(this.node, nodes);
  }

  /** @param {string} key */
  #create(key) {
    const node = element("div", { className: "krylov-handle", tabIndex: 0, role: "slider" });
    node.onkeydown = (event) => {
      const handle = this.#handles.get(key);
      if (!handle || !Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      this.#step(handle, keys[event.key], event.shiftKey ? 0.1 : 1);
    };
    return node;
  }

  /** @param {Handle} handle */
  #points({ control }) {
    return this.#figure.setting(control).points ?? [];
  }

  /**
   * @param {Handle} handle
   * @returns {Point}
   */
  #pixel(handle) {
    const { grip, region } = handle;
    const [re, im] = this.#points(handle)[handle.index];
    if (grip.x && grip.y) return [pixelOf(region.x, re), pixelOf(region.y, im)];
    return grip.x ? [pixelOf(region.x, re), Math.max(region.y.from, region.y.to)] : [region.x.to, pixelOf(region.y, re)];
  }

  /**
   * @param {Handle} handle
   * @param {Geometry} geometry
   */
  #place(handle, { width, height }) {
    const { node, grip, region, index } = handle;
    const [x, y] = this.#pixel(handle);
    const points = this.#points(handle);
    const axis = grip.x ? region.x : region.y;
    node.style.cssText = `left: ${(100 * x) / width}%; top: ${(100 * y) / height}%`;
    node.style.setProperty("--color", grip.color);
    node.dataset.along = (grip.x ? "x" : "") + (grip.y ? "y" : "");
    node.ariaLabel = points.length > 1 ? `${grip.label}, ${index + 1} of ${points.length}` : grip.label;
    node.ariaValueMin = String(axis.log ? 10 ** axis.lo : axis.lo);
    node.ariaValueMax = String(axis.log ? 10 ** axis.hi : axis.hi);
    node.ariaValueNow = String(points[index][0]);
    node.ariaValueText = showPoint(points[index]);
  }

  /**
   * Moves a handle to a pixel. A coordinate that is NaN stays as it is.
   * @param {Handle} handle
   * @param {Point} pixel
   */
  #move(handle, [x, y], resolution = 1) {
    const { grip, region, index } = handle;
    const points = this.#points(handle);
    if (index >= points.length) return;
    let [re, im] = points[index];
    if (grip.x && !Number.isNaN(x)) re = valueAt(region.x, x, resolution);
    if (grip.y && !Number.isNaN(y)) {
      if (grip.x) im = valueAt(region.y, y, resolution);
      else re = valueAt(region.y, y, resolution);
    }
    if (re === points[index][0] && im === points[index][1]) return;
    this.#figure.set(handle.control, { points: points.map((z, i) => (i === index ? [re, im] : z)) });
  }

  /**
   * @param {Handle} handle
   * @param {Point} direction
   * @param {number} size
   */
  #step(handle, [right, up], size) {
    const { grip, region } = handle;
    if (!(grip.x && grip.y)) right = up = right + up;
    const [x, y] = this.#pixel(handle);
    const unit = (size * Math.abs(grip.x ? region.x.to - region.x.from : region.y.to - region.y.from)) / 100;
    this.#move(handle, [right ? x + right * unit : NaN, up ? y - up * unit : NaN], unit);
  }

  /** @param {PointerEvent} down */
  #drag(down) {
    if (down.button !== 0) return;
    down.preventDefault();
    // Where handles overlap, the nearest is meant, and not the one on top.
    const [startX, startY] = this.#locate(down);
    /** @param {Handle} handle */
    const distance = (handle) => Math.hypot(this.#pixel(handle)[0] - startX, this.#pixel(handle)[1] - startY);
    const [key, grabbed] = [...this.#handles].reduce((a, b) => (distance(b[1]) < distance(a[1]) ? b : a));
    const [x, y] = this.#pixel(grabbed);
    const { node } = grabbed;
    node.focus({ preventScroll: true });
    node.setPointerCapture(down.pointerId);
    this.#figure.hold(true);
    node.onpointermove = (event) => {
      // A figure of the plane may turn into one of the line as a point crosses it.
      const now = this.#handles.get(key);
      const handle = now?.grip.x === grabbed.grip.x && now.grip.y === grabbed.grip.y ? now : grabbed;
      const [toX, toY] = this.#locate(event);
      this.#move(handle, [toX + x - startX, toY + y - startY]);
    };
    node.onlostpointercapture = () => {
      node.onpointermove = null;
      this.#figure.hold(false);
    };
  }
}
