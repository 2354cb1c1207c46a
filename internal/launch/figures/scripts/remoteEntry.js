// The entry of the extension, in the form that JupyterLab expects of a bundler's output.
// It loads the plugins.js beside it.
(() => {
  /** @typedef {Record<string, Record<string, { get(): Promise<() => unknown> }>>} Packages by name and version */

  // The site's kernel is fetched and started while JupyterLab loads.
  const plugins = import(new URL("plugins.js", /** @type {HTMLScriptElement} */ (document.currentScript).src).href);
  /** @type {Packages} */
  let shared;
  /** @param {string} name */
  const require = async (name) => (await Object.values(shared[name])[0].get())();

  const page = /** @type {{ _JUPYTERLAB?: Record<string, object> }} */ (window);
  (page._JUPYTERLAB ??= {}).krylov = {
    /** @param {Packages} scope */
    init(scope) {
      shared = scope;
    },
    async get() {
      const list = await (await plugins).default(require);
      return () => ({ __esModule: true, default: list });
    },
  };
})();
