// Makes the cells and live figures of a page run where they stand.

import { button, element, write } from "krylov/figures/element.js";
import { Cell } from "./cell.js";
import { Edits } from "./edits.js";
import { followLink } from "./links.js";
import { Session } from "./session.js";

const notebook = document.body.dataset.notebook ?? "";
const session = new Session(notebook.slice(0, notebook.lastIndexOf("/")));
// The front page shows the course's own figure, whatever the reader has done to its lesson.
const edits = document.body.classList.contains("front") ? null : new Edits(notebook);

let number = 0;
export const cells = [...document.querySelectorAll(".cell[data-cell]")].map((found) => {
  const node = /** @type {HTMLElement} */ (found);
  const name = "try" in node.dataset ? `“Try it” ${node.dataset.cell?.split("-")[1]}` : `cell ${++number}`;
  return new Cell(node, name, session, edits);
});
session.cells = cells;

function showStatus() {
  const words = element("span", {});
  const stop = button("Stop", () => session.stop());
  const status = element("div", { className: "go-status", hidden: true }, element("span", { role: "status" }, words), stop);
  (document.querySelector("body > main") ?? document.body).append(status);
  session.onchange = () => {
    const { progress, busy, kernel } = session;
    write(words, progress);
    status.hidden = progress === "";
    status.dataset.state = kernel.state === "loading" ? "loading" : busy ? "busy" : "ready";
    stop.hidden = !busy;
    for (const cell of cells) {
      if (cell.node.classList.contains("running")) cell.showProgress();
      for (const figure of cell.outputs.figures) figure.showProgress();
    }
  };
}

let markings = 0;

// An output is stale if its cell has changed, or anything that the cell needs. Only the kernel can
// tell the second. Without it any edit above counts, and with it the marks follow after a pause.
async function markStale() {
  const marking = ++markings;
  const loaded = session.kernel.state === "started";
  cells.forEach((cell, i) => {
    if (cell.source !== cell.lastRun) cell.stale = "Out of date: the code has changed since this output. Run it.";
    else if (!loaded && cell.signature === null) {
      cell.stale = cells.slice(0, i).some((above) => above.edited) ? "Perhaps out of date: you have changed a cell above." : "";
    }
  });
  if (session.kernel.state === "off") return;
  await new Promise((resolve) => setTimeout(resolve, 150));
  const signatures = marking === markings && (await session.signatures().catch(() => null));
  if (!signatures || marking !== markings) return;
  cells.forEach((cell, i) => {
    const changed = signatures.now[i] !== (cell.signature ?? signatures.original[i]);
    if (cell.source === cell.lastRun) cell.stale = changed ? "Out of date: a cell above, which this one needs, has changed. Run it." : "";
  });
}

// A lesson may be published again without a cell that the reader has changed.
function showOrphans() {
  const ids = edits?.ids().filter((id) => !cells.some((cell) => cell.id === id)) ?? [];
  for (const id of document.querySelector(".reveal") ? [] : ids) {
    const remove = button("Delete it", () => edits?.set(id, null) && orphan.remove());
    const note = element("p", { className: "aside" }, "Your version of a cell that this lesson no longer has. ", remove);
    const orphan = element("div", { className: "cell orphan" }, note, element("pre", { className: "go" }, edits?.get(id)?.source ?? ""));
    const main = document.querySelector("main");
    main?.insertBefore(orphan, main.querySelector(":scope > .turn"));
  }
}

showStatus();
showOrphans();
for (const cell of cells) cell.onchange = markStale;
if (edits) {
  edits.onchange = (id) => {
    cells.find((cell) => cell.id === id)?.restore();
    void markStale();
  };
}
addEventListener("beforeunload", (event) => cells.some((cell) => cell.unsaved) && event.preventDefault());
void markStale();
followLink(cells);
