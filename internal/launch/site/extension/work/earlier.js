// The dialog "Earlier versions".

import { budget } from "./history.js";
import { element, strFromU8 } from "./libraries.js";
import { inPlaceOf, merge, ownText, pair } from "./merge.js";
import { areCopies, bytesOf, headingOf, notebookIn, typedCells } from "./notebook.js";
import { beside, button, dialog } from "./parts.js";

/** @import { Version } from "./history.js" */
/** @import { Cell, Notebook } from "./notebook.js" */
/** @import { Store } from "./store.js" */

/** Returns a notebook with some cells of an earlier version. @param {Notebook | null} present @param {Notebook} earlier @param {Cell[]} chosen */
function putBack(present, earlier, chosen) {
  if (!present) return earlier;
  /** A version lacks the pictures that stayed. @param {Cell} now @param {Cell} then */
  const pictured = (now, then) => (then.cell_type === "code" || !now.attachments ? then : { ...then, attachments: { ...now.attachments, ...then.attachments } });
  const cells = merge(present.cells, earlier.cells,
    (now, then) => [chosen.includes(then) ? inPlaceOf(now, pictured(now, then)) : now],
    (cell, isPresent) => (isPresent || chosen.includes(cell) ? [cell] : []));
  return { ...present, cells };
}

/**
 * Returns what a version has that the file lacks now, with buttons to put it back.
 * @param {Store} store @param {Version} version @param {(task: Promise<unknown>) => void} after
 */
async function preview(store, version, after) {
  const { path } = version;
  const occasion = "an earlier text was put back";
  const [earlier, file] = await Promise.all([store.history.read(version), store.read(path)]);
  if (typeof earlier === "string") {
    const now = file && file.type !== "directory" ? strFromU8(bytesOf(file)) : "";
    const write = () => store.exclusively(occasion, () => store.save(path, { type: "file", format: "text", content: earlier }));
    return now === earlier ? [] : [element("section", {}, beside(earlier, now), button("Put this back", () => after(write())))];
  }
  const present = notebookIn(file);
  const successors = pair(earlier.cells, present?.cells ?? []);
  const differing = typedCells(earlier).filter((cell) => {
    const next = successors.get(cell);
    if (cell.metadata.krylov_rival && present?.cells.some((now) => now.source === ownText(cell))) return false; // it was chosen
    return next?.source !== cell.source || Object.keys(cell.attachments ?? {}).some((name) => !(name in (next.attachments ?? {})));
  });
  /** @param {string} label @param {(now: Notebook | null) => Notebook} edit */
  const action = (label, edit) => button(label, () => after(store.change(path, occasion, edit)));
  const isWhole = !present || !areCopies(present, earlier);
  const sections = differing.map((cell) =>
    element("section", {}, element("h3", {}, headingOf(earlier.cells, cell)), beside(ownText(cell), successors.get(cell)?.source ?? ""),
      present ? action("Put this back", (now) => putBack(now, earlier, [cell])) : ""));
  if (sections.length > 0 && isWhole) sections.unshift(element("section", {}, action("Put the notebook back", () => earlier)));
  else if (sections.length > 1) sections.unshift(element("section", {}, action("Put all of these back", (now) => putBack(now, earlier, differing))));
  return sections;
}

/** @param {Version} version */
function label({ time, occasion, excerpt }) {
  return `${new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" })}, before ${occasion}: ${excerpt}`;
}

/** @param {Store} store @param {string} [path] of the open notebook */
export async function showEarlierVersions(store, path) {
  const all = await store.history.list();
  const about = element("p", { className: "krylov-faint" },
    `A version is kept whenever a save would take away text of yours. Beyond ${budget / 1e6} MB, the old ones that differ least go first.`);
  if (all.length === 0) return void dialog("Earlier versions", [element("p", {}, "There are none yet."), about]);
  const paths = [...new Set(all.map((version) => version.path))];
  const files = element("select", { onchange: listVersions }, ...paths.map((name) => new Option(name, name, false, name === path)));
  const versions = element("select", { size: 6, ariaLabel: "Version", className: "krylov-versions", onchange: () => show() });
  const shown = element("div", {});
  const ofFile = () => all.filter((version) => version.path === files.value);

  function listVersions() {
    versions.replaceChildren(...ofFile().map((version, i) => new Option(label(version), "", false, i === 0)));
    show();
  }
  async function show(news = "") {
    const selected = () => ofFile()[versions.selectedIndex];
    const version = selected();
    /** @param {Promise<unknown>} task */
    const after = (task) => task.then(() => show(`It is back in ${version.path}.`), (error) => show(`It could not be put back: ${error.message}`));
    const sections = await preview(store, version, after).catch((error) => [`This version cannot be read: ${error.message}`]);
    const status = news || (sections.length === 0 ? "The file has all of this now." : "The marked lines differ from the file as it is now.");
    if (version === selected()) shown.replaceChildren(element("p", { role: "status" }, status), ...sections);
  }
  dialog("Earlier versions", [about, element("label", {}, "File ", files), versions, shown]);
  listVersions();
}
