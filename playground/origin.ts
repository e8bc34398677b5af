/// <reference lib="dom" />
// Shows which line of the template wrote the chosen line of the output.
import type { Editor } from "./editor.ts";

export class OriginBar {
  /** The template's line for each line of the output. */
  #origins: readonly number[] = [];
  #line: number | undefined;

  /** `bar` holds a note and a button. The button quotes the line, since a narrow page has the template out of view. */
  constructor(readonly bar: HTMLElement, readonly template: Editor) {
    bar.querySelector("button")!.onclick = () => this.follow();
  }

  /** Takes the origins of a new output, of which no line is chosen yet. */
  reset(origins: readonly number[] = []): void {
    this.#origins = origins;
    this.#show(undefined, origins.length > 0 ? "Choose a line to see what wrote it." : "");
  }

  choose(outputLine: number): void {
    if (this.#origins.length === 0) return;
    // The pane shows an empty line after the last line end, and that line has no origin.
    const line = this.#origins.at(outputLine - 1);
    this.#show(line, line === undefined ? "The output ends here." : `From line ${line}:`);
  }

  /** Moves the cursor to the template's line. */
  follow(): void {
    if (this.#line !== undefined) this.template.goTo(this.#line);
  }

  #show(line: number | undefined, note: string): void {
    this.#line = line;
    const textContent = this.template.highlight(line).trim().slice(0, 200) || "(blank)";
    this.bar.querySelector("span")!.textContent = note;
    Object.assign(this.bar.querySelector("button")!, { textContent, hidden: line === undefined });
  }
}
