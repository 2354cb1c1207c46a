// A lock that all tabs share. It is a transaction on an empty database, since
// a browser's own locks exist only under HTTPS.

/** @param {string} name @returns {Promise<IDBDatabase>} */
function open(name) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name);
    opening.onupgradeneeded = () => opening.result.createObjectStore("lock");
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
}

/** Waits for the lock, and returns the function that releases it. @param {string} name @returns {Promise<() => void>} */
async function acquire(name) {
  const database = await open(name);
  const transaction = database.transaction("lock", "readwrite");
  database.close(); // once the transaction has ended
  let isWanted = true;
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error);
    // A transaction lasts as long as it is asked something.
    (function hold() {
      transaction.objectStore("lock").get(0).onsuccess = () => {
        resolve(() => (isWanted = false));
        if (isWanted) hold();
      };
    })();
  });
}

/** Returns a function that runs tasks one at a time. Where storage is forbidden, no other tab shares the files. @param {string} name */
export function lock(name) {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /** @template T @param {() => Promise<T>} task @returns {Promise<T>} */
  return (task) => {
    const result = last.then(async () => {
      const release = await acquire(name).catch(() => null);
      return await task().finally(release);
    });
    last = result.catch(() => {});
    return result;
  };
}
