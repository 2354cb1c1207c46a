// The editor of a cell: CodeMirror, with completion and help from the kernel.

import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap, completionStatus, startCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentLess, indentMore, insertTab } from "@codemirror/commands";
import { goLanguage } from "@codemirror/lang-go";
import { HighlightStyle, bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, showPanel } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { button, element } from "krylov/figures/element.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { StateEffectType } from "@codemirror/state" */
/** @import { Command } from "@codemirror/view" */

/**
 * @typedef {object} Owner
 * @property {(source: string) => void} change
 * @property {() => void} run
 * @property {(kind: "complete_request" | "inspect_request", code: string, offset: number) => Promise<{ reply: any, names: string[] }>} assist
 */

const colours = HighlightStyle.define([
  { tag: tags.comment, class: "comment" },
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.number], class: "literal" },
  { tag: [tags.bool, tags.null], class: "builtin" },
]);

/** @type {StateEffectType<string>} */
const setHelp = StateEffect.define();

/** The help that shows below the code, if any does. */
const help = StateField.define({
  create: () => "",
  update: (text, change) => change.effects.find((effect) => effect.is(setHelp))?.value ?? text,
  provide: (field) =>
    showPanel.from(field, (text) => {
      if (!text) return null;
      return (view) => {
        const close = button("Close", () => {
          view.dispatch({ effects: setHelp.of("") });
          view.focus();
        });
        return { dom: element("div", { className: "help", role: "status" }, close, element("pre", { tabIndex: 0 }, text)) };
      };
    }),
});

/** @param {EditorView} view */
function lineSoFar({ state }) {
  const { head } = state.selection.main;
  return state.sliceDoc(state.doc.lineAt(head).from, head);
}

export class Editor {
  #view;
  #owner;

  /**
   * @param {string} source
   * @param {string} label
   * @param {Owner} owner
   */
  constructor(source, label, owner) {
    this.#owner = owner;
    /** @type {(action: () => unknown) => Command} */
    const always = (action) => () => {
      action();
      return true;
    };
    const inspect = always(() => this.#inspect());
    // As in Jupyter, Tab completes and Shift-Tab explains, except where they can only mean to indent.
    /** @type {(assist: Command, indent: Command) => Command} */
    const tab = (assist, indent) => (view) => (view.state.selection.main.empty && /\S/.test(lineSoFar(view)) ? assist(view) : indent(view));
    /** @type {Command} */
    const complete = (view) => acceptCompletion(view) || (/[\p{L}\d_.]$/u.test(lineSoFar(view)) ? startCompletion(view) : insertTab(view));
    /** @type {Command} */
    const escape = (view) => {
      if (completionStatus(view.state) === "active") return false;
      if (view.state.field(help)) view.dispatch({ effects: setHelp.of("") });
      else /** @type {HTMLElement | null | undefined} */ (this.node.parentNode?.querySelector(".tools > :last-child"))?.focus();
      return true;
    };
    const keys = [
      { key: "Shift-Enter", run: always(owner.run) },
      { key: "Mod-Enter", run: always(owner.run) },
      { key: "Tab", run: tab(complete, indentMore), shift: tab(inspect, indentLess) },
      { key: "F1", run: inspect },
      { key: "Escape", run: escape },
    ];
    const extensions = [
      [goLanguage, syntaxHighlighting(colours), indentUnit.of("\t"), indentOnInput(), bracketMatching(), closeBrackets()],
      [history(), lineNumbers(), help, placeholder("Your code. It sees the variables and functions above.")],
      autocompletion({ override: [(context) => this.#complete(context)], icons: false }),
      keymap.of([...keys, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && owner.change(update.state.doc.toString())),
    ];
    this.#view = new EditorView({ doc: source, extensions });
    const hint = element("p", { className: "keys" }, "Shift+Enter runs · Tab completes · Shift+Tab explains a name · Esc leaves");
    this.node = element("div", { className: "editor" }, this.#view.dom, hint);
  }

  focus() {
    this.#view.focus();
  }

  /** @param {string} source */
  show(source) {
    const { doc } = this.#view.state;
    if (doc.toString() !== source) this.#view.dispatch({ changes: { from: 0, to: doc.length, insert: source } });
  }

  /**
   * Completes by itself after a dot, and anywhere when it is asked.
   * @param {CompletionContext} context
   */
  async #complete(context) {
    const from = context.matchBefore(/[\p{L}\d_]*/u)?.from ?? context.pos;
    const code = context.state.doc.toString();
    const afterDot = /(?:[\p{L}_][\p{L}\d_]*|[)\]])\.$/u.test(code.slice(0, from));
    if (!afterDot && !context.explicit) return null;
    const answer = await this.#owner.assist("complete_request", code, context.pos).catch(() => null);
    if (!answer) return null;
    const typed = code.slice(from, context.pos);
    const labels = new Set([...answer.reply.matches, ...(afterDot ? [] : answer.names.filter((name) => name.startsWith(typed)))]);
    /** @param {string} text */
    const validFor = (text) => text.startsWith(typed) && /^[\p{L}\d_]*$/u.test(text);
    return { from, options: [...labels].map((label) => ({ label })), validFor };
  }

  async #inspect() {
    const { doc, selection } = this.#view.state;
    const text = await this.#owner.assist("inspect_request", doc.toString(), selection.main.head).then(
      ({ reply }) => reply.data["text/plain"] ?? "There is no help on that. Put the cursor on a name, or within a call.",
      (error) => error.message,
    );
    this.#view.dispatch({ effects: setHelp.of(text) });
  }
}
