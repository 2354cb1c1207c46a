// The front page's table of the student's work, read from where the notebooks keep it.

import { element } from "krylov/figures/element.js";

/** @import { Model } from "krylov/work/notebook.js" */

/** Returns the stored files of the folder exercises, and creates no database. @returns {Promise<(Model & { path: string })[]>} */
function storedSheets() {
  return new Promise((resolve) => {
    const opening = indexedDB.open(`JupyterLite Storage - ${new URL("run/", location.href).pathname}`);
    opening.onupgradeneeded = () => opening.transaction?.abort();
    opening.onerror = (event) => (event.preventDefault(), resolve([]));
    opening.onsuccess = () => {
      const database = opening.result;
      if (database.objectStoreNames.contains("files")) {
        const reading = database.transaction("files").objectStore("files").getAll(IDBKeyRange.bound("exercises/", "exercises/\uffff"));
        reading.onsuccess = () => resolve(reading.result);
      } else resolve([]);
      database.close();
    };
  });
}

async function show() {
  const files = await storedSheets().catch(() => []); // the browser may forbid storage
  const place = document.getElementById("the_progress");
  if (files.length === 0) return place?.replaceChildren();
  const [{ fingerprint, isAnswer, isSheet, notebookIn, typedCells }, { readRecord }] =
    await Promise.all([import("krylov/work/notebook.js"), import("krylov/work/record.js")]);
  const record = readRecord();
  const rows = files.flatMap((file) => {
    const notebook = notebookIn(file);
    if (!notebook || !isSheet(notebook) || typedCells(notebook).length === 0) return [];
    const { checked, earned, code, downloaded } = record.sheets[file.path] ?? {};
    const now = fingerprint(notebook);
    const href = `run/lab/index.html?${new URLSearchParams({ path: file.path })}`;
    const texts = [
      `${typedCells(notebook).filter(isAnswer).length} of ${notebook.cells.filter(isAnswer).length}`,
      checked === now ? `${earned} of ${code}` : checked ? "changed since the check" : "not checked",
      downloaded === now ? "yes" : downloaded ? "changed since" : "no",
    ];
    const link = element("a", { href }, file.path.replace(/^exercises\/|\.ipynb$/g, ""));
    return [element("tr", {}, element("td", {}, link), ...texts.map((text) => element("td", {}, text)))];
  });
  if (rows.length === 0) return place?.replaceChildren();
  const head = element("tr", {}, ...["Sheet", "Answers begun", "Points for code", "Downloaded"].map((text) => element("th", {}, text)));
  const when = record.downloaded && new Date(record.downloaded).toLocaleString(undefined, { dateStyle: "long", timeStyle: "short" });
  place?.replaceChildren(
    element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows)),
    element("p", {}, when ? `You last downloaded your work on ${when}.` : "This browser has no record of a download of your work."),
  );
  document.getElementById("to_the_work")?.removeAttribute("hidden");
}

show();
document.addEventListener("visibilitychange", () => document.hidden || show());
