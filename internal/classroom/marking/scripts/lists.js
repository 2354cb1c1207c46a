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

/** @type {(question: Question, left: number) => string} */
function label({ title, kind }, left) {
  const notes = [kind === "code" && "code", (kind === "proof" || left > 0) && `${left} to mark`].filter(Boolean);
  return notes.length > 0 ? `${title} (${notes.join(", ")})` : title;
}

/** @param {Question} current */
function drawQuestions(current) {
  const { questions } = state;
  const left = questions.map(countLeft);
  const labels = questions.map((question, i) => label(question, left[i]));
  fill(menu, [questions.map(({ id }) => id), labels], () => [...new Set(questions.map(({ sheet }) => sheet))].map((sheet) => {
    const options = questions.flatMap((question, i) => (question.sheet === sheet ? [new Option(labels[i], question.id)] : []));
    return Object.assign(make("optgroup", "", ...options), { label: sheet });
  }));
  if (menu.dataset.shown !== current.id + labels) menu.value = current.id; // An open menu is left alone.
  menu.dataset.shown = current.id + labels;
  const total = left.reduce((sum, count) => sum + count, 0);
  fillText(part("progress"), total > 0 ? `To mark: ${countLeft(current)} here, ${total} in all` : "Nothing is left to mark");
}

export function drawLists() {
  if (!state.current) return;
  drawQuestions(state.current.question);
  fillList(part("class"), state.current.question.rows, drawRow);
}
