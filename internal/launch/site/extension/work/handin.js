// "Download my work": what a fresh run of each sheet earns, and the zip.

import { program } from "../process.js";
import { element, strFromU8, strToU8, zipSync } from "./libraries.js";
import { remembering } from "./merge.js";
import { bytesOf, fileModel, fingerprint, isNotebookPath, isSheet, notebookIn, originOf, typedCells, withoutOutputs } from "./notebook.js";
import { button, count, dialog } from "./parts.js";
import { changeRecord } from "./record.js";
import { fromSite, update } from "./site.js";
import { Command } from "./spawn.js";

/** @import { Documents } from "./documents.js" */
/** @import { Model, Notebook } from "./notebook.js" */
/** @import { Store } from "./store.js" */
/**
 * What cmd/browser answers.
 * @typedef {{ title: string, manual: boolean, status: string, score: number, points: number, message: string, notes: string[] }} Answer
 * @typedef {{ answers: Answer[], notes: string[], earned: number, code: number, written: number }} Preview
 */

/**
 * Returns the files beside a sheet that its code names, in base 64. The judge keeps those that the given cells name.
 * @param {Store} store @param {string} path @param {Notebook} notebook
 */
async function dataOf(store, path, notebook) {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const text = notebook.cells.map((cell) => [cell.source].flat().join("")).join("\n");
  const names = [...text.matchAll(/"([^"\n]+)"|`([^`\n]+)`|[\p{L}\p{N}_./-]+\.[\p{L}\p{N}]+/gu)].map((found) => (found[1] ?? found[2] ?? found[0]).replace(/^\.\//, ""));
  const files = await Promise.all([...new Set(names)].filter((name) => !/(^|\/)\./.test(name) && !isNotebookPath(name)).map(async (name) => {
    const model = await store.read(folder + name);
    return model?.type === "file" ? [[name, fileModel(bytesOf(model)).content]] : [];
  }));
  return Object.fromEntries(files.flat());
}

/** Runs krylov check. @param {Store} store @param {string} path @param {Notebook} notebook @param {AbortSignal} signal @returns {Promise<Preview>} */
async function check(store, path, notebook, signal) {
  const files = await dataOf(store, path, notebook);
  const origin = originOf(notebook);
  const blank = origin.path ? await fromSite(origin.path) : null;
  const original = blank && originOf(blank).version === origin.version ? JSON.stringify(blank) : "";
  const module = await program().catch((error) => Promise.reject(new Error(`the kernel could not be loaded (${error.message})`)));
  signal.throwIfAborted();
  const command = new Command(module, ["check"]);
  signal.addEventListener("abort", () => command.kill());
  // Of the outputs, the judge asks only what a check shows.
  const cells = notebook.cells.map((cell) => (cell.metadata.nbgrader?.grade ? cell : withoutOutputs(cell)));
  command.write(strToU8(JSON.stringify({ path, original, files, notebook: JSON.stringify({ ...notebook, cells }) }) + "\n"));
  const reply = await command.read(Infinity); // which is written in one piece
  command.kill();
  if (reply.length === 0) throw new Error(command.stderr.split("\n", 1)[0] || "the check was stopped");
  return JSON.parse(strFromU8(reply));
}

/** @param {Answer} answer */
function answerRow({ title, manual, status, score, points, message, notes }) {
  const [sign, className] = status === "passed" ? ["✓", "passed"] : status === "partly right" ? ["◐", ""] : manual || status === "not attempted" ? ["·", ""] : ["✗", "failed"];
  const remarks = [...(message ? [element("pre", {}, message)] : []), ...notes.map((note) => element("p", {}, `Note: ${note}.`))];
  return element("tr", { className },
    element("td", {}, sign),
    element("td", {}, title, element("span", { className: "krylov-faint" }, ` ${status}`), ...remarks),
    element("td", {}, manual ? `up to ${points}` : `${score} of ${points}`));
}

/** @param {string} path @param {Preview} preview @param {boolean} isOpen */
function report(path, { answers, notes, earned, code, written }, isOpen) {
  const total = `${earned} of ${count(code, "point")} for code${written ? `, and up to ${written} for written answers` : ""}`;
  const open = isOpen || answers.some((answer) => answer.notes.length > 0 || (!answer.manual && !["passed", "not attempted"].includes(answer.status)));
  return element("details", { open }, element("summary", {}, element("b", {}, path), `: ${total}`),
    element("table", {}, ...answers.map(answerRow)), ...notes.map((note) => element("p", {}, `Note: ${note}.`)));
}

export class HandIn {
  #store;
  #documents;
  /** By the fingerprint of the sheet. @type {Map<string, Preview>} */
  #previews = new Map();

  /** @param {Store} store @param {Documents} documents */
  constructor(store, documents) {
    this.#store = store;
    this.#documents = documents;
    const { drive } = store;
    for (const name of ["getDownloadUrl", "copy"]) {
      const method = drive[name].bind(drive);
      drive[name] = async (/** @type {string} */ path, /** @type {string | undefined} */ folder) => {
        await this.#remember([path]).catch(console.warn);
        return method(path, folder);
      };
    }
  }

  /** Prepares notebooks for the day when their copies come back. @param {string[]} paths */
  async #remember(paths) {
    await this.#documents.saveAll();
    for (const path of paths.filter(isNotebookPath)) {
      if (!(await this.#store.stored(path))) continue;
      await this.#store.change(path, "a download", (notebook) => {
        const next = notebook && remembering(notebook, notebook);
        return next?.metadata.krylov_past === (notebook?.metadata.krylov_past ?? "") ? null : next;
      });
    }
  }

  /** Returns the student's files, the newest first. What is on the screen counts, whether or not it could be saved. */
  async #collect() {
    /** @type {Map<string, Model>} */
    const files = new Map();
    const isWhole = await this.#store.storage.iterate((/** @type {Model} */ model, /** @type {string} */ path) => {
      if (model.type !== "directory") files.set(path, model);
    }).then(() => true, () => false);
    for (const [path, model] of this.#documents.unsaved()) files.set(path, model);
    for (const [path, model] of files) {
      if (notebookIn(model)?.metadata.krylov_answers) files.delete(path); // the model answers are nobody's work
    }
    return { isWhole, files: [...files].sort(([, a], [, b]) => b.last_modified.localeCompare(a.last_modified)) };
  }

  async #begunSheets() {
    return (await this.#collect()).files.flatMap(([path, model]) => {
      const notebook = notebookIn(model);
      return notebook && isSheet(notebook) && typedCells(notebook).length > 0 ? [{ path, notebook }] : [];
    });
  }

  /** Downloads the zip, and returns a sentence on it. */
  async download() {
    const remembered = this.#store.paths().then((paths) => this.#remember(paths)).catch(console.warn);
    await Promise.race([remembered, new Promise((resolve) => setTimeout(resolve, 3000))]); // nothing may hold the download up
    const { files, isWhole } = await this.#collect();
    if (files.length === 0) return isWhole ? "You have not changed any file yet." : "The browser's storage cannot be read.";
    const zip = zipSync(Object.fromEntries(files.map(([path, model]) => [path, [bytesOf(model), { mtime: model.last_modified }]])));
    const href = URL.createObjectURL(new Blob([zip], { type: "application/zip" }));
    element("a", { href, download: "my-work.zip" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 600_000);
    if (!isWhole) return "The browser's storage cannot be read, so my-work.zip holds only what is open and changed.";
    changeRecord((record) => {
      record.downloaded = Date.now();
      for (const [path, model] of files) {
        const notebook = notebookIn(model);
        if (notebook && isSheet(notebook)) (record.sheets[path] ??= {}).downloaded = fingerprint(notebook);
      }
    });
    return `my-work.zip is among your downloads, with ${count(files.length, "file")}.`;
  }

  /** Shows the dialog, if there is a sheet to check, and otherwise downloads at once. @param {(text: string) => void} tell */
  async offer(tell) {
    if ((await this.#begunSheets()).length === 0) return tell(await this.download());
    const list = element("div", { className: "krylov-previews" });
    const status = element("p", { role: "status" });
    const about = element("p", { className: "krylov-faint" },
      "Each sheet is run afresh from the top, as the grader will run it. These are the checks that you can see: the grader may try other inputs too. You need not wait for them.");
    const download = button("Download my-work.zip", async () => (status.textContent = await this.download().catch((error) => `The download failed: ${error.message}`)));
    const node = dialog("Before you hand in", [about, list], download);
    node.querySelector("footer")?.prepend(status);
    let checking = new AbortController();
    node.addEventListener("close", () => checking.abort());
    const start = () => {
      checking.abort();
      checking = new AbortController();
      this.#checkAll(list, checking.signal, start);
    };
    start();
  }

  /** @param {HTMLElement} list @param {AbortSignal} signal @param {() => void} again */
  async #checkAll(list, signal, again) {
    list.replaceChildren(element("p", {}, "Looking for corrections…"));
    await this.#documents.saveAll();
    await Promise.allSettled((await this.#begunSheets()).map(({ path }) => update(this.#store, path)));
    const sheets = await this.#begunSheets();
    const rows = sheets.map(({ path }) => element("p", {}, element("b", {}, path), ": waiting…"));
    if (signal.aborted) return;
    list.replaceChildren(...this.#warnings(sheets, again), ...rows);
    for (const [i, { path, notebook }] of sheets.entries()) {
      const say = (/** @type {string} */ text) => rows[i].lastChild?.replaceWith(text);
      const checked = fingerprint(notebook);
      say(": checking…");
      try {
        const preview = this.#previews.get(path + checked) ?? (await check(this.#store, path, notebook, signal));
        this.#previews.set(path + checked, preview);
        changeRecord((record) => Object.assign((record.sheets[path] ??= {}), { checked, earned: preview.earned, code: preview.code }));
        rows[i].replaceWith(report(path, preview, i === 0));
      } catch (error) {
        if (signal.aborted) return;
        say(` could not be checked: ${/** @type {Error} */ (error).message}.`);
      }
    }
  }

  /** Tells of work that the grader would not count. @param {{ path: string, notebook: Notebook }[]} sheets @param {() => void} again */
  #warnings(sheets, again) {
    /** @param {(Node | string)[]} content */
    const warning = (...content) => element("p", { className: "krylov-warning" }, ...content);
    return sheets.flatMap(({ path, notebook }) => {
      const origin = originOf(notebook).path;
      const copies = sheets.filter((sheet) => origin && originOf(sheet.notebook).path === origin).map((sheet) => sheet.path);
      const home = copies.find((copy) => copy === origin) ?? copies[0] ?? path;
      const join = button("Merge them", () => this.#store.drive.rename(path, home).then(again, (/** @type {Error} */ error) => join.replaceWith(error.message)));
      return [
        ...(path === home ? [] : [warning(`${path} and ${home} are the same sheet, and only the better one will count. `, join)]),
        ...(notebook.cells.some((cell) => cell.metadata.krylov_rival) ? [warning(`A cell of ${path} has two versions. Open the sheet, and choose one.`)] : []),
      ];
    });
  }
}
