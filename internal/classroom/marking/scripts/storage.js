// The browser's storage for this folder. Where that is refused or full, values last as long as the page.

const prefix = `krylov-mark/${document.body.dataset.folder}/`;

/** What could not be stored. @type {Map<string, string>} */
const unstored = new Map();

/** @param {string} name @returns {any[]} */
export function load(name) {
  try {
    return [...JSON.parse(unstored.get(name) ?? localStorage.getItem(prefix + name) ?? "[]")];
  } catch {
    return [];
  }
}

/** @param {string} name @param {unknown[]} list */
export function store(name, list) {
  const text = JSON.stringify(list);
  try {
    if (list.length > 0) localStorage.setItem(prefix + name, text);
    else localStorage.removeItem(prefix + name);
    unstored.delete(name);
  } catch {
    unstored.set(name, text);
  }
}

/** @param {string} start */
export function namesStarting(start) {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix + start));
    return keys.map((key) => key.slice(prefix.length));
  } catch {
    return [];
  }
}

export const storageFails = () => unstored.size > 0;
