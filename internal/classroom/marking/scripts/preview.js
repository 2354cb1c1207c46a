// The comment as the student will read it.

import { request } from "./api.js";
import { fillHTML, part } from "./dom.js";
import { state } from "./state.js";

let drawnVisit = 0;
/** What was last asked for. */
let asked = "";
let busy = false;

/** Asks for one comment at a time, so that quick typing skips some. */
export async function drawPreview() {
  const { visit } = state;
  const comment = state.current?.shown.comment.trim() ?? "";
  if (visit !== drawnVisit || !comment || state.stopped) {
    asked = "";
    fillHTML(part("preview"), "");
  }
  drawnVisit = visit;
  if (busy || state.stopped || comment === asked) return;
  busy = true;
  asked = comment;
  const reply = await request("POST", "preview", comment);
  busy = false;
  if (visit === state.visit) fillHTML(part("preview"), reply?.value ?? "");
  drawPreview();
}
