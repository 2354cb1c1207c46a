// A picture, enlarged and turned.

import { fillText, part, selectPoints } from "./dom.js";

const dialog = /** @type {HTMLDialogElement} */ (part("zoom"));
const canvas = /** @type {HTMLCanvasElement} */ (part("enlarged"));

/** @type {HTMLImageElement[]} */
let pictures = [];
let at = 0;
/** The quarter turns that each picture was given. @type {WeakMap<HTMLImageElement, number>} */
const turns = new WeakMap();

function draw() {
  const picture = pictures[at];
  const turned = turns.get(picture) ?? 0;
  const { naturalWidth: width, naturalHeight: height } = picture;
  [canvas.width, canvas.height] = turned % 2 ? [height, width] : [width, height];
  const pen = canvas.getContext("2d");
  pen?.translate(canvas.width / 2, canvas.height / 2);
  pen?.rotate((turned * Math.PI) / 2);
  if (width > 0) pen?.drawImage(picture, -width / 2, -height / 2);
  else picture.addEventListener("load", draw, { once: true });
  fillText(part("which"), `Picture ${at + 1} of ${pictures.length}`);
  part("further").hidden = pictures.length < 2;
  dialog.scrollTo(0, 0);
}

/** Enlarges one of the pictures within an element. @param {Element} within @param {HTMLImageElement} [first] */
export function openZoom(within, first) {
  pictures = [...within.querySelectorAll("img")];
  if (pictures.length === 0) return;
  at = first ? pictures.indexOf(first) : 0;
  dialog.showModal();
  draw();
}

export const isZoomed = () => dialog.open;

export function closeZoom() {
  if (!dialog.open) return;
  dialog.close();
  selectPoints();
}

/** @param {number} by */
function step(by) {
  at = (at + by + pictures.length) % pictures.length;
  draw();
}

function turn() {
  turns.set(pictures[at], (turns.get(pictures[at]) ?? 0) + 1);
  draw();
}

/** @param {number} windows */
const scroll = (windows) => dialog.scrollBy(0, windows * dialog.clientHeight);

/** @type {Record<string, (() => void) | undefined>} */
export const zoomKeys = {
  z: () => (at + 1 < pictures.length ? step(1) : closeZoom()),
  r: turn,
  ArrowRight: () => step(1),
  ArrowLeft: () => step(-1),
  ArrowDown: () => scroll(0.15),
  ArrowUp: () => scroll(-0.15),
  j: () => scroll(0.15),
  k: () => scroll(-0.15),
  " ": () => scroll(0.5),
  Enter: closeZoom,
  Escape: closeZoom,
};

part("turn").addEventListener("click", turn);
part("further").addEventListener("click", () => step(1));
part("close").addEventListener("click", closeZoom);
addEventListener("click", ({ target }) => {
  const work = target instanceof HTMLImageElement && target.closest("#answer, aside");
  if (work) openZoom(work, target);
});
