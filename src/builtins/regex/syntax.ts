import { fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import { Scanner } from "../../text/scanner.ts";
import { anyOf, type Folding, literal, type Member, wordBoundary } from "./sets.ts";

/** A Python pattern in JavaScript's syntax. Python's group N is the group named `gN`. */
export interface Translation {
  readonly source: string;
  readonly flags: string;
  readonly groups: number;
  readonly names: ReadonlyMap<string, number>;
}

/**
 * Translates `pattern`, where `flags` holds Python's inline letters. With `asciiText` the result is right only for
 * ASCII text, and is far quicker to compile.
 */
export function translate(pattern: string, flags: string, asciiText: boolean): Translation {
  let parser = new Parser(pattern, flags, asciiText, false);
  let source = parser.whole();
  // A flag counts for the whole pattern wherever it stands, and the need to spell out cases shows only on the way.
  while (parser.again) {
    parser = new Parser(pattern, parser.globalFlags, asciiText, parser.spellCases);
    source = parser.whole();
  }
  const ignoreCase = parser.globalFlags.includes("i") && !parser.spellCases;
  return { source, flags: ignoreCase ? "iu" : "u", groups: parser.groups.length, names: parser.names };
}

interface Piece {
  source: string;
  /** Whether it can match no text. */
  nullable: boolean;
}

interface Group {
  /** Unknown until the group is closed. */
  nullable?: boolean;
  /** Whether a match can get this far without it. */
  optional?: boolean;
}

export const CONTROL_ESCAPES: Record<string, string> = { a: "\x07", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

const solid = (source: string): Piece => ({ source, nullable: false });
const empty = (source: string): Piece => ({ source, nullable: true });

class Parser extends Scanner {
  readonly groups: Group[] = [];
  readonly names = new Map<string, number>();
  again = false;
  #flags: string;
  #depth = 0;
  #behind = false;
  #atomics = 0;

  constructor(
    pattern: string,
    public globalFlags: string,
    readonly asciiText: boolean,
    public spellCases: boolean,
  ) {
    super(pattern);
    this.#flags = globalFlags;
  }

  whole(): string {
    const { source } = either(this.#branches());
    if (this.at < this.text.length) this.#fail('a ")" closes no group');
    return source;
  }

  #fail(problem: string, at = this.at): never {
    return fail(`the pattern is not valid at character ${at + 1}: ${problem}`);
  }

  #has(flag: string): boolean {
    return this.#flags.includes(flag);
  }

  #anyOf(members: Member[], negated: boolean): Piece {
    const rules = { asciiText: this.asciiText, asciiFlag: this.#has("a"), folding: this.#folding() };
    return solid(anyOf(members, negated, rules));
  }

  /** JavaScript's own flag serves only where the whole pattern ignores case in the same way. */
  #folding(): Folding {
    const uneven = this.#has("i") !== this.globalFlags.includes("i") || (this.#has("i") && this.#has("a"));
    if (uneven && !this.spellCases) this.spellCases = this.again = true;
    return !this.spellCases || !this.#has("i") ? "none" : this.#has("a") ? "ascii" : "unicode";
  }

  #mayBeSkipped(from: number): void {
    for (let i = from; i < this.groups.length; i++) this.groups[i].optional = true;
  }

  #branches(): Piece[] {
    const branches: Piece[] = [];
    for (;;) {
      const first = this.groups.length;
      branches.push(this.#sequence());
      const more = this.exec(/\|/y);
      if (more || branches.length > 1) this.#mayBeSkipped(first);
      if (!more) return branches;
    }
  }

  #skipComments(): void {
    while (this.exec(/\(\?#[^)]*\)/y) || (this.#has("x") && this.exec(/[ \t-\r]+|#[^\n]*/y)));
  }

  #sequence(): Piece {
    const whole = empty("");
    for (this.#skipComments(); !this.exec(/(?=[|)]|$)/y); this.#skipComments()) {
      const first = this.groups.length;
      const piece = this.#anchor() ?? this.#repeated(this.#atom(), first);
      whole.source += piece.source;
      whole.nullable &&= piece.nullable;
    }
    return whole;
  }

  #anchor(): Piece | undefined {
    const [anchor] = this.exec(/[$^]|\\[AZzbB]/y) ?? [];
    if (anchor === undefined) return undefined;
    if (anchor === "^") return empty(this.#has("m") ? "(?<=^|\\n)" : "^");
    if (anchor === "$") return empty(this.#has("m") ? "(?=\\n|$)" : "(?=\\n?$)");
    if (anchor === "\\b" || anchor === "\\B") return empty(wordBoundary(anchor, this.asciiText || this.#has("a")));
    return empty(anchor === "\\A" ? "^" : "$");
  }

  #quantifier(): RegExpExecArray | null {
    return this.exec(/(?:([*+?])|\{(?!\})(\d*)(,\d*)?\})([?+]?)/y);
  }

  #repeated(atom: Piece, firstGroup: number): Piece {
    this.#skipComments();
    const start = this.at;
    const quantifier = this.#quantifier();
    if (!quantifier) return atom;
    const [, sign, from, to, manner] = quantifier;
    const min = sign ? Number(sign === "+") : Number(from);
    const max = sign ? (sign === "?" ? 1 : Infinity) : to === undefined ? min : Number(to.slice(1) || Infinity);
    if (min > max) this.#fail("the least number of repeats is above the greatest", start);
    if (min >= 2 ** 31 || (max >= 2 ** 31 && max !== Infinity)) this.#fail("too many repeats", start);
    if (min === 0) this.#mayBeSkipped(firstGroup);
    const lazy = manner === "?";
    // JavaScript's `?` refuses a match of no text, and would leave the groups in it unset.
    const source = atom.nullable && min === 0 && max === 1
      ? (lazy ? `(?:|${atom.source})` : `(?:${atom.source}|)`)
      : `(?:${atom.source}){${min},${max === Infinity ? "" : max}}${lazy ? "?" : ""}`;
    return { source: manner === "+" ? this.#atomic(source) : source, nullable: atom.nullable || min === 0 };
  }

  /** A look-ahead never gives text back. What is looked behind has a fixed width, and so has none to give. */
  #atomic(source: string): string {
    const name = `a${this.#atomics++}`;
    return this.#behind ? `(?:${source})` : `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  #atom(): Piece {
    const start = this.at;
    if (this.#quantifier()) this.#fail("there is nothing to repeat", start);
    if (this.exec(/\./y)) return solid(this.#has("s") ? "[^]" : "[^\\n]");
    if (this.exec(/\(/y)) return this.#group(start);
    if (this.exec(/\[/y)) return this.#set(start);
    const reference = this.exec(/\\(?![0-7]{3})([1-9]\d?)/y);
    if (reference) return this.#reference(reference[1], start);
    const member = this.#member();
    if (typeof member === "number" && this.#folding() === "none") return solid(literal(member));
    return this.#anyOf([typeof member === "number" ? [member, member] : member], false);
  }

  /** One character as its code point, or a class such as `\d` as its letter. */
  #member(): number | string {
    const start = this.at;
    if (!this.exec(/\\/y)) return this.exec(/[^]/uy)![0].codePointAt(0)!;
    const digits = this.exec(/[0-7]{1,3}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y);
    if (digits) {
      const hex = digits[1] ?? digits[2] ?? digits[3];
      const code = hex ? parseInt(hex, 16) : parseInt(digits[0], 8);
      return code <= (hex ? 0x10ffff : 0xff) ? code : this.#fail("the escape is out of range", start);
    }
    const [char] = this.exec(/[^]/uy) ?? this.#fail("a backslash ends it", start);
    if ("dDsSwW".includes(char)) return char;
    if (char === "N") this.#fail("inlay has no table of character names; write \\uXXXX", start);
    const control = char === "b" ? "\b" : CONTROL_ESCAPES[char];
    if (!control && /[a-zA-Z\d]/.test(char)) this.#fail(`\\${char} is not an escape`, start);
    return (control ?? char).codePointAt(0)!;
  }

  #set(start: number): Piece {
    const negated = this.exec(/\^/y) !== null;
    const members: Member[] = [];
    do {
      const at = this.at;
      if (at === this.text.length) this.#fail('a "[" is never closed', start);
      const low = this.#member();
      if (this.exec(/-(?=[^\]])/y)) {
        const high = this.#member();
        if (typeof low === "string" || typeof high === "string" || low > high) this.#fail("bad range", at);
        members.push([low, high]);
      } else members.push(typeof low === "string" ? low : [low, low]);
    } while (!this.exec(/\]/y));
    return this.#anyOf(members, negated);
  }

  /** The branches up to the closing parenthesis. */
  #body(start: number, flags = this.#flags, behind = this.#behind): Piece[] {
    if (++this.#depth > MAX_DEPTH) throw tooDeep("the pattern");
    const outer = [this.#flags, this.#behind] as const;
    [this.#flags, this.#behind] = [flags, behind];
    const branches = this.#branches();
    [this.#flags, this.#behind] = outer;
    this.#depth--;
    return this.exec(/\)/y) ? branches : this.#fail('a "(" is never closed', start);
  }

  #group(start: number): Piece {
    if (!this.exec(/\?/y)) return this.#capture(start);
    let match: RegExpExecArray | null;
    if ((match = this.exec(/P<([^>]*)>/y))) {
      if (!/^(?!\d)[\w\x80-\uffff]+$/.test(match[1])) this.#fail("bad name for a group", start);
      if (this.names.has(match[1])) this.#fail("two groups have one name", start);
      this.names.set(match[1], this.groups.length + 1);
      return this.#capture(start);
    }
    if ((match = this.exec(/P=(\D[^)]*)\)/y))) return this.#reference(match[1], start);
    if ((match = this.exec(/\(([^)]*)\)/y))) return this.#conditional(match[1], start);
    if ((match = this.exec(/(<?)[=!]/y))) {
      return empty(`(?${match[0]}${either(this.#body(start, this.#flags, match[1] === "<")).source})`);
    }
    if (this.exec(/>/y)) {
      const { source, nullable } = either(this.#body(start));
      return { source: this.#atomic(source), nullable };
    }
    if ((match = this.exec(/([aimsux]+)\)/y))) {
      const added = [...new Set(match[1])].filter((flag) => !this.globalFlags.includes(flag)).join("");
      this.globalFlags += added;
      this.#flags += added;
      this.again ||= added !== "" && start > 0;
      return empty("");
    }
    if ((match = this.exec(/([aimsux]*)(?:-([imsx]+))?:/y))) {
      const off = (match[2] ?? "") + (match[1].includes("u") ? "a" : "");
      const flags = [...new Set(this.#flags + match[1])].filter((flag) => !off.includes(flag)).join("");
      const { source, nullable } = either(this.#body(start, flags));
      return { source: `(?:${source})`, nullable };
    }
    return this.#fail(this.exec(/</y) ? "write a named group as (?P<name>...)" : 'unknown form of "(?"', start);
  }

  #capture(start: number): Piece {
    const group: Group = {};
    const number = this.groups.push(group);
    const { source, nullable } = either(this.#body(start));
    group.nullable = nullable;
    return { source: `(?<g${number}>${source})`, nullable };
  }

  /** An earlier group, what refers to it, and what matches only if it is unset or empty. */
  #earlier(name: string, start: number): Group & { again: string; unset: string } {
    const number = this.names.get(name) ?? Number(name);
    const group = this.groups[number - 1];
    if (group?.nullable === undefined) this.#fail("it refers to no earlier group", start);
    return { ...group, again: `\\k<g${number}>`, unset: `[^]*$\\k<g${number}>` };
  }

  #reference(name: string, start: number): Piece {
    const { again, unset, nullable = false, optional } = this.#earlier(name, start);
    if (this.#folding() !== "none") this.#fail("inlay cannot refer to a group where only a part ignores case", start);
    // In JavaScript an unset group matches no text; in Python it fails.
    return { source: optional && !nullable ? `${again}(?!${unset})` : again, nullable };
  }

  #conditional(name: string, start: number): Piece {
    const { unset, nullable } = this.#earlier(name, start);
    if (nullable) this.#fail("inlay cannot test a group that may match no text", start);
    const [yes, no = empty(""), extra] = this.#body(start);
    if (extra) this.#fail("a condition has more than two branches", start);
    return { source: `(?:(?!${unset})${yes.source}|(?=${unset})${no.source})`, nullable: yes.nullable || no.nullable };
  }
}

function either(branches: Piece[]): Piece {
  return { source: branches.map(({ source }) => source).join("|"), nullable: branches.some((b) => b.nullable) };
}
