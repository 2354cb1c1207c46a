// The current answer with its task and model answer. It is fetched again whenever its entry has a new version.

import { fill, fillHTML, fillText, make, part } from "./dom.js";
import { nameOf, state, update } from "./state.js";
import { fetchAhead, viewOf, viewTag } from "./views.js";
import { closeZoom } from "./zoom.js";

/**
 * @import {Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 * @import {View} from "./views.js"
 */

/** What was last asked for. A reply to anything else comes too late. */
let wanted = "";
let drawnVisit = 0;

/** The current row's earlier entries, newest first. @type {Mark[]} */
export let earlierEntries = [];

/** @param {Omit<View, "task" | "model">} view */
function drawWork(view) {
  earlierEntries = view.history ?? [];
  const notes = view.notes ?? [];
  fill(part("notes"), notes, () => notes.map((note) => make("li", "", note)));
  fillText(part("result"), view.result.trim());
  if (fillHTML(part("answer"), view.answer)) closeZoom();
}

/** @type {(row: Row, wish: string) => Promise<void>} */
async function drawView(row, wish) {
  const { version } = row.saved;
  const reply = await viewOf(row);
  if (wish !== wanted) return;
  if (reply?.value) {
    const view = reply.value;
    const blank = row.question.kind === "penalty" ? "" : "<p><i>Nothing was written in the notebook.</i></p>";
    drawWork({ ...view, answer: view.answer || blank });
    fillHTML(part("task"), view.task);
    fillHTML(part("model"), view.model);
    state.versionOnScreen = version;
    fetchAhead(row);
  } else if (!state.versionOnScreen) {
    drawWork({ answer: "", result: `The answer cannot be shown: ${reply?.error ?? "krylov mark has stopped"}.` });
  }
  update();
}

export function drawAnswer() {
  const row = state.current;
  if (!row) return;
  fillText(part("name"), nameOf(row));
  if (fill(part("title"), [row.question.id, row.question.title], () => [row.question.title])) {
    fillHTML(part("task"), "");
    fillHTML(part("model"), "");
    part("statement").scrollTo(0, 0);
  }
  part("model-heading").hidden = row.question.kind === "penalty";
  if (drawnVisit !== state.visit) {
    drawnVisit = state.visit;
    drawWork({ answer: "", result: "" });
    part("paper").scrollTo(0, 0);
  }
  const wish = `${state.visit} ${viewTag(row)}`;
  if (wish === wanted) return;
  wanted = wish;
  drawView(row, wish);
}
