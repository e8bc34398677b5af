/// <reference lib="dom" />
// The pane that shows the output. It has a cursor, so that a line can be chosen by keyboard as well as by pointer.
import {
  Compartment,
  drawSelection,
  EditorState,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  highlightWhitespace,
  keymap,
  lineNumbers,
  standardKeymap,
} from "./codemirror.ts";

/** editor.css draws the line ends. */
const WHITE_SPACE = [highlightWhitespace(), EditorView.editorAttributes.of({ class: "line-ends" })];

interface Listeners {
  /** The user chose this line, counted from 1. */
  onChoose(line: number): void;
  onEnter(): void;
}

export class OutputPane {
  readonly #view: EditorView;
  readonly #style = new Compartment();

  constructor(parent: HTMLElement, { onChoose, onEnter }: Listeners) {
    const choose = ({ state }: EditorView) => onChoose(state.doc.lineAt(state.selection.main.head).number);
    const enter = (): boolean => {
      onEnter();
      return true;
    };
    this.#view = new EditorView({
      parent,
      extensions: [
        this.#style.of([]),
        EditorState.readOnly.of(true),
        // A carriage return stays in the text, where it is shown as a special character.
        EditorState.lineSeparator.of("\n"),
        keymap.of([{ key: "Enter", run: enter }, ...standardKeymap]),
        drawSelection(),
        highlightSpecialChars(),
        // The input mode keeps a phone's keyboard from opening.
        EditorView.contentAttributes.of({ "aria-labelledby": "outputTitle", inputmode: "none" }),
        EditorView.updateListener.of(({ view, focusChanged, transactions }) => {
          if (view.hasFocus && (focusChanged || transactions.length > 0)) choose(view);
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** The report of a failure has no line numbers, since it quotes the template's. */
  show(text: string, { failed, showSpace }: { failed: boolean; showSpace: boolean }): void {
    const view = this.#view;
    const style = failed ? [] : [NUMBERED, showSpace ? WHITE_SPACE : []];
    // Only what follows the common start is replaced, so that the pane keeps its place while the user types.
    const old = this.text;
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    view.dispatch({
      changes: { from, to: old.length, insert: text.slice(from) },
      effects: this.#style.reconfigure(style),
    });
  }
}

const NUMBERED = [
  highlightActiveLine(),
  lineNumbers({
    domEventHandlers: {
      click(view, line) {
        view.focus();
        view.dispatch({ selection: { anchor: line.from } });
        return true;
      },
    },
  }),
];
