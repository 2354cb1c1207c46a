// The list of the class, the menu of questions, and the count of what is left.

import { button, fill, fillList, fillText, make, part } from "./dom.js";
import { excess } from "./marks.js";
import { goTo, goToQuestion } from "./moving.js";
import { action, nameOf, state } from "./state.js";

/** @import {Question, Row} from "./row.js" */

const menu = /** @type {HTMLSelectElement} */ (part("question"));
menu.addEventListener("change", action(() => goToQuestion(state.questions.find(({ id }) => id === menu.value))));

/** Returns what the list says of a row, and in which style. @param {Row} row */
function standing(row) {
  const { points } = row.entered;
  if (row.failure || (row.draft && row !== state.current)) return ["not saved", "open"];
  if (row.unconfirmed) return ["changed", row.optional ? "default" : "open"];
  if (excess(points, row.question)) return [`${points} of ${row.question.points}`, "excess"];
  if (points !== "") return [points.trim(), "entered"];
  if (row.optional) return ["optional", "default"];
  return row.default === "" ? ["to mark", "open"] : [row.default, "default"];
}

/** @type {(item: Element, row: Row) => void} */
function drawRow(item, row) {
  const [text, style] = standing(row);
  const isCurrent = row === state.current;
  const filled = fill(item, [row.key, nameOf(row), text, style, isCurrent].join("\n"), () => {
    const link = button(action(() => goTo(row)), make("span", "", nameOf(row)), make("span", style, text));
    return [Object.assign(link, { tabIndex: isCurrent ? 0 : -1, title: nameOf(row), ariaCurrent: isCurrent || null })];
  });
  if (filled && isCurrent) requestAnimationFrame(() => keepInView(item));
}

/** Scrolls the list alone, where scrollIntoView would also move a narrow page. @param {Element} item */
function keepInView(item) {
  const pane = part("roll");
  const outer = pane.getBoundingClientRect();
  const { top, bottom, height } = item.getBoundingClientRect();
  pane.scrollTop += Math.max(0, bottom + height - outer.bottom) + Math.min(0, top - height - outer.top);
}

/** @param {Question} question */
const countLeft = (question) => question.rows.reduce((count, row) => count + Number(row.awaits), 0);

/** @param {Question} question */
function labelOf(question) {
  const { title, kind } = question;
  const left = countLeft(question);
  const notes = [kind === "code" && "code", (kind === "proof" || left > 0) && `${left} to mark`].filter(Boolean);
  return notes.length > 0 ? `${title} (${notes.join(", ")})` : title;
}

/** Leaves the menu alone while nothing changes, since it may be open. @param {Question} current */
function drawMenu(current) {
  const items = state.questions.map((question) => ({ id: question.id, sheet: question.sheet, label: labelOf(question) }));
  fill(menu, [items, current.id], () => [...new Set(items.map(({ sheet }) => sheet))].map((sheet) => {
    const members = items.filter((item) => item.sheet === sheet);
    const options = members.map(({ id, label }) => new Option(label, id, id === current.id, id === current.id));
    return Object.assign(make("optgroup", "", ...options), { label: sheet });
  }));
}

export function drawLists() {
  if (!state.current) return;
  const { question } = state.current;
  const total = state.questions.reduce((sum, other) => sum + countLeft(other), 0);
  const progress = total > 0 ? `To mark: ${countLeft(question)} here, ${total} in all` : "Nothing is left to mark";
  fillText(part("progress"), progress);
  fillText(part("sheet"), question.sheet);
  drawMenu(question);
  fillList(part("class"), question.rows, drawRow);
}
