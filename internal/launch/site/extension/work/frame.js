// Fits JupyterLab's window to the course: its address, the labels of its tabs, and a phone's screen.

/**
 * Keeps the open document in the address, so that a reload comes back to it and to nothing else.
 * JupyterLab adds to the history as it starts and opens files, and comes straight back from each such
 * place. So all its addresses share one place, and Back leads to the page that the student came from.
 * Returns a function to call with the document's path.
 */
export function followInAddress() {
  const replace = history.replaceState.bind(history);
  let path = new URLSearchParams(location.search).get("path");
  history.pushState = history.replaceState = (state, title, address) => {
    const url = new URL(address ?? location.href, location.href);
    if (path) url.searchParams.set("path", path);
    else url.searchParams.delete("path");
    replace(state, title, url.href.replaceAll("%2F", "/"));
  };
  return (/** @type {string | undefined} */ open) => {
    path = open ?? null;
    history.replaceState(history.state, "");
  };
}

/** @type {Record<string, string>} */
const kinds = { notebooks: "Lesson", exercises: "Sheet", answers: "Answers" };

/** A lesson, its sheet and their answers have one name, so a tab says which it is. @param {any} panel a document's widget */
export function labelTab(panel) {
  panel.title.changed.disconnect(panel._onTitleChanged, panel); // which would rename the file to its label
  function label() {
    const [, folder, name] = /^(notebooks|exercises|answers)\/(\d[^/]*)\.ipynb$/.exec(panel.context.path) ?? [];
    if (name) panel.title.label = `${kinds[folder]} ${name}`;
  }
  panel.context.pathChanged.connect(label);
  label();
}

const isPhone = () => matchMedia("(max-width: 700px)").matches;

/** On a phone the file list makes way for a document. @param {any} shell JupyterLab's */
export function makeRoom(shell) {
  if (isPhone()) shell.collapseLeft();
}

/** @param {any} app JupyterLab */
export function fitPhone({ shell, commands }) {
  if (isPhone()) shell._rightHandler.hide(); // the public toggle cannot hide a bar until the shell itself shows
  // JupyterLite shows the notebook of its address in the file list.
  commands.commandExecuted.connect(function once(/** @type {unknown} */ _, /** @type {any} */ { id, result }) {
    if (id !== "docmanager:show-in-file-browser") return;
    commands.commandExecuted.disconnect(once);
    result.then(() => makeRoom(shell));
  });
}
