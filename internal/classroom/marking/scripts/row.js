// One answer, and the way of its mark: typed (draft) → whole and valid (pending) → on the disk (saved).

import { lacksReason, pointsFault, same } from "./marks.js";

/**
 * @import {Change, Entry, Mark, Scale} from "./marks.js"
 * @typedef {Scale & {id: string, sheet: string, title: string}} Heading
 * @typedef {Heading & {rows: Row[], digest: string}} Question
 */

export class Row {
  name = "";
  /** The points that count until some are entered. They are empty for a proof that awaits its mark. */
  default = "";
  /** An optional row needs no mark. */
  optional = false;
  /** The row's place in its question. */
  index = 0;
  /** A row is gone when the folder no longer has it. */
  gone = false;
  /** @type {Change | undefined} */
  draft;
  /** @type {Change | undefined} */
  pending;
  /** Why the server last refused what is pending. */
  failure = "";
  /** The last entry that this window saved. @type {Entry | undefined} */
  mine;
  /** The version that the marker has let stand in place of that. */
  conceded = "";

  /** @param {Question} question @param {Entry} saved */
  constructor(question, saved) {
    this.question = question;
    this.saved = saved;
    /** The entry as the marker found it. What is typed may replace this one, and no other. */
    this.base = saved;
  }

  get key() {
    return this.saved.key;
  }

  /** The mark that will be on the disk once the server has caught up. @returns {Mark} */
  get entered() {
    return { points: this.saved.points, comment: this.saved.comment, ...this.pending };
  }

  /** The mark in the fields. @returns {Mark} */
  get shown() {
    return { ...this.entered, ...this.draft };
  }

  get unsaved() {
    return Boolean(this.draft || this.pending);
  }

  /** The answer or its mark has changed since the marker came to it. */
  get outdated() {
    return this.base.version !== this.saved.version;
  }

  /** The mark was given to an earlier answer. */
  get unconfirmed() {
    return this.saved.changed && !this.pending;
  }

  /** Another window, or a spreadsheet, has replaced this window's mark. */
  get replaced() {
    if (!this.mine || this.pending || this.gone) return false;
    return !same(this.mine, this.saved) && this.conceded !== this.saved.version;
  }

  /** Why the draft is not valid, or "". */
  get fault() {
    if (!this.draft) return "";
    const reason = lacksReason(this.shown, this.question) ? "An override needs a reason." : "";
    return pointsFault(this.shown.points, this.question) || reason;
  }

  /** The draft cannot be entered as it is. A new comment alone does not confirm points for an earlier answer. */
  get blocked() {
    if (!this.draft) return false;
    const oldPoints = this.unconfirmed && this.saved.points !== "" && this.draft.points === undefined;
    return this.gone || this.outdated || oldPoints || this.fault !== "";
  }

  /** The row is work left. */
  get awaits() {
    if (this.blocked || this.failure) return true;
    const unmarked = (this.pending?.points ?? this.saved.points) === "" && this.default === "";
    return !this.optional && (unmarked || this.unconfirmed);
  }

  /** Takes what is in a field. @param {Change} change */
  type(change) {
    const draft = { ...this.draft, ...change };
    if (draft.comment === this.entered.comment) delete draft.comment;
    if (draft.points === "" && this.entered.points === "") delete draft.points; // The same points again confirm them.
    this.draft = Object.keys(draft).length > 0 ? draft : undefined;
  }

  /** Hands the draft over to be saved. @param {Change} change */
  enter(change) {
    this.draft = undefined;
    if (this.unconfirmed || !same(this.entered, { ...this.entered, ...change })) {
      this.pending = { ...this.pending, ...change };
      this.failure = "";
    }
  }

  /** Takes the server's word that a change is on the disk. @param {Change} sent @param {Entry} entry */
  accept(sent, entry) {
    this.saved = this.base = this.mine = entry;
    this.failure = "";
    if (this.pending === sent) this.pending = undefined;
  }

  /**
   * Takes the entry that the server has now. If that overtakes what is pending, this is a draft again.
   * @param {Entry} entry
   * @returns {boolean} whether it did
   */
  receive(entry) {
    this.saved = entry;
    if (!this.pending || !this.outdated) return false;
    const isNews = this.base.changed || !same(this.base, entry);
    if (isNews && !entry.changed && same({ ...this.base, ...this.pending }, entry)) {
      this.accept(this.pending, entry); // It was saved, and only the reply was lost.
      return false;
    }
    this.withdraw();
    return true;
  }

  /** Makes a draft of what is pending. */
  withdraw() {
    if (this.pending) this.draft = { ...this.pending, ...this.draft };
    this.pending = undefined;
    this.failure = "";
  }
}
