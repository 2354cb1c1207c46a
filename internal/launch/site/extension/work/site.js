// The notebooks as the site has them now. A copy that is saved in the browser hides the site's,
// so each says in its metadata where it is from and which version it is: see course.go.

import { mergeCorrection } from "./merge.js";
import { areCopies, notebookIn, originOf, parse, sealOf } from "./notebook.js";

/** @import { Notebook } from "./notebook.js" */
/** @import { Store } from "./store.js" */

/** The folder of JupyterLite. */
export const root = new URL("../../../", import.meta.url);

/** Makes JupyterLite ask the host whether a list or a file has changed, and not trust the browser's cache. */
export function revalidateFiles() {
  const plain = window.fetch.bind(window);
  const folders = ["api/contents/", "files/"].map((folder) => root.href + folder);
  window.fetch = (address, options) => {
    const isContent = typeof address === "string" && folders.some((folder) => new URL(address, location.href).href.startsWith(folder));
    return plain(address, isContent ? { cache: "no-cache", ...options } : options);
  };
}

/** Returns null if the site lacks the file, or cannot be reached. @param {string} path */
async function fetchJSON(path) {
  const address = new URL(path.split("/").map(encodeURIComponent).join("/"), root);
  return fetch(address, { cache: "no-cache", signal: AbortSignal.timeout(30_000) }).then((response) => response.json()).catch(() => null);
}

/** Returns the versions of the site's notebooks, by path. @returns {Promise<Map<string, string>>} */
export const siteVersions = async () => new Map(Object.entries((await fetchJSON("versions.json")) ?? {}));

/** @param {string} path */
export const fromSite = async (path) => parse(await fetchJSON("files/" + path));

/**
 * Returns the site's notebook, if this is a copy of another version of it. A sheet that has not come from the site goes by its place.
 * @param {Notebook} notebook @param {string} place
 */
export async function correctionOf(notebook, place) {
  const { path = sealOf(notebook) && place, version } = originOf(notebook);
  const given = ((await siteVersions()).get(path) ?? version) === version ? null : await fromSite(path);
  return given && areCopies(given, notebook) ? given : null;
}

/**
 * Returns the student's work in the corrected notebook, or null if it is in that already.
 * Without a seal the work cannot be told from the corrections, and nothing is done.
 * @param {Notebook | null} notebook @param {Notebook | null} correction
 */
export function corrected(notebook, correction) {
  const isBehind = notebook && correction && sealOf(notebook) && originOf(notebook).version !== originOf(correction).version;
  return isBehind ? mergeCorrection(notebook, correction) : null;
}

/** Brings a stored notebook up to date. Returns the correction that could not be made, if any. @param {Store} store @param {string} path */
export async function update(store, path) {
  const notebook = notebookIn(await store.stored(path));
  const correction = notebook && (await correctionOf(notebook, path));
  if (!notebook || !correction || !sealOf(notebook)) return correction;
  await store.change(path, "a correction", (present) => corrected(present, correction));
  return null;
}
