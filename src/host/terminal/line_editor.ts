// The line that is typed at a prompt: the keys that edit it, and how it is drawn.

/** How typing ended: Enter, Ctrl-D on an empty line, or Ctrl-C. */
export type LineEnd = "entered" | "ended" | "interrupted";

const ESCAPE = "\x1b";
/** Characters that take two columns. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
const COMBINING = /[\p{M}\u200d]/u;

/** Reads what one key sends: a character, or an escape sequence. `next` gives a character, or "" at the end. */
export function readKey(next: () => string): string {
  let key = next();
  if (key !== ESCAPE) return key;
  do key = ESCAPE + next(); while (key === ESCAPE + ESCAPE);
  // The Escape key alone does nothing.
  if (!/^.[[Obfd\x7f]$/.test(key)) return key.slice(1);
  while (/^.(?:O|\[[ -?]*|\[\[)$/.test(key)) {
    const more = next();
    if (more < " ") return more;
    key += more;
  }
  return key;
}

export class Line {
  /** Each has the marks that combine with it. */
  readonly characters: string[] = [];
  /** The number of characters before the cursor. */
  cursor = 0;

  /** Applies a key, with Readline's meaning. One that has none, such as Up, does nothing. */
  press(key: string): LineEnd | undefined {
    const { characters, cursor } = this;
    const { length } = characters;
    switch (key.replace(/^\x1bO/, "\x1b[")) {
      case "":
        return length > 0 ? "entered" : "ended";
      case "\r":
      case "\n":
        return "entered";
      case "\x03":
        return "interrupted";
      case "\x04": // Ctrl-D
        return length > 0 ? this.#cut(cursor, cursor + 1) : "ended";
      case "\x1b[3~": // Delete
        return this.#cut(cursor, cursor + 1);
      case "\x7f": // Backspace
      case "\b":
        return this.#cut(Math.max(cursor - 1, 0), cursor);
      case "\x15": // Ctrl-U
        return this.#cut(0, cursor);
      case "\x0b": // Ctrl-K
        return this.#cut(cursor, length);
      case "\x17": // Ctrl-W
      case "\x1b\x7f": // Alt-Backspace
        return this.#cut(this.#wordEdge(-1), cursor);
      case "\x1bd": // Alt-D
        return this.#cut(cursor, this.#wordEdge(1));
      case "\x1b[D": // Left
      case "\x02":
        return this.#move(cursor - 1);
      case "\x1b[C": // Right
      case "\x06":
        return this.#move(cursor + 1);
      case "\x1b[1;5D": // Ctrl-Left
      case "\x1b[1;3D":
      case "\x1bb":
        return this.#move(this.#wordEdge(-1));
      case "\x1b[1;5C": // Ctrl-Right
      case "\x1b[1;3C":
      case "\x1bf":
        return this.#move(this.#wordEdge(1));
      case "\x1b[H": // Home
      case "\x1b[1~":
      case "\x1b[7~":
      case "\x01":
        return this.#move(0);
      case "\x1b[F": // End
      case "\x1b[4~":
      case "\x1b[8~":
      case "\x05":
        return this.#move(length);
    }
    if (COMBINING.test(key) && cursor > 0) characters[cursor - 1] += key;
    else if (key >= " " || key === "\t") characters.splice(this.cursor++, 0, key);
  }

  #move(to: number): undefined {
    this.cursor = Math.min(Math.max(to, 0), this.characters.length);
  }

  #cut(from: number, to: number): undefined {
    this.characters.splice(from, to - from);
    this.cursor = from;
  }

  /** Where the next word in that direction ends. */
  #wordEdge(step: 1 | -1): number {
    let at = this.cursor;
    const ahead = (): string => this.characters[step < 0 ? at - 1 : at] ?? "";
    while (/\s/.test(ahead())) at += step;
    while (/\S/.test(ahead())) at += step;
    return at;
  }
}

/** What the screen shows of a line, which may wrap. */
export class Drawing {
  #shown: string[] = [];
  #cursor = 0;

  /** `question` is what stands before the line, from the left edge on. */
  constructor(readonly question: string, readonly columns: number) {}

  /** The output that makes the screen show `characters`, with its cursor after `cursor` of them. */
  update(characters: readonly string[], cursor: number): string {
    const old = this.#shown;
    const shown = characters.map((character) => character === "\t" ? " " : character);
    let same = 0;
    while (same < old.length && old[same] === shown[same]) same++;
    let output = "";
    let at = this.#place(old, this.#cursor);
    if (same < Math.max(old.length, shown.length)) {
      output = this.#go(at, this.#place(old, same)) + (same < old.length ? "\x1b[J" : "") + shown.slice(same).join("");
      at = this.#place(shown, shown.length);
      // A terminal leaves its cursor on a full row until more comes.
      if (same < shown.length && at % this.columns === 0) output += "\r\n";
    }
    [this.#shown, this.#cursor] = [shown, cursor];
    return output + this.#go(at, this.#place(shown, cursor));
  }

  /** The number of cells, row after row, that the question and the first `count` characters take. */
  #place(characters: readonly string[], count: number): number {
    let cells = 0;
    for (const character of [...this.question, ...characters.slice(0, count)]) {
      // A wide character that does not fit in a row starts the next.
      cells += WIDE.test(character) ? (cells + 1) % this.columns === 0 ? 3 : 2 : 1;
    }
    return cells;
  }

  #go(from: number, to: number): string {
    const step = (count: number, forth: string, back: string): string =>
      count === 0 ? "" : `\x1b[${Math.abs(count)}${count > 0 ? forth : back}`;
    const { columns } = this;
    return step(Math.floor(to / columns) - Math.floor(from / columns), "B", "A") +
      step(to % columns - from % columns, "C", "D");
  }
}
