/// <reference lib="dom" />
// The editor of the template, and of the data.
import type { Diagnostic } from "../src/diagnostics.ts";
import {
  bracketMatching,
  Compartment,
  Decoration,
  type DecorationSet,
  defaultKeymap,
  EditorView,
  type Extension,
  highlightActiveLineGutter,
  highlightSpecialChars,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
  keymap,
  lineNumbers,
  lintGutter,
  setDiagnostics,
  StateEffect,
  StateField,
  type Text,
  Transaction,
} from "./codemirror.ts";
import { COLOURS } from "./languages.ts";

/** A problem's place is a single position. The mark covers the name, path or tag opener that starts there. */
const MARKED = /^(?:[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*|\{[{%#]|.)?/u;
const DAY_MS = 86_400_000;

/** Sets the offset of the line that wrote the chosen line of the output. Null clears it. */
const setOrigin = StateEffect.define<number | null>();
const ORIGIN = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(setOrigin));
    if (!effect) return docChanged ? Decoration.none : marks;
    return effect.value === null
      ? Decoration.none
      : Decoration.set(Decoration.line({ class: "origin" }).range(effect.value));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * Tab indents, but not straight after the focus arrives by keyboard: someone who is only tabbing through the page must
 * not change the text. CodeMirror ends this mode at any other key.
 */
const TAB_PASSES_THROUGH = EditorView.domEventObservers({
  focus: (_, view) => view.setTabFocusMode(DAY_MS),
  click: (_, view) => view.setTabFocusMode(false),
});

export class Editor {
  readonly #view: EditorView;
  readonly #language = new Compartment();
  /** The text as it was last given or typed. CodeMirror's own copy has LF for every line end. */
  #text: string | undefined;

  /** The heading with the id `PARENTTitle` names the editor. `onEdit` hears only of the user's own changes. */
  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        // A language's keys come before the general ones.
        this.#language.of([]),
        keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
        TAB_PASSES_THROUGH,
        history(),
        lintGutter(),
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        bracketMatching(),
        COLOURS,
        ORIGIN,
        // CodeMirror itself turns off the spelling checker and the translator, which may send text to their makers.
        EditorView.contentAttributes.of({ "aria-labelledby": `${parent.id}Title`, "aria-describedby": "keys" }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
          this.#text = state.doc.toString();
          onEdit(this.#text);
        }),
      ],
    });
  }

  /** Any text but the first is a step that the user can undo. */
  show(text: string, language: Extension): void {
    const view = this.#view;
    if (this.#language.get(view.state) !== language) view.dispatch({ effects: this.#language.reconfigure(language) });
    if (text === this.#text) return;
    const canUndo = Transaction.addToHistory.of(this.#text !== undefined);
    this.#text = text;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: [Transaction.remote.of(true), isolateHistory.of("full"), canUndo],
    });
    view.scrollDOM.scrollTo(0, 0);
  }

  /** Underlines each problem, and marks its line in the margin. */
  mark(problems: readonly Diagnostic[]): void {
    const { state } = this.#view;
    const marks = problems.map(({ severity, message, hint, line, column }) => {
      const from = offsetOf(state.doc, line, column);
      const to = from + MARKED.exec(state.sliceDoc(from, state.doc.lineAt(from).to))![0].length;
      return { from, to, severity, message: hint ? `${message}\n${hint}` : message };
    });
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  /** Highlights a line, or none, and gives its text. Only the editor scrolls to it, so the output stays in view. */
  highlight(line: number | undefined): string {
    const view = this.#view;
    const from = line === undefined ? null : offsetOf(view.state.doc, line);
    view.dispatch({ effects: setOrigin.of(from) });
    if (from === null) return "";
    const { top, bottom } = view.lineBlockAt(from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const isInView = top >= scrollTop && bottom + view.documentPadding.top <= scrollTop + clientHeight;
    if (!isInView) view.scrollDOM.scrollTop = top - clientHeight / 2;
    return view.state.doc.lineAt(from).text;
  }

  /** Puts the cursor at a place, and takes the focus. */
  goTo(line?: number, column?: number): void {
    const anchor = offsetOf(this.#view.state.doc, line, column);
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 60 }) });
  }
}

/** inlay counts columns in code points and skips a byte-order mark, while CodeMirror counts UTF-16 units. */
function offsetOf(doc: Text, line = 1, column = 1): number {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  const skipped = from === 0 && text.startsWith("\ufeff") ? 1 : 0;
  return from + Array.from(text).slice(0, skipped + column - 1).join("").length;
}
