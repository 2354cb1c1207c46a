// The sliders and menus above a figure.

import { arrange, button, element, write } from "./element.js";
import { clamp, round, show } from "./numbers.js";

/** @import { Figure } from "./figure.js" */
/** @import { Control } from "./types.js" */

const playingTime = 6000; // in ms, for a whole slider

/**
 * Returns the ends and the step of a control's input, which has 100 to 250 positions.
 * @param {Control} control
 */
function track({ kind, least, most }) {
  if (kind === "Int") return { min: least, max: most, step: 1 };
  const [min, max] = kind === "LogFloat" ? [Math.log10(least), Math.log10(most)] : [least, most];
  const longest = (max - min) / 100 || 1;
  const unit = 10 ** Math.floor(Math.log10(longest) + 1e-9);
  const multiple = [5, 2].find((m) => m * unit <= longest * 1.001) ?? 1;
  return { min, max, step: Number((multiple * unit).toPrecision(1)) };
}

/**
 * Returns the value for a position of the input. The last position stands for the end.
 * @param {Control} control
 * @param {number} position
 */
function valueOf(control, position) {
  const { min, max, step } = track(control);
  if (position < min + step / 2) return control.least;
  if (position > max - 0.999 * step) return control.most;
  if (control.kind === "LogFloat") return round(10 ** position, 10 ** position * step);
  return control.kind === "Int" ? position : round(position, step);
}

class Slider {
  #input = element("input", { type: "range" });
  #shown = element("span", { className: "krylov-value", ariaHidden: "true" });
  #play = button("Play", () => (this.#playing ? this.stop() : this.#run()));
  /** The run that is under way. @type {object | null} */
  #playing = null;
  /** The value that the thumb stands for. @type {number | undefined} */
  #value;
  #figure;
  #control;

  /**
   * @param {Figure} figure
   * @param {Control} control
   */
  constructor(figure, control) {
    this.#figure = figure;
    this.#control = control;
    const label = element("label", {}, element("span", { className: "krylov-label" }, control.label), this.#input);
    this.node = element("div", { className: "krylov-control" }, label, this.#shown, this.#play);
    this.#input.oninput = () => {
      this.stop();
      this.#take();
    };
    this.#input.onpointerdown = () => {
      this.stop();
      figure.hold(true);
      const released = new AbortController();
      const release = () => {
        released.abort();
        figure.hold(false);
      };
      for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { capture: true, signal: released.signal });
    };
    this.#showPlaying();
  }

  #take() {
    this.#value = valueOf(this.#control, this.#input.valueAsNumber);
    this.#figure.set(this.#control, { number: this.#value });
  }

  async #run() {
    const run = (this.#playing = {});
    this.#showPlaying();
    this.#figure.hold(true);
    const input = this.#input;
    const { min, max, step } = track(this.#control);
    const stride = step * Math.ceil((max - min) / step / 125);
    const interval = clamp((playingTime * stride) / (max - min), 40, 600);
    let position = this.#value === this.#control.most ? min : input.valueAsNumber + stride;
    while (this.#playing === run) {
      input.valueAsNumber = Math.min(position, max);
      this.#take();
      await Promise.all([this.#figure.drawn(), new Promise((resolve) => setTimeout(resolve, interval))]);
      const over = position >= max || this.#figure.frame?.error || !input.isConnected;
      if (over && this.#playing === run) this.stop();
      position += stride;
    }
  }

  stop() {
    if (!this.#playing) return;
    this.#playing = null;
    this.#showPlaying();
    this.#figure.hold(false);
  }

  #showPlaying() {
    const verb = this.#playing ? "Pause" : "Play";
    write(this.#play, verb);
    this.#play.ariaLabel = `${verb} ${this.#control.label}`;
  }

  /** @param {Control} control */
  update(control) {
    this.#control = control;
    const input = this.#input;
    for (const [name, value] of Object.entries(track(control))) {
      if (input.getAttribute(name) === String(value)) continue;
      input.setAttribute(name, String(value));
      this.#value = undefined;
    }
    const value = this.#figure.setting(control).number ?? 0;
    if (value !== this.#value) input.valueAsNumber = control.kind === "LogFloat" ? Math.log10(value) : value;
    this.#value = value;
    write(this.#shown, (input.ariaValueText = show(value, 7)));
    input.disabled = this.#play.disabled = !this.#figure.enabled;
    if (input.disabled) this.stop();
  }
}

class Menu {
  #select = element("select", {});
  #figure;

  /**
   * @param {Figure} figure
   * @param {Control} control
   */
  constructor(figure, control) {
    this.#figure = figure;
    const label = element("label", {}, element("span", { className: "krylov-label" }, control.label), this.#select);
    this.node = element("div", { className: "krylov-control krylov-menu" }, label);
    this.#select.onchange = () => figure.set(control, { option: this.#select.value });
  }

  stop() {}

  /** @param {Control} control */
  update(control) {
    const select = this.#select;
    const options = control.options ?? [];
    if (JSON.stringify(options) !== JSON.stringify([...select.options].map((option) => option.value))) {
      select.replaceChildren(...options.map((option) => new Option(option, option)));
    }
    const option = this.#figure.setting(control).option ?? "";
    if (select.value !== option) select.value = option;
    select.disabled = !this.#figure.enabled;
  }
}

export class Inputs {
  node = element("div", { className: "krylov-inputs" });
  /** @type {Map<string, Slider | Menu>} */
  #rows = new Map();
  #figure;

  /** @param {Figure} figure */
  constructor(figure) {
    this.#figure = figure;
  }

  /** Follows the figure's controls, which may come and go with the settings. */
  update() {
    const before = this.#rows;
    this.#rows = new Map();
    for (const control of this.#figure.controls.filter(({ kind }) => kind !== "Points")) {
      const key = `${control.kind} ${control.label}`;
      const row = before.get(key) ?? new (control.kind === "Choice" ? Menu : Slider)(this.#figure, control);
      row.update(control);
      this.#rows.set(key, row);
    }
    const nodes = [...this.#rows.values()].map((row) => row.node);
    arrange(this.node, nodes);
  }

  /** Ends any playing. */
  stop() {
    for (const row of this.#rows.values()) row.stop();
  }
}
