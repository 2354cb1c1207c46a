// The current answer with its task and model answer. It is fetched again whenever its entry has a new version.

import { request } from "./api.js";
import { fill, fillHTML, fillText, make, part } from "./dom.js";
import { nameOf, state, update } from "./state.js";
import { closeZoom } from "./zoom.js";

/**
 * @import {Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 * @typedef {{task: string, model: string, answer: string, result: string, notes?: string[], history?: Mark[]}} View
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
async function fetchView(row, wish) {
  const { version } = row.saved;
  const reply = await request("GET", `answers/${row.key}`);
  if (wish !== wanted) return;
  if (reply?.value) {
    /** @type {View} */
    const view = reply.value;
    const blank = row.question.kind === "penalty" ? "" : "<p><i>Nothing was written in the notebook.</i></p>";
    drawWork({ ...view, answer: view.answer || blank });
    fillHTML(part("task"), view.task);
    fillHTML(part("model"), view.model);
    state.versionOnScreen = version;
  } else if (state.versionOnScreen !== version) {
    drawWork({ answer: "", result: `The answer cannot be shown: ${reply?.error ?? "krylov mark has stopped"}.` });
  }
  update();
}

export function drawAnswer() {
  const row = state.current;
  if (!row) return;
  fillText(part("name"), nameOf(row));
  if (fillText(part("title"), row.question.title)) {
    fillHTML(part("task"), "");
    fillHTML(part("model"), "");
  }
  part("model-heading").hidden = row.question.kind === "penalty";
  if (drawnVisit !== state.visit) {
    drawnVisit = state.visit;
    drawWork({ answer: "", result: "" });
    part("paper").scrollTo(0, 0);
  }
  const wish = [state.visit, row.saved.version, row.gone, state.hidden, state.stopped, state.unreadable].join();
  if (wish !== wanted) fetchView(row, (wanted = wish));
}
