// Prints Temml's MathML for each formula of a JSON list, or "" for one that it refuses.
// Usage: node temml.js TEMML LIST
(async () => {
  const { readFileSync } = await import("node:fs"), { argv } = await import("node:process");
  const { default: temml } = await import(argv[2]);
  const set = tex => {
    try {
      return temml.renderToString(tex, { displayMode: true, throwOnError: true, wrap: "none", macros: {} });
    } catch {
      return "";
    }
  };
  console.log(JSON.stringify(JSON.parse(readFileSync(argv[3], "utf8")).map(set)));
})();
