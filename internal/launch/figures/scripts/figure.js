// The state of a live figure, which all its views share. It knows nothing of Jupyter.

import { clamp } from "./numbers.js";

/** @import { Control, Description, Frame, Notice, Send, Setting } from "./types.js" */
/** @import { View } from "./view.js" */

const patience = 250; // in ms, before a request counts as slow
const pause = 300; // in ms without a move, after which a drag is over

export class Figure {
  /** The controls that the reader has moved. @type {Map<string, Setting>} */
  settings = new Map();
  /** @type {Set<View>} */
  views = new Set();
  /** @type {Notice | null} */
  notice = null;
  /** The latest answer. @type {Frame | null} */
  frame = null;
  /** Whether a request has taken long. */
  slow = false;
  /** Whether the settings are changing, so that the axes must hold still. */
  moving = false;
  /** Whether the reader has yet to touch a figure that waits for that. */
  dormant = false;
  /** Is called when the settings have come to rest. */
  onrest = () => {};

  /** @type {Send | null} */
  #send = null;
  /** The views that need a new frame. @type {Set<View>} */
  #stale = new Set();
  #rerun = false;
  /** @type {Promise<void> | null} */
  #drawing = null;
  #held = false;
  #restTimer = 0;

  /** @param {Description} description */
  constructor(description) {
    this.description = description;
    this.controls = description.controls;
  }

  get enabled() {
    return this.#send !== null;
  }

  /**
   * Makes the figure live. Given an invitation, it shows that, and asks for nothing until it is touched.
   * @param {Send} send
   * @param {Notice | null} invitation
   */
  connect(send, invitation = null) {
    this.#send = send;
    this.dormant = invitation !== null;
    this.notice = invitation;
    this.redraw();
  }

  /**
   * Goes back to the still picture, and says why.
   * @param {Notice | null} notice
   */
  disconnect(notice) {
    this.#send = this.frame = null;
    this.slow = this.moving = this.dormant = false;
    this.notice = notice;
    this.controls = this.description.controls;
    this.settings.clear();
    this.#stale.clear();
    for (const view of this.views) view.showStill();
    this.#update();
  }

  /** Starts a dormant figure, or runs its function again. */
  wake() {
    this.dormant = false;
    this.#rerun = true;
    this.redraw();
  }

  /**
   * Returns the setting that a control is to show, which the kernel may not have seen yet.
   * @param {Control} control
   * @returns {Setting}
   */
  setting(control) {
    const { number, option, points } = this.settings.get(control.label) ?? {};
    if (control.kind === "Choice") return control.options?.includes(option ?? "") ? { option } : control.start;
    if (control.kind === "Points") return { points: control.start.points?.map((start, i) => points?.[i] ?? start) };
    return number === undefined ? control.start : { number: clamp(number, control.least, control.most) };
  }

  /**
   * Takes a move by the reader.
   * @param {Control} control
   * @param {Setting} setting
   */
  set(control, setting) {
    this.settings.set(control.label, setting);
    if (control.kind === "Choice") {
      this.#startAfresh();
    } else {
      this.moving = true;
      this.#restSoon();
      this.wake();
    }
  }

  reset() {
    this.settings.clear();
    this.#startAfresh();
  }

  #startAfresh() {
    clearTimeout(this.#restTimer);
    this.moving = false;
    for (const view of this.views) view.releaseAxes();
    this.wake();
    this.onrest();
  }

  /**
   * Says whether a pointer is down on a control, or a slider is playing.
   * @param {boolean} held
   */
  hold(held) {
    this.#held = held;
    if (this.moving) this.#restSoon();
  }

  #restSoon() {
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(async () => {
      const timer = this.#restTimer;
      await this.#drawing;
      if (this.#held || timer !== this.#restTimer) return;
      this.moving = false;
      this.redraw();
      this.onrest();
    }, pause);
  }

  /**
   * Asks for new frames. A function that has failed is run again only by a move.
   * @param {Iterable<View>} views
   */
  redraw(views = this.views) {
    if (this.#send && !this.dormant && (this.#rerun || !this.frame?.error)) {
      for (const view of views) this.#stale.add(view);
      this.#drawing ??= this.#draw();
    }
    this.#update();
  }

  /** Waits until the picture shows the present settings. */
  async drawn() {
    await this.#drawing;
  }

  // One request is under way at a time, and each takes the settings as they are by then.
  async #draw() {
    await null; // for the caller to finish its changes
    for (const view of this.#stale) {
      this.#stale.delete(view);
      if (this.#send && this.views.has(view) && view.width > 0) await this.#request(view, this.#send);
    }
    this.#drawing = null;
    this.slow = false;
    this.#update();
  }

  /**
   * @param {View} view
   * @param {Send} send
   */
  async #request(view, send) {
    const request = { settings: Object.fromEntries(this.settings), rerun: this.#rerun, view: view.ask(this.moving) };
    this.#rerun = false;
    const timer = setTimeout(() => {
      this.slow = true;
      this.#update();
    }, patience);
    const frame = await send(request, (notice) => {
      if (send !== this.#send) return;
      this.notice = notice;
      if (this.slow) this.#update();
    });
    clearTimeout(timer);
    if (send !== this.#send) return;
    this.notice = null;
    if (!frame) return;
    this.frame = frame;
    const reached = frame.controls ?? [];
    if (frame.scene) {
      this.controls = reached;
      view.show(frame.scene, request.view.before);
    } else {
      // The function may have failed before it came to the control that is the way out.
      const known = this.controls.map((old) => reached.find((c) => c.label === old.label) ?? old);
      this.controls = [...new Set([...known, ...reached])];
      if (!this.#rerun) this.#stale.clear();
    }
    this.#update();
  }

  #update() {
    for (const view of this.views) view.update();
  }
}
