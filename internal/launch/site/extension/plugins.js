// Joins the parts of the extension to JupyterLite.

import figures from "./figures/plugins.js";
import { registerKernel } from "./kernel.js";
import { banner, button } from "./page.js";
import { offerNewerVersion } from "./versions.js";
import { Work } from "./work.js";

const style = Object.assign(document.createElement("link"), { rel: "stylesheet", href: new URL("style.css", import.meta.url) });
document.head.append(style);

// JupyterLab adds to the history as it starts and opens files, and comes straight back from each such place.
// So all its addresses share one place, and Back leads to the page that the student came from.
history.pushState = history.replaceState;

export default async function plugins(require) {
  const names = ["@jupyterlite/services", "@jupyterlab/services", "@jupyterlab/docmanager", "@jupyterlab/apputils", "@jupyterlab/mainmenu", "@lumino/widgets"];
  const [lite, { IDefaultDrive }, { IDocumentWidgetOpener }, { Notification }, { IMainMenu }, { Widget }] = await Promise.all(names.map(require));

  const kernel = {
    id: "krylov:kernel",
    autoStart: true,
    requires: [lite.IKernelSpecs, lite.IKernelClient],
    activate(app, specs, client) {
      registerKernel({ app, specs, client, BaseKernel: lite.BaseKernel, Notification });
    },
  };

  const work = {
    id: "krylov:work",
    autoStart: true,
    requires: [IDefaultDrive, IDocumentWidgetOpener, IMainMenu],
    activate(app, drive, opener, menu) {
      const label = "Download my work";
      const download = () => app.commands.execute("krylov:download");
      const alarm = new Widget();
      alarm.id = "krylov-alarm";
      app.shell.add(alarm, "header");
      const room = document.createElement("div");
      alarm.node.append(room);
      // JupyterLab places its parts by their least sizes.
      new ResizeObserver(() => {
        alarm.parent.node.style.minHeight = alarm.node.style.minHeight = `${room.offsetHeight}px`;
        alarm.parent.fit();
        app.shell.fit();
      }).observe(room);
      const work = new Work(drive, (text) => room.replaceChildren(...(text ? [banner(text, button(label, download))] : [])));

      app.commands.addCommand("krylov:download", {
        label,
        execute: async () => (await work.download()) || Notification.info("You have not changed any file yet.", { autoClose: 5000 }),
      });
      menu.fileMenu.addGroup([{ command: "krylov:download" }], 5);
      const bar = new Widget();
      bar.id = "krylov-bar";
      const home = Object.assign(document.createElement("a"), { textContent: "The course", href: new URL("../../../index.html", import.meta.url), target: "_blank" });
      bar.node.append(home, button(label, download));
      app.shell.add(bar, "top", { rank: 1000 });

      const seen = new WeakSet();
      opener.opened.connect(async (_, panel) => {
        if (seen.has(panel)) return;
        seen.add(panel);
        await panel.context.ready;
        work.watch(panel.context);
        await offerNewerVersion(app, panel, Widget);
      });
    },
  };

  return [kernel, work, ...(await figures(require))];
}
