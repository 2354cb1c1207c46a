// Answers an exercise twice, and reports what the check and the earlier versions then show.

async function until(find) {
  for (;;) {
    const found = find();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

async function work() {
  const app = await until(() => window.jupyterapp);
  const { model } = await until(() => [...app.shell.widgets("main")].find((panel) => panel.sessionContext?.session?.kernel?.status === "idle"));
  const cell = model.sharedModel.cells.find(({ id }) => id === "lanczos-step");
  for (const source of ["// first try", cell.source.replace("not attempted", "second try")]) {
    cell.setSource(source);
    await until(() => !model.dirty);
  }
  let report = "";
  for (const [command, part] of [["krylov:download", "dialog details"], ["krylov:earlier", "dialog section"]]) {
    await app.commands.execute(command);
    report += (await until(() => document.querySelector(part))).textContent;
    document.querySelector("dialog").close();
  }
  return report;
}

fetch("/report", { method: "POST", body: await work().catch(String) });
