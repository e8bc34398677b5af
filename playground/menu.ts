/// <reference lib="dom" />
// The menu of examples. It also keeps each text of the user's own, so that choosing an example loses nothing.
import { EXAMPLES } from "./examples.ts";
import { BLANK, type State } from "./state.ts";

export class ExampleMenu {
  readonly #drafts = new Map<string, State>();
  readonly #draftGroup = Object.assign(document.createElement("optgroup"), {
    label: "Yours, until you leave the page",
  });

  constructor(readonly select: HTMLSelectElement, onChoose: (state: State) => void) {
    for (const title of Object.keys(EXAMPLES)) select.add(new Option(title));
    select.onchange = () => onChoose(this.state);
  }

  /** What the chosen entry holds. */
  get state(): State {
    return this.#drafts.get(this.select.value) ?? { ...BLANK, ...EXAMPLES[this.select.value] };
  }

  /** Saves a change in the chosen draft. An example stays as it is, so a change to its text starts a new draft. */
  save(state: State): void {
    const { template, data } = this.state;
    if (this.#drafts.has(this.select.value)) this.#drafts.set(this.select.value, state);
    else if (state.template !== template || state.data !== data) this.addDraft(state);
  }

  /** Adds an entry for `state`, and chooses it. */
  addDraft(state: State): void {
    const title = `Your text ${this.#drafts.size + 1}`;
    this.#drafts.set(title, state);
    this.#draftGroup.append(new Option(title));
    this.select.append(this.#draftGroup);
    this.select.value = title;
  }
}
