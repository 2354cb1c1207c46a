// What was last checked and downloaded, for the front page. Each is tied to a sheet's fingerprint,
// so that nothing is claimed of a sheet that has changed since.

/** @typedef {{ downloaded?: string, checked?: string, earned?: number, code?: number }} SheetRecord */
/** @typedef {{ downloaded?: number, sheets: Record<string, SheetRecord> }} WorkRecord */

const key = `krylov work ${new URL(".", import.meta.url).pathname}`;

/** @returns {WorkRecord} */
export function readRecord() {
  try {
    return { sheets: {}, ...JSON.parse(localStorage.getItem(key) ?? "{}") };
  } catch {
    return { sheets: {} };
  }
}

/** @param {(record: WorkRecord) => void} edit */
export function changeRecord(edit) {
  const record = readRecord();
  edit(record);
  try {
    localStorage.setItem(key, JSON.stringify(record));
  } catch {
    // The front page then says less.
  }
}
