// The marking page: how it starts, is drawn and ends.

import { drawAnswer } from "./answer.js";
import { address } from "./api.js";
import { fillText, part } from "./dom.js";
import { keepDrafts, recoverDrafts } from "./drafts.js";
import { drawEarlier } from "./earlier.js";
import { enterTyped } from "./editing.js";
import { drawFields } from "./fields.js";
import "./keys.js";
import { drawLists } from "./lists.js";
import { firstToMark, show } from "./moving.js";
import { drawNotices, isStuck } from "./notices.js";
import { drawPreview } from "./preview.js";
import { drawPhrases } from "./reuse.js";
import { action, onUpdate, state, update } from "./state.js";
import { catchUp, saveAtOnce, saveEntries, watch } from "./sync.js";

onUpdate(keepDrafts, saveEntries, drawFields, drawLists, drawAnswer, drawEarlier, drawPhrases, drawPreview, drawNotices);

/** Shows the first row, once there is one. */
function begin() {
  if (state.current) return;
  const row = state.rows.get(address.hash.slice(1)) ?? firstToMark();
  if (!row) {
    fillText(part("progress"), state.stopped || state.unreadable ? "" : "There is nothing to mark");
    return;
  }
  part("entry").inert = false;
  show(row);
  recoverDrafts();
  update();
}

/** The marker may be coming from a tab that has just been closed. */
async function comeBack() {
  await catchUp();
  if (state.current) recoverDrafts();
}

document.addEventListener("visibilitychange", () => (document.hidden ? action(enterTyped)() : comeBack()));
addEventListener("beforeunload", (event) => isStuck() && event.preventDefault());
addEventListener("pagehide", () => {
  enterTyped();
  keepDrafts();
  saveAtOnce();
});
watch(begin);
