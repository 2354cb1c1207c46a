// A link carries the settings of one figure: numbers and options, and never code.

/** @import { Setting } from "krylov/figures/types.js" */
/** @import { Cell } from "./cell.js" */
/** @import { LiveFigure } from "./live.js" */

/**
 * @param {Cell} cell
 * @param {LiveFigure} live
 */
export function linkTo(cell, live) {
  const settings = [...live.figure.settings].map(([label, { number, option, points }]) => [label, number ?? option ?? points]);
  const link = new URL(location.href);
  const query = { cell: cell.id, figure: String(cell.outputs.figures.indexOf(live)), settings: JSON.stringify(Object.fromEntries(settings)) };
  link.search = new URLSearchParams(query).toString();
  if (!link.hash.startsWith("#/")) link.hash = live.node.id; // a deck has its slide there
  return link.href;
}

/**
 * @param {unknown} value
 * @returns {Setting | null}
 */
function settingOf(value) {
  if (typeof value === "string") return { option: value };
  if (typeof value === "number" && Number.isFinite(value)) return { number: value };
  /** @param {unknown} z */
  const isPoint = (z) => Array.isArray(z) && z.length === 2 && z.every(Number.isFinite);
  return Array.isArray(value) && value.every(isPoint) ? { points: value } : null;
}

/**
 * Gives the figure that the page's address names its settings. It is drawn at once, unless that would run the reader's edits.
 * @param {Cell[]} cells
 */
export function followLink(cells) {
  const query = new URLSearchParams(location.search);
  const index = cells.findIndex((cell) => cell.id === query.get("cell"));
  const figure = cells[index]?.outputs.figures[Number(query.get("figure"))]?.figure;
  if (!figure) return;
  try {
    for (const [label, value] of Object.entries(JSON.parse(query.get("settings") ?? ""))) {
      const setting = settingOf(value);
      if (setting) figure.settings.set(label, setting);
    }
  } catch {
    figure.notice = { text: "The link's settings cannot be read, so this is the figure's start." };
  }
  if (figure.settings.size > 0 && cells.slice(0, index + 1).some((cell) => cell.edited)) {
    const action = { label: "Draw it, with your edits", run: () => figure.wake() };
    figure.notice = { text: "The picture is not yet at the link's settings.", action };
  } else if (figure.settings.size > 0) {
    figure.wake();
  }
  figure.redraw();
}
