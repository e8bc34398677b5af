// Tracks which place in which template wrote each line. Each piece of output starts with a mark that names its place.
// Marks are taken out of any text that becomes a value, so that no filter sees them, and are put back when that value
// is printed.
import { InlayError, type Source, type Span } from "../base.ts";
import type { NodeOf } from "../engine/ast.ts";
import { Engine } from "../engine/engine.ts";
import type { OriginMarks, Settings, Variables } from "../engine/settings.ts";

/** A mark: the number of a place between two lone high surrogates, which decoded text never contains. */
const MARK = /\ud802(\d+)\ud803/g;

/** A text, and for each of its lines the place that wrote the first character other than white space. */
export interface Traced {
  readonly text: string;
  readonly origins: readonly Span[];
}

/** A non-blank line: its text without any white space, and the mark of its place. */
type Line = readonly [content: string, mark: string];

class Tracker implements OriginMarks {
  readonly #places: Span[] = [];
  /** The lines of the texts that became values while the running tag evaluated its expression. */
  #recent: Line[] = [];
  /** The lines of each text that has become a value in this render, by `contentOf`. A later tag may print one. */
  readonly #earlier = new Map<string, Line[]>();
  /** The origin of each line of the last finished output. */
  origins: Span[] = [];

  /** Under `--auto-indent` an empty line gets no mark, as it would then be indented. */
  constructor(readonly marksEmptyLines: boolean) {}

  text(text: string, { start, end }: NodeOf<"text">, source: Source): string {
    const written = source.text.slice(start, end);
    // White space control may have cut the start of the text, so its first word tells where it begins.
    const first = /\S+/.exec(text);
    const skipped = first
      ? countLines(written.slice(0, written.indexOf(first[0]))) - countLines(text.slice(0, first.index))
      : 0;
    const starts = [0, ...Array.from(written.matchAll(/\n/g), ({ index }) => index + 1)].slice(Math.max(0, skipped));
    return text.split(/(?<=\n)/).map((line, i) => {
      const mark = this.markOf({ source, start: start + (starts[i] ?? starts.at(-1)!), end });
      return /\S/.test(line) || (this.marksEmptyLines && line.endsWith("\n")) ? withMark(line, mark) : line;
    }).join("");
  }

  markOf(place: Span): string {
    return `\ud802${this.#places.push(place) - 1}\ud803`;
  }

  printed(mark: string, readsVariable: boolean, print: () => string): string {
    const outer = this.#recent;
    const recent = this.#recent = [];
    try {
      const text = print();
      const earlier = readsVariable && recent.length === 0 ? this.#earlier.get(contentOf(text)) : undefined;
      return this.#withMarks(text, mark, earlier ?? recent);
    } finally {
      this.#recent = outer;
    }
  }

  #withMarks(text: string, own: string, known: readonly Line[]): string {
    // A `filter` block without effect, and a block that is printed where it stands, still have their marks.
    if (text.search(MARK) >= 0) return text;
    const lines = text.split(/(?<=\n)/);
    const count = lines.filter((line) => /\S/.test(line)).length;
    const marks = new Map<string, string[]>();
    for (const [content, mark] of known.toReversed()) {
      if (!marks.has(content)) marks.set(content, []);
      marks.get(content)!.push(mark);
    }
    let index = 0;
    return lines.map((line) => {
      if (!/\S/.test(line)) return line;
      // If several lines are as many as before, one that a filter has changed is matched by its position.
      const inPlace = count > 1 && count === known.length ? known[index++][1] : undefined;
      return withMark(line, marks.get(contentOf(line))?.pop() ?? inPlace ?? own);
    }).join("");
  }

  detach(marked: string): string {
    if (!marked.includes("\ud802")) return marked;
    const lines = linesOf(marked).flatMap(([line, mark]): Line[] => /\S/.test(line) ? [[contentOf(line), mark]] : []);
    for (const line of lines) this.#recent.push(line);
    const text = marked.replace(MARK, "");
    this.#earlier.set(contentOf(text), lines);
    return text;
  }

  finish(marked: string, main: Source, place: (text: string, into: string) => string): string {
    const lines = linesOf(place(marked.replace(MARK, ""), marked));
    this.origins = lines.map(([, mark]) =>
      mark ? this.#places[Number(mark.slice(1, -1))] : { source: main, start: 0, end: 0 }
    );
    this.#recent = [];
    this.#earlier.clear();
    return lines.map(([line]) => line).join("");
  }
}

function countLines(text: string): number {
  return text.split("\n").length;
}

function contentOf(text: string): string {
  return text.replace(/\s+/g, "");
}

/** `line` with `mark` after its indentation. */
function withMark(line: string, mark: string): string {
  const at = line.search(/\S|\r?\n$/);
  return line.slice(0, at) + mark + line.slice(at);
}

/** The lines of a text without their marks, each with the mark that is in force at its first visible character. */
function linesOf(marked: string): [line: string, mark: string][] {
  let current = "";
  return marked.split(/(?<=\n)/).filter(Boolean).map((line) => {
    const [indentation] = /^(?:\s|\ud802\d+\ud803)*/.exec(line)!;
    const mark = indentation.match(MARK)?.at(-1) ?? current;
    current = line.match(MARK)?.at(-1) ?? current;
    return [line.replace(MARK, ""), mark];
  });
}

/** Renders templates as `engine` does, and tells where each line came from. */
export class Tracer {
  readonly #tracker: Tracker;
  readonly #engine: Engine;

  constructor(settings: Settings) {
    if (settings.syntax.name === "handlebars") {
      throw new InlayError("usage", "the handlebars syntax cannot tell where its lines come from");
    }
    this.#tracker = new Tracker(!settings.autoIndent);
    this.#engine = new Engine({ ...settings, origins: this.#tracker });
  }

  render(source: Source, data: Variables): Traced {
    const text = this.#engine.render(this.#engine.compile(source), data);
    const { origins } = this.#tracker;
    // A profile may have added line ends.
    const last = origins.at(-1) ?? { source, start: 0, end: 0 };
    return { text, origins: text.split(/(?<=\n)/).filter(Boolean).map((_, i) => origins[i] ?? last) };
  }
}

/** Concatenates traced texts. A line that spans two texts keeps the origin of its start. */
export function joined(parts: readonly Traced[]): Traced {
  const origins: Span[] = [];
  let isLineOpen = false;
  for (const part of parts) {
    for (const origin of part.origins.slice(isLineOpen ? 1 : 0)) origins.push(origin);
    if (part.text !== "") isLineOpen = !part.text.endsWith("\n");
  }
  return { text: parts.map(({ text }) => text).join(""), origins };
}
