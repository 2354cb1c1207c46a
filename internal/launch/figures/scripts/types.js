// The messages between a page and the kernel. internal/render/live and
// internal/render/chart/scene.go define and explain them.

/** @typedef {[number, number]} Point its real and imaginary parts */
/** @typedef {{ number?: number, option?: string, points?: Point[] }} Setting */

/**
 * @typedef {object} Control
 * @property {"Int" | "Float" | "LogFloat" | "Choice" | "Points"} kind
 * @property {string} label
 * @property {number} least
 * @property {number} most
 * @property {string[]} [options]
 * @property {Setting} start
 * @property {Setting} value
 */

/** @typedef {{ label: string, lo: number, hi: number, from: number, to: number, log: boolean }} Limits */
/** @typedef {{ label: string, x: boolean, y: boolean, color: string }} Grip */
/** @typedef {{ x: Limits, y: Limits, colors: Limits, handles: Grip[] | null }} Region */
/** @typedef {{ width: number, height: number, panels: Region[] | null }} Geometry */
/** @typedef {{ panel: number, label: string, kind: string, texts: string[] | null, numbers: string }} Marks */
/** @typedef {{ svg: string, description: string, geometry: Geometry, marks: Marks[] | null }} Scene */
/** @typedef {{ id?: string, controls: Control[], geometry: Geometry }} Description */

/**
 * @typedef {object} Request
 * @property {Record<string, Setting>} settings
 * @property {boolean} rerun
 * @property {{ width: number, before: Geometry | null, moving: boolean }} view
 */

/**
 * @typedef {object} Frame
 * @property {Scene | null} scene
 * @property {Control[] | null} controls
 * @property {string} error
 * @property {string[] | null} notes
 * @property {string} printed
 */

/**
 * Notice is a line under the figure, with a button if there is something to do.
 * @typedef {{ text: string, action?: { label: string, run(): void } }} Notice
 */

/**
 * Send is all that a figure needs of its host. It gives null if nothing can answer.
 * While it takes long, the figure shows the latest notice that it has reported.
 * @typedef {(request: Request, report: (notice: Notice) => void) => Promise<Frame | null>} Send
 */

export {};
