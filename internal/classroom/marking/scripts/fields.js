// The fields for the points and the comment.

import { commentField, fillText, part, pointsField } from "./dom.js";
import { enterTyped, type } from "./editing.js";
import { sameComment, samePoints } from "./marks.js";
import { action, state, update } from "./state.js";

/**
 * @import {Mark} from "./marks.js"
 * @import {Row} from "./row.js"
 */

const labels = {
  proof: { points: "Points", comment: "Comment", best: "full marks" },
  code: { points: "Override", comment: "Reason", best: "full marks" },
  penalty: { points: "Take off", comment: "Reason", best: "waive" },
};

/**
 * The points as they were typed, with the keys that were taken for commands after them. If the number goes
 * on, those were part of it: 1e3 is not a 1, the comment on e, and a 3.
 * @type {Mark | undefined}
 */
let spelt;

/** Is told of each key that is obeyed where it might have been typed. @type {(row: Row, key: string) => void} */
export function noteCommand(row, key) {
  const midNumber = pointsField.value !== "" && pointsField.selectionStart === pointsField.selectionEnd;
  spelt ??= midNumber ? row.shown : undefined;
  if (spelt) spelt = { ...spelt, points: spelt.points + key };
}

export function endSpelling() {
  spelt = undefined;
}

/** Counts the words that were typed. Each is a step to undo. */
let words = 0;

/** @type {(name: keyof Mark, text: string, event: Event) => void} */
function onInput(name, text, event) {
  const { inputType = "", data } = /** @type {InputEvent} */ (event);
  const row = state.current;
  // The browser's own undo knows nothing of students. What it has put into a field is drawn over.
  if (row && !inputType.startsWith("history")) {
    const goesOn = spelt && inputType.startsWith("insert") && { ...spelt, points: spelt.points + (data ?? "") };
    type(row, goesOn || { [name]: text }, [state.visit, name, inputType, words].join());
    state.written ||= name === "comment";
    if (data === " " || !["insertText", "insertCompositionText", "deleteContentBackward"].includes(inputType)) words++;
  }
  endSpelling();
  update();
  if (name === "points" && pointsField.value !== text) pointsField.selectionStart = pointsField.value.length;
}

pointsField.addEventListener("input", (event) => onInput("points", pointsField.value, event));
commentField.addEventListener("input", (event) => onInput("comment", commentField.value, event));
for (const field of [pointsField, commentField]) {
  field.addEventListener("blur", () => {
    endSpelling();
    if (state.touched) action(enterTyped)();
  });
}
addEventListener("pointerdown", endSpelling);

let drawnVisit = 0;

export function drawFields() {
  const row = state.current;
  if (!row) return;
  const { points, comment } = row.shown;
  // "2," and "so " are saved as "2" and "so", and the marker may be about to go on.
  const tidied = drawnVisit === state.visit && !row.draft;
  drawnVisit = state.visit;
  if (pointsField.value !== points && !(tidied && samePoints(pointsField.value, points))) {
    pointsField.value = points;
    if (document.activeElement === pointsField) pointsField.select();
  }
  if (commentField.value !== comment && !(tidied && sameComment(commentField.value, comment))) {
    commentField.value = comment;
  }

  const label = labels[row.question.kind];
  fillText(part("points-label"), label.points);
  fillText(part("comment-label"), label.comment);
  fillText(part("best"), label.best);
  fillText(part("most"), `of ${row.question.points}`);
  pointsField.placeholder = row.default;
  pointsField.ariaInvalid = String(row.fault !== "");
}
