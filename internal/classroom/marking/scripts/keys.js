// The keyboard. A character that is no command goes into the points, where it can be seen and refused.

import { address, showAddress } from "./api.js";
import { commentField, part, pointsField, selectPoints } from "./dom.js";
import { restoreEarlier } from "./earlier.js";
import { giveBest, giveUp, insist } from "./editing.js";
import { endSpelling, noteCommand } from "./fields.js";
import { number } from "./marks.js";
import { enterAndGo, goTo, nextToMark, show, step, stepQuestion, troubledRows } from "./moving.js";
import { phrasesOf } from "./phrases.js";
import { togglePhrase } from "./reuse.js";
import { action, state } from "./state.js";
import { catchUp } from "./sync.js";
import { redo, undo } from "./undo.js";
import { closeZoom, isZoomed, openZoom, zoomKeys } from "./zoom.js";

/**
 * @import {Row} from "./row.js"
 * @typedef {(row: Row) => void} Command
 */

const hideBox = /** @type {HTMLInputElement} */ (part("hide"));
hideBox.checked = address.searchParams.has("hide");
hideBox.addEventListener("change", () => {
  if (hideBox.checked) address.searchParams.set("hide", "1");
  else address.searchParams.delete("hide");
  showAddress();
  catchUp();
});

/**
 * In a narrow window the panes have their full height, and the page scrolls.
 * @type {(id: string, by: number) => void}
 */
function scrollPane(id, by) {
  const pane = part(id);
  const scrolled = pane.scrollHeight > pane.clientHeight ? pane : document.documentElement;
  scrolled.scrollBy(0, (by * scrolled.clientHeight) / 2);
}

/** @param {number} by */
function scrollWide(by) {
  for (const wide of document.querySelectorAll(".work, .work :is(.formula, pre, table)")) {
    wide.scrollBy((by * wide.clientWidth) / 2, 0);
  }
}

/** The commands that leave the points, or finish them. @type {Record<string, Command | undefined>} */
const leaving = {
  Enter: enterAndGo,
  Escape(row) {
    if (document.activeElement !== commentField) giveUp(row);
    selectPoints();
  },
  j: (row) => step(row, 1),
  k: (row) => step(row, -1),
  ArrowDown: (row) => step(row, 1),
  ArrowUp: (row) => step(row, -1),
  n: nextToMark,
  g: () => goTo(troubledRows().at(0)),
  "]": (row) => stepQuestion(row, 1),
  "[": (row) => stepQuestion(row, -1),
  c: () => commentField.focus(),
  "Ctrl+z": () => undo(show),
  "Ctrl+Shift+z": () => redo(show),
  "Ctrl+y": () => redo(show),
};

/** The commands after which the marker is still in the points. @type {Record<string, Command | undefined>} */
const staying = {
  f: giveBest,
  b: restoreEarlier,
  "!": insist,
  h: () => hideBox.click(),
  z: () => openZoom(part("answer")),
  PageDown: () => scrollPane("paper", 1),
  PageUp: () => scrollPane("paper", -1),
  "Shift+PageDown": () => scrollPane("statement", 1),
  "Shift+PageUp": () => scrollPane("statement", -1),
  "Shift+ArrowRight": () => scrollWide(1),
  "Shift+ArrowLeft": () => scrollWide(-1),
};

/** @type {(row: Row, key: string) => Command | undefined} */
function stayingCommand(row, key) {
  const { selectionStart, selectionEnd, value } = pointsField;
  const replacesAll = selectionStart === 0 && selectionEnd === value.length;
  if (key === " " && replacesAll) return staying.PageDown;
  if (key === "f" && !replacesAll && Number.isNaN(number(value))) return undefined; // as in “half”
  const phrase = phrasesOf(row.question).find((phrase) => phrase.key === key);
  return phrase ? () => togglePhrase(row, phrase.line) : staying[key];
}

/** Names a key as the tables do. @param {KeyboardEvent} event */
function nameOfKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
  const shift = shiftKey ? "Shift+" : "";
  if (metaKey || (ctrlKey && !altKey)) { // Windows reports AltGr as both.
    const latin = /^[ -~]$/.test(key) ? key : code.replace("Key", "");
    return `Ctrl+${shift}${latin.toLowerCase()}`;
  }
  return key.length === 1 ? key : (altKey ? "Alt+" : "") + shift + key;
}

/** The element with the focus has a use of its own for the key. @type {(key: string) => boolean} */
function belongsToFocus(key) {
  const focus = document.activeElement;
  if (key.startsWith("Ctrl+")) return false;
  if (focus === commentField) return !["Enter", "Escape", "PageDown", "PageUp"].includes(key);
  if (focus?.matches("select")) return key === " " || (key.length > 1 && key !== "Escape");
  return ["Enter", " "].includes(key) && Boolean(focus?.matches("button, summary, a, #hide"));
}

/** @param {KeyboardEvent} event */
function obey(event) {
  const row = state.current;
  const key = nameOfKey(event);
  if (!row || event.isComposing || belongsToFocus(key)) return;
  const command = isZoomed() ? zoomKeys[key] : (leaving[key] ?? stayingCommand(row, key));
  if (!command) {
    if (/^(Arrow|Home|End)/.test(key)) endSpelling();
    return;
  }
  event.preventDefault();
  if (event.repeat && key === "Enter" && row.draft) return; // A key that is held down enters nothing.
  if (leaving[key]) endSpelling();
  else if (key.length === 1) noteCommand(row, key);
  action(command)();
}

/** Takes a character to the points from wherever the focus is, before it is typed. @param {string} key */
function aimAtPoints(key) {
  if (belongsToFocus(key) || (isZoomed() && zoomKeys[key])) return;
  closeZoom();
  if (document.activeElement !== pointsField) selectPoints();
}

// A key that types is obeyed as it types, so that it never does both.
addEventListener("keypress", (event) => nameOfKey(event).startsWith("Ctrl+") || obey(event));
addEventListener("keydown", (event) => {
  if (!event.key) return; // as when a browser fills in a field
  const key = nameOfKey(event);
  if (key.length === 1 || /(Dead|Process|Unidentified)$/.test(key)) aimAtPoints(key.length === 1 ? key : "?");
  else if (event.key !== "Enter") obey(event);
});

// The browser's menu has an undo too.
addEventListener("beforeinput", (event) => {
  const command = { historyUndo: leaving["Ctrl+z"], historyRedo: leaving["Ctrl+y"] }[event.inputType];
  if (!command) return;
  event.preventDefault();
  action(command)();
});

// A click on a button leaves the focus in its field, so the page does not shift under the pointer.
addEventListener("mousedown", (event) => {
  if (event.target instanceof Element && event.target.closest("button")) event.preventDefault();
});
part("previous").addEventListener("click", action((row) => step(row, -1)));
part("next").addEventListener("click", action(enterAndGo));
part("undo").addEventListener("click", action(() => undo(show)));
part("redo").addEventListener("click", action(() => redo(show)));
