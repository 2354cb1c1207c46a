// The file list, as the kernel's file system asks for it.

import { bytesOf, fileModel } from "./work/notebook.js";

// serveFiles returns a function that answers with a value, or with the code of an error.
export function serveFiles(contents) {
  const operations = {
    async stat(path) {
      const model = await contents.get(path, { content: false }).catch(() => null);
      return model && { folder: model.type === "directory", size: model.size ?? 0, modified: Date.parse(model.last_modified) };
    },
    list: async (path) => (await contents.get(path, { content: true })).content.map((model) => model.name),
    read: async (path) => bytesOf(await contents.get(path, { content: true })),
    write: async (path, bytes) => void (await contents.save(path, fileModel(bytes))),
    mkdir: async (path) => void (await contents.save(path, { type: "directory", format: "json" })),
    remove: (path) => contents.delete(path),
  };
  return (operation, args) =>
    operations[operation](...args).then(
      (value) => ({ value }),
      (error) => ({ code: error.name === "QuotaExceededError" ? "ENOSPC" : "EIO" }),
    );
}
