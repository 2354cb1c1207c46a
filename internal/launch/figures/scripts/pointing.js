// Shows the value of the mark under the pointer.

import { element, write } from "./element.js";
import { show, showPoint } from "./numbers.js";

/** @import { Marks, Point, Region, Scene } from "./types.js" */
/** @typedef {{ marks: Marks, index: number, numbers: Float64Array, distance: number }} Hit */

const reach = 16; // in pixels
/** A point wins over a curve that passes through it. @type {Record<string, number>} */
const handicap = { points: 0, curve: 8, levels: 10 };

/** @param {string} base64 */
function decode(base64) {
  return new Float64Array(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)).buffer);
}

/** @type {(region: Region, at: Point) => boolean} */
const holds = ({ x, y }, [atX, atY]) => (atX - x.from) * (atX - x.to) <= 0 && (atY - y.from) * (atY - y.to) <= 0;

/**
 * @param {Hit} hit
 * @param {Region} region
 */
function values({ marks, numbers: [, , x, y, shade] }, region) {
  const lines = [];
  if (region.x.label === "real part" && region.y.label === "imaginary part" && marks.kind !== "levels") {
    lines.push(showPoint([x, y]));
  } else {
    if (!Number.isNaN(x)) lines.push(`${region.x.label || "x"}: ${show(x)}`);
    if (!Number.isNaN(y)) lines.push(`${region.y.label || "y"}: ${show(y, region.y.log ? 4 : 10)}`);
  }
  if (marks.kind === "cells" || !Number.isNaN(shade)) {
    lines.push(`${region.colors.label || "value"}: ${Number.isNaN(shade) ? "none" : show(shade, 6)}`);
  }
  return lines;
}

export class Pointing {
  #ring = element("div", { className: "krylov-ring" });
  #tip = element("div", { className: "krylov-tip", role: "tooltip" });
  node = element("div", { hidden: true }, this.#ring, this.#tip);
  /** @type {Scene | null} */
  #scene = null;
  /** The scene's numbers, once somebody has pointed at it. @type {Float64Array[] | null} */
  #numbers = null;

  /** @param {Scene | null} scene */
  use(scene) {
    this.#scene = scene;
    this.#numbers = null;
    this.hide();
  }

  hide() {
    this.node.hidden = true;
  }

  /**
   * Returns the nearest mark of each series that has one within reach, nearest first.
   * @param {Scene} scene
   * @param {Point} at
   */
  #hits({ marks: all, geometry }, at) {
    const decoded = (this.#numbers ??= (all ?? []).map((marks) => decode(marks.numbers)));
    /** @type {Hit[]} */
    const hits = [];
    all?.forEach((marks, k) => {
      const numbers = decoded[k];
      let [least, index] = [Infinity, 0];
      for (let i = 0; i < numbers.length; i += 5) {
        const distance = Math.hypot(marks.kind === "levels" ? 0 : numbers[i] - at[0], numbers[i + 1] - at[1]);
        if (distance < least) [least, index] = [distance, i / 5];
      }
      const distance = marks.kind === "cells" ? reach : least + handicap[marks.kind];
      const region = geometry.panels?.[marks.panel];
      const inRange = marks.kind === "points" || marks.kind === "curve" || (region && holds(region, at));
      if (inRange && distance <= reach) hits.push({ marks, index, distance, numbers: numbers.subarray(5 * index, 5 * index + 5) });
    });
    return hits.sort((a, b) => a.distance - b.distance);
  }

  /** @param {Point} at */
  point(at) {
    const scene = this.#scene;
    const hits = scene ? this.#hits(scene, at) : [];
    const region = hits.length > 0 && scene?.geometry.panels?.[hits[0].marks.panel];
    if (!scene || !region) return this.hide();
    // Marks may lie on top of each other, as a node and its name do.
    const same = hits.filter((hit) => hit.distance === hits[0].distance);
    const names = same.map(({ marks, index }) => marks.texts?.[index] ?? marks.label).filter(Boolean);
    const lines = new Set([names.join("; "), ...same.flatMap((hit) => values(hit, region))]);
    write(this.#tip, [...lines].filter(Boolean).join("\n"));

    const { width, height } = scene.geometry;
    const x = (100 * (hits[0].marks.kind === "levels" ? at[0] : hits[0].numbers[0])) / width;
    const y = (100 * hits[0].numbers[1]) / height;
    this.#ring.style.cssText = `left: ${x}%; top: ${y}%`;
    // The tip slides along its own width, and so stays within the figure.
    this.#tip.style.cssText = `left: ${x}%; top: ${y}%; translate: ${-x}% ${y < 25 ? "14px" : "calc(-100% - 14px)"}`;
    this.node.hidden = false;
  }
}
