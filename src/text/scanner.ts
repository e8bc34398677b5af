// Reading a text from left to right with sticky patterns, which are those with the flag `y`.

/** The offset after what `pattern` matches at `at`, or -1. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** What `pattern` matches at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  const end = endOfMatch(pattern, text, at);
  return end < 0 ? undefined : text.slice(at, end);
}

/** The source of a pattern that matches `text` literally. It is not valid under the flag `u`. */
export function literalPattern(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}

/** A position in a text. */
export class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  /** Moves past what `pattern` matches here, and gives it. */
  match(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.pass(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  /** Moves past what `pattern` matches here, and tells whether it did match. */
  pass(pattern: RegExp): boolean {
    const end = endOfMatch(pattern, this.text, this.at);
    if (end >= 0) this.at = end;
    return end >= 0;
  }

  /** As `match`, with the pattern's groups. */
  exec(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}
