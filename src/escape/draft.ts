// What the placers share: the output as one text to scan, with a hole for each value, and what is written in the holes.
import { checkSize } from "../base.ts";
import { endOfMatch, matchAt } from "../text/scanner.ts";
import { type Printed, replaceEach } from "../value/mod.ts";

/** Stands for a value in the text that a placer scans. */
export const HOLE = "\0";

/** An output whose values are written one by one, in their order. */
export class Draft {
  /** The template's texts with holes between them. It is only scanned, so a NUL of their own is replaced. */
  readonly source: string;
  /** What stands in each hole so far. */
  readonly written: string[] = [];
  #size = 0;

  constructor(readonly texts: readonly string[], readonly values: readonly Printed[]) {
    this.source = texts.map(withoutHoles).join(HOLE);
  }

  /** The value of the first hole that is still empty. */
  get next(): Printed {
    return this.values[this.written.length];
  }

  write(text: string): void {
    checkSize(this.#size += text.length, "the output");
    this.written.push(text);
  }

  /** A part of the source with its holes filled. `first` is the number of its first hole. */
  filled(part: string, first: number): string {
    return replaceEach(part, /\0/g, () => this.written[first++]);
  }
}

/** A position in a text that has the holes of `draft`. */
export class Scanner {
  at = 0;

  constructor(readonly draft: Draft, readonly source: string = draft.source) {}

  /** The character here; empty at the end. */
  get char(): string {
    return this.source.charAt(this.at);
  }

  /** Whether the sticky `pattern` matches at `at`. */
  sees(pattern: RegExp, at = this.at): boolean {
    return endOfMatch(pattern, this.source, at) >= 0;
  }

  /** Moves past what the sticky `pattern` matches here, and gives it. */
  take(pattern: RegExp): string {
    const found = matchAt(pattern, this.source, this.at) ?? "";
    this.at += found.length;
    return found;
  }

  /** Writes `text` in the hole here, and moves past it. */
  put(text: string): void {
    this.draft.write(text);
    this.at++;
  }

  /** Fills each hole of `part`, which has just been passed. `offset` is where the hole is in `part`. */
  fill(part: string, write: (value: Printed, offset: number) => string): void {
    for (let at = part.indexOf(HOLE); at >= 0; at = part.indexOf(HOLE, at + 1)) {
      this.draft.write(write(this.draft.next, at));
    }
  }
}

export function withoutHoles(text: string): string {
  return text.includes(HOLE) ? replaceEach(text, /\0/g, "\x01") : text;
}

/** A value as a part of a longer text in JSON or YAML. What is not text is spelled their way: `true`, not `True`. */
export function spelling(value: Printed): string {
  if (typeof value.value === "string" || value.kind !== "data") return value.text;
  const whole = value.whole();
  return whole[0] === '"' ? value.text : whole;
}

/** Refuses a value that would complete an escape which the template starts. */
export function refuseInEscape(value: Printed): never {
  return value.refuse(
    "a value cannot stand in an escape that a backslash starts",
    "double a backslash that stands for itself",
  );
}

/** Refuses a value that would end the comment that it stands in. */
export function refuseInComment(value: Printed): never {
  return value.refuse(
    "this value would end the comment that it stands in",
    "print it one line at a time, each in a comment of its own",
  );
}

/** Refuses a value after an opening quote that has no partner, since nothing tells how it will be read. */
export function refuseUnclosed(value: Printed): never {
  return value.refuse("this value stands after a quote that is never closed", "close the quote, or escape it");
}
