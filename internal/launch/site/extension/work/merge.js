// Makes one notebook of two copies, cell by cell. A merge never fails and never asks: where a cell
// has two different edits, one stays and the other becomes its rival, a raw cell below it.
// notices.js then has the student choose. internal/classroom/sheet/update.go does the same for files.

import { digest, gradeID, headingOf, isAnswer, isAsHandedOut, nameOf, sameText, typedCells } from "./notebook.js";

/** @import { Cell, Notebook } from "./notebook.js" */

/** The ways in which a cell is known in another copy, the surest first. @type {((cell: Cell) => unknown)[]} */
const marks = [
  (cell) => cell.id && `${cell.id} ${gradeID(cell)}`,
  gradeID,
  (cell) => cell.id,
  (cell) => `${cell.cell_type} ${cell.source}`,
];

/** Maps cells of lead to the same cells in other. @param {Cell[]} lead @param {Cell[]} other */
export function pair(lead, other) {
  /** @type {Map<Cell, Cell>} */
  const partners = new Map();
  const free = [...other];
  for (const mark of marks) {
    for (const cell of lead.filter((c) => !partners.has(c) && mark(c))) {
      const at = free.findIndex((c) => mark(c) === mark(cell));
      if (at >= 0) partners.set(cell, free.splice(at, 1)[0]);
    }
  }
  return partners;
}

/**
 * Returns the cells in the order of lead. One that only other has follows the cell that it followed there.
 * @param {Cell[]} lead
 * @param {Cell[]} other
 * @param {(lead: Cell, other: Cell) => Cell[]} both what becomes of a cell that both have
 * @param {(cell: Cell, inLead: boolean) => Cell[]} one what becomes of a cell that only one has
 */
export function merge(lead, other, both, one) {
  const partners = pair(lead, other);
  const rows = lead.map((cell) => {
    const partner = partners.get(cell);
    return { partner, cells: partner ? both(cell, partner) : one(cell, true) };
  });
  let place = 0;
  for (const cell of other) {
    const at = rows.findIndex((row) => row.partner === cell);
    if (at >= 0) place = at + 1;
    else rows.splice(place++, 0, { partner: cell, cells: one(cell, false) });
  }
  const ids = new Set();
  return rows.flatMap((row) => row.cells).flatMap((cell) => {
    if (ids.has(cell.id) && cell.metadata.krylov_rival) return []; // it was there from an earlier merge
    let { id } = cell;
    for (let n = 2; id && ids.has(id); n++) id = `${cell.id}-${n}`;
    if (id) ids.add(id);
    return [id === cell.id ? cell : { ...cell, id }];
  });
}

const rivalHeading = "[Another version of the cell above. Take what you need from it, and then delete it.]\n";

/** @param {Cell} stays @param {Cell} cell @returns {Cell} */
function rival(stays, cell) {
  return {
    ...(stays.id && { id: "rival-" + digest(`${stays.id} ${cell.source}`, 8) }),
    ...(cell.attachments && { attachments: cell.attachments }),
    cell_type: "raw",
    source: rivalHeading + cell.source,
    metadata: { krylov_rival: { of: nameOf(stays), type: cell.cell_type } },
  };
}

/** The text of a cell, without the heading that a rival has. @param {Cell} cell */
export const ownText = (cell) => cell.source.replace(rivalHeading, "");

/** Returns the cell that a rival stands for. @param {Cell} cell @returns {Cell} */
export function revived(cell) {
  const { id, attachments, metadata } = cell;
  const type = ["code", "markdown"].includes(metadata.krylov_rival.type) ? metadata.krylov_rival.type : "raw";
  const rest = type === "code" ? { outputs: [], execution_count: null } : attachments && { attachments };
  return { id, cell_type: type, source: ownText(cell), metadata: {}, ...rest };
}

/** Returns the text and outputs of a cell, in the place of another. @param {Cell} place @param {Cell} cell @returns {Cell} */
export const inPlaceOf = (place, cell) => ({ ...cell, id: place.id, metadata: place.metadata });

/**
 * Merges what a tab shows with what is stored, both of which have come from base.
 * @param {Notebook} base @param {Notebook} shown @param {Notebook} stored @returns {Notebook}
 */
export function mergeTabs(base, shown, stored) {
  const before = new Map([...pair(shown.cells, base.cells), ...pair(stored.cells, base.cells)]);
  /** @param {Cell} cell */
  const isEdited = (cell) => !before.has(cell) || !sameText(cell, /** @type {Cell} */ (before.get(cell)));
  /** @template T @param {T | undefined} old @param {T} mine @param {T} theirs */
  const later = (old, mine, theirs) => (JSON.stringify(old) === JSON.stringify(theirs) ? mine : theirs);
  /** @param {Cell} mine @param {Cell} theirs */
  function both(mine, theirs) {
    if (sameText(mine, theirs)) return [later(before.get(theirs), mine, theirs)];
    if (!isEdited(mine)) return [theirs];
    return isEdited(theirs) ? [mine, rival(mine, theirs)] : [mine];
  }
  /** @param {Cell} cell */
  const one = (cell) => (isEdited(cell) ? [cell] : []);
  const reordered = String(base.cells.map(nameOf)) !== String(stored.cells.map(nameOf));
  const cells = reordered ? merge(stored.cells, shown.cells, (a, b) => both(b, a), one) : merge(shown.cells, stored.cells, both, one);
  const keys = Object.keys({ ...shown.metadata, ...stored.metadata });
  const metadata = keys.map((key) => [key, later(base.metadata[key], shown.metadata[key], stored.metadata[key])]);
  return { ...stored, cells, metadata: Object.fromEntries(metadata.filter(([, value]) => value !== undefined)) };
}

/** @param {Cell} cell */
const pastMark = (cell) => digest(`${nameOf(cell)} ${cell.source}`, 4);

/** @param {Notebook} notebook */
const pastOf = (notebook) => String(notebook.metadata.krylov_past ?? "").split(" ").filter(Boolean);

/**
 * Returns a notebook that remembers the present texts of some copies. One that is downloaded remembers
 * its own. When two copies meet again, an edit that went on from the other's text is then known as the later.
 * @param {Notebook} notebook @param {Notebook[]} copies @returns {Notebook}
 */
export function remembering(notebook, ...copies) {
  const past = new Set([...pastOf(notebook), ...copies.flatMap((copy) => [...pastOf(copy), ...typedCells(copy).map(pastMark)])]);
  return { ...notebook, metadata: { ...notebook.metadata, krylov_past: [...past].join(" ") } };
}

/** Merges a copy that the student brings into the one that is here. @param {Notebook} here @param {Notebook} brought */
export function mergeCopies(here, brought) {
  /** @param {Cell} cell */
  const isGiven = (cell) => isAsHandedOut(here, cell) || isAsHandedOut(brought, cell);
  /** Whether the latest answer above was brought, since a check's output belongs to that. @type {boolean | undefined} */
  let answerWasBrought;
  /** @param {Cell} mine @param {Cell} theirs */
  function both(mine, theirs) {
    if (sameText(mine, theirs)) return [(answerWasBrought ?? !mine.outputs?.length) ? inPlaceOf(mine, theirs) : mine];
    const mineIsOld = pastOf(brought).includes(pastMark(mine));
    const theirsIsOld = pastOf(here).includes(pastMark(theirs));
    const isBlank = (/** @type {Cell} */ cell) => isGiven(cell) || !cell.source.trim();
    answerWasBrought = !isBlank(theirs) && (isBlank(mine) || (mineIsOld && !theirsIsOld));
    if (answerWasBrought) return [inPlaceOf(mine, theirs)];
    return isBlank(theirs) || (theirsIsOld && !mineIsOld) ? [mine] : [mine, rival(mine, theirs)];
  }
  const cells = merge(here.cells, brought.cells, both, (cell, isHere) => (isHere || (cell.source.trim() && !isGiven(cell)) ? [cell] : []));
  return remembering({ ...here, cells }, brought);
}

/**
 * What a correction has done to a cell. One that is new has no before, and one that is gone no after.
 * @typedef {{ heading: string, before?: string, after?: string, answered?: boolean }} Change
 */

/**
 * Puts the student's work into a corrected notebook, and lists the corrections in its metadata.
 * @param {Notebook} mine @param {Notebook} corrected @returns {Notebook}
 */
export function mergeCorrection(mine, corrected) {
  /** @type {Change[]} */
  const changes = [];
  /** @param {Cell} given @param {Cell} own */
  function both(given, own) {
    const change = { heading: headingOf(corrected.cells, given), after: given.source };
    if (sameText(given, own)) return [own.outputs?.length ? inPlaceOf(given, own) : given];
    if (isAsHandedOut(mine, own)) {
      if (own.source !== given.source) changes.push({ ...change, before: own.source });
      return [given];
    }
    if (isAsHandedOut(mine, given)) return [inPlaceOf(given, own)];
    changes.push(isAnswer(given) ? { ...change, answered: true } : { ...change, before: own.source });
    return isAnswer(given) ? [inPlaceOf(given, own)] : [given, rival(given, own)];
  }
  /** @param {Cell} cell @param {boolean} isNew */
  function one(cell, isNew) {
    if (isNew) {
      changes.push({ heading: headingOf(corrected.cells, cell), after: cell.source });
      return [cell];
    }
    if (!isAsHandedOut(mine, cell)) return [gradeID(cell) ? { ...cell, metadata: {} } : cell];
    if (!isAnswer(cell) && corrected.cells.some((given) => given.source === cell.source)) return [cell]; // the student's copy
    changes.push({ heading: headingOf(mine.cells, cell), before: cell.source });
    return [];
  }
  const cells = merge(corrected.cells, mine.cells, both, one);
  const krylov_changes = [mine.metadata.krylov_changes ?? [], changes].flat();
  return { ...corrected, cells, metadata: { ...mine.metadata, ...corrected.metadata, krylov_changes } };
}
