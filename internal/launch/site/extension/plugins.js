// Joins the parts of the extension to JupyterLite.

import figures from "./figures/plugins.js";
import { registerKernel } from "./kernel.js";
import work from "./work/plugin.js";

const style = Object.assign(document.createElement("link"), { rel: "stylesheet", href: new URL("style.css", import.meta.url) });
document.head.append(style);

export default async function plugins(require) {
  const [lite, { Notification }] = await Promise.all(["@jupyterlite/services", "@jupyterlab/apputils"].map(require));

  const kernel = {
    id: "krylov:kernel",
    autoStart: true,
    requires: [lite.IKernelSpecs, lite.IKernelClient],
    activate(app, specs, client) {
      registerKernel({ app, specs, client, BaseKernel: lite.BaseKernel, Notification });
    },
  };

  return [kernel, await work(require), ...(await figures(require))];
}
