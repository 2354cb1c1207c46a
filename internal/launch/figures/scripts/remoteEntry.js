// The entry of the extension, in the form that JupyterLab expects of a bundler's output.
(() => {
  // The kernel is fetched and started while JupyterLab loads.
  const plugins = import(new URL("plugins.js", document.currentScript.src));
  let shared;
  const require = async (name) => (await Object.values(shared[name])[0].get())();

  (window._JUPYTERLAB ??= {}).krylov = {
    init(scope) {
      shared = scope;
    },
    async get() {
      const list = await (await plugins).default(require);
      return () => ({ __esModule: true, default: list });
    },
  };
})();
