// How the settings are rounded, shown, and written as Go.

/** @import { Control, Limits, Point, Setting } from "./types.js" */

/**
 * Returns x with no more decimals than tell numbers a resolution apart.
 * @param {number} x
 * @param {number} resolution
 */
export function round(x, resolution) {
  const unit = 10 ** Math.floor(Math.log10(resolution) + 1e-9);
  return Number((Math.round(x / unit) * unit).toPrecision(15)) + 0;
}

/** @type {(x: number, least: number, most: number) => number} */
export const clamp = (x, least, most) => Math.min(Math.max(x, least), most);

/**
 * Returns a number as Go reads it.
 * @param {number} x
 */
function literal(x) {
  const size = Math.abs(x);
  return size === 0 || (size >= 1e-4 && size < 1e9) ? String(x) : x.toExponential().replace("e+", "e");
}

/** @type {(x: number, digits?: number) => string} */
export const show = (x, digits = 10) => literal(Number(x.toPrecision(digits))).replaceAll("-", "−");

/** @type {(z: Point) => string} */
export const showPoint = ([x, y]) => (y === 0 ? show(x) : `${show(x)} ${y < 0 ? "−" : "+"} ${show(Math.abs(y))}i`);

/**
 * Returns the pixel at which an axis has that value.
 * @param {Limits} axis
 * @param {number} value
 */
export function pixelOf(axis, value) {
  const fraction = ((axis.log ? Math.log10(value) : value) - axis.lo) / (axis.hi - axis.lo);
  return axis.from + clamp(fraction || 0, 0, 1) * (axis.to - axis.from);
}

/**
 * Returns a short number that lies at that pixel, or at the nearer end of the axis.
 * @param {Limits} axis
 * @param {number} pixel
 * @param {number} [resolution] in pixels
 */
export function valueAt(axis, pixel, resolution = 1) {
  const length = axis.to - axis.from;
  const spaced = axis.lo + clamp((pixel - axis.from) / length, 0, 1) * (axis.hi - axis.lo);
  const step = (resolution * (axis.hi - axis.lo)) / Math.abs(length);
  if (axis.log) return round(10 ** spaced, 10 ** spaced * step * Math.LN10);
  return clamp(round(spaced, step), axis.lo, axis.hi);
}

/**
 * Returns the call that declares the control with this setting as its start.
 * @param {Control} control
 * @param {Setting} setting
 */
export function asGo(control, { number = 0, option = "", points = [] }) {
  let values;
  if (control.kind === "Choice") {
    values = [option, ...(control.options ?? []).filter((other) => other !== option)].map((text) => JSON.stringify(text));
  } else if (control.kind === "Points") {
    values = points.map(([x, y]) => (y === 0 ? literal(x) : `${literal(x)}${y < 0 ? "-" : "+"}${literal(Math.abs(y))}i`));
  } else {
    values = [control.least, control.most, number].map(control.kind === "Int" ? String : literal);
  }
  return `c.${control.kind}(${[JSON.stringify(control.label), ...values].join(", ")})`;
}
