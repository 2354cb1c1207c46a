// Joins the keeping of the student's work to JupyterLite.

import { Arrivals, filesIn } from "./arrivals.js";
import { Documents } from "./documents.js";
import { showEarlierVersions } from "./earlier.js";
import { fitPhone, followInAddress, labelTab, makeRoom } from "./frame.js";
import { HandIn } from "./handin.js";
import { element } from "./libraries.js";
import { isNotebookPath } from "./notebook.js";
import { offer, showNotices } from "./notices.js";
import { banner, button, dialog, room } from "./parts.js";
import { revalidateFiles, root, update } from "./site.js";
import { Store } from "./store.js";

revalidateFiles();
const showInAddress = followInAddress();

/** @param {string} name */
const mayHoldWork = (name) => isNotebookPath(name) || /\.zip$/i.test(name);

/** Hands on a folder, a zip or a notebook that is dropped anywhere on the page. @param {(files: [string, Blob][]) => unknown} receive */
function takeDrops(receive) {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    const entries = [...(event.dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const hasFolder = entries.some((entry) => entry.isDirectory);
    if (!hasFolder && !files.some((file) => mayHoldWork(file.name))) return;
    event.preventDefault();
    event.stopPropagation();
    event.target?.dispatchEvent(new DragEvent("dragleave", { bubbles: true })); // which ends the file list's highlight
    if (hasFolder) filesIn(entries).then(receive);
    else receive(files.map((file) => [file.name, file]));
  }, true);
  addEventListener("drop", (event) => event.dataTransfer?.files.length && event.preventDefault()); // or the browser would leave for the file
}

/** @param {(name: string) => Promise<any>} require gives JupyterLab's modules */
export default async function plugin(require) {
  const names = ["services", "docmanager", "apputils", "mainmenu", "filebrowser"].map((name) => `@jupyterlab/${name}`);
  const [{ IDefaultDrive }, { IDocumentWidgetOpener }, { Notification }, { IMainMenu }, { IDefaultFileBrowser, FileBrowserModel }, { Widget }, { MessageLoop }] =
    await Promise.all([...names, "@lumino/widgets", "@lumino/messaging"].map(require));

  /** @type {(app: any, drive: any, opener: any, menu: any, browser: any) => Promise<void>} */
  async function activate(app, drive, opener, menu, browser) {
    const { shell, commands } = app;
    const storage = await drive.storage;
    await storage.ready();
    const store = new Store(drive, storage);
    const alarm = room(Widget, "krylov-alarm", shell, (widget) => shell.add(widget, "header"));
    /** @param {string} text */
    const tell = (text) => void Notification.info(text, { autoClose: 5000 });
    const documents = new Documents(store, (text) => {
      alarm.replaceChildren(...(text ? [banner(text, button("Download my work", async () => tell(await handIn.download())))] : []));
    });
    const handIn = new HandIn(store, documents);
    const arrivals = new Arrivals(store);
    const recovered = documents.recover().catch(console.warn); // it stays for the next start

    /** @param {[string, Blob][]} files */
    async function receive(files, folder = browser.model.path) {
      await documents.saveAll();
      const results = await arrivals.receive(files, folder);
      const notebooks = results.filter(({ path, failed }) => isNotebookPath(path) && !failed);
      for (const { path } of notebooks.filter(({ asks }) => asks || notebooks.length === 1)) await commands.execute("docmanager:open", { path });
      const lines = results.map(({ path, result, failed }) => element("li", { className: failed ? "failed" : "" }, element("b", {}, path), `: ${result}.`));
      dialog("What you have brought", [lines.length ? element("ul", {}, ...lines) : "There was no file in it."]);
    }
    takeDrops(receive);
    const { upload } = FileBrowserModel.prototype;
    /** @this {{ path: string }} @param {File} file @param {string} [folder] */
    FileBrowserModel.prototype.upload = async function (file, folder) {
      if (!mayHoldWork(file.name)) return upload.call(this, file, folder);
      await receive([[file.name, file]], folder ?? this.path);
      return drive.get(""); // JupyterLab would offer to open a file
    };
    const chooser = element("input", { type: "file", multiple: true, hidden: true, id: "krylov-restore" });
    chooser.onchange = () => receive([...(chooser.files ?? [])].map((file) => [file.name, file])).finally(() => (chooser.value = ""));

    /** @type {[string, string, () => unknown][]} */
    const actions = [
      ["krylov:earlier", "Earlier versions", () => documents.saveAll().then(() => showEarlierVersions(store, shell.currentWidget?.context?.path))],
      ["krylov:restore", "Restore my work", () => chooser.click()],
      ["krylov:download", "Download my work", () => handIn.offer(tell)],
    ];
    const bar = Object.assign(new Widget(), { id: "krylov-bar" });
    bar.node.append(element("a", { href: new URL("../index.html", root).href, target: "_blank" }, "The course"), chooser);
    for (const [command, label, execute] of actions) {
      commands.addCommand(command, { label, execute });
      bar.node.append(button(label, execute, command === "krylov:download" ? "" : "plain"));
    }
    menu.fileMenu.addGroup(actions.map(([command]) => ({ command })), 5);
    shell.add(bar, "top", { rank: 1000 });

    const seen = new WeakSet();
    /** @param {any} panel */
    async function adopt(panel) {
      makeRoom(shell);
      if (seen.has(panel) || !panel.context) return;
      seen.add(panel);
      labelTab(panel);
      const { context } = panel;
      context.pathChanged.connect(() => {
        showInAddress(shell.currentWidget?.context?.path);
        const isMerged = [...shell.widgets("main")].some((other) => other.context?.path === context.path && other.context !== context);
        if (isMerged) panel.close();
      });
      // A tab that is closed just after typing is saved, with no question.
      let hasFailed = false;
      MessageLoop.installMessageHook(panel, (/** @type {unknown} */ _, /** @type {{ type: string }} */ message) => {
        if (message.type !== "close-request" || !context.model.dirty || hasFailed) return true;
        documents.save(context).then((isSaved) => {
          hasFailed = !isSaved;
          panel.close();
          hasFailed = false;
        });
        return false;
      });
      await context.ready;
      documents.watch(context);
      if (!context.model.cells || panel.isDisposed) return;
      const notices = room(Widget, `krylov-notices-${panel.id}`, panel, (widget) => panel.contentHeader.addWidget(widget));
      showNotices(context.model, notices.appendChild(element("div", {})));
      await recovered;
      const newer = await update(store, context.path);
      if (newer) notices.prepend(offer(context.model, newer));
    }
    opener.opened.connect((/** @type {unknown} */ _, /** @type {any} */ panel) => adopt(panel));
    for (const panel of shell.widgets("main")) adopt(panel);
    shell.currentChanged.connect(() => showInAddress(shell.currentWidget?.context?.path));
    fitPhone(app);
  }

  return { id: "krylov:work", autoStart: true, requires: [IDefaultDrive, IDocumentWidgetOpener, IMainMenu, IDefaultFileBrowser], activate };
}
