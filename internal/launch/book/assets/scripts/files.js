// The files that a page's cells see: the site's, and over them what the cells write, until the page is left.

/** Bytes, "folder", or null for what has been removed. @type {Map<string, Uint8Array | "folder" | null>} */
const written = new Map();
/** @type {Map<string, { name: string, type: string, size: number }[]>} */
const listings = new Map();

/** @type {(path: string) => [string, string]} */
const split = (path) => [path.slice(0, Math.max(path.lastIndexOf("/"), 0)), path.slice(path.lastIndexOf("/") + 1)];

/** @param {string} path */
async function fromSite(path) {
  const address = path.split("/").filter(Boolean).map(encodeURIComponent).join("/");
  const response = await fetch(new URL(`../../run/${address}`, import.meta.url));
  if (!response.ok) throw new Error(`the site answers ${response.status}`);
  return response;
}

/** @param {string} folder */
async function listing(folder) {
  if (!listings.has(folder)) {
    const [parent, name] = split(folder);
    const exists = folder === "" || (await listing(parent)).some((entry) => entry.name === name && entry.type === "directory");
    listings.set(folder, exists ? (await (await fromSite(`api/contents/${folder}/all.json`)).json()).content : []);
  }
  return listings.get(folder) ?? [];
}

/** @type {Record<string, (path: string, bytes: Uint8Array) => unknown>} */
const operations = {
  async stat(path) {
    const own = path === "" ? "folder" : written.get(path);
    if (own !== undefined) return own && { folder: own === "folder", size: own === "folder" ? 0 : own.length, modified: 0 };
    const [folder, name] = split(path);
    const entry = (await listing(folder)).find((entry) => entry.name === name);
    return entry && { folder: entry.type === "directory", size: entry.size, modified: 0 };
  },
  async list(path) {
    const names = new Set((await listing(path)).map((entry) => entry.name));
    for (const [other, content] of written) {
      const [folder, name] = split(other);
      if (folder === path) names[content ? "add" : "delete"](name);
    }
    return [...names];
  },
  read: async (path) => written.get(path) ?? new Uint8Array(await (await fromSite(`files/${path}`)).arrayBuffer()),
  write: (path, bytes) => void written.set(path, bytes),
  mkdir: (path) => void written.set(path, "folder"),
  remove: (path) => void written.set(path, null),
};

/**
 * Answers the worker's file system with a value, or with the code of an error.
 * @param {string} operation
 * @param {[string, Uint8Array]} args
 */
export async function answer(operation, args) {
  try {
    return { value: await operations[operation](...args) };
  } catch {
    return { code: "EIO" };
  }
}
