import { checkIntBits, InlayError, type Source, type Span, tooDeep, type Warning } from "../../base.ts";
import { withoutMark } from "../../text/encoding.ts";
import { type Int, int, replaceEach, type Value } from "../../value/mod.ts";

export interface ReadOptions {
  /** The rules for YAML's plain scalars; "1.2" by default. */
  yaml?: "1.1" | "1.2";
  /** Makes the value of a YAML 1.1 date or time from the text that Python prints for it. Without this, it is that text. */
  date?: (text: string) => Value;
  /** Gives the text of a `!vault` value in YAML, or calls `refuse`. */
  decrypt?: (text: string, refuse: (message: string, hint?: string) => never) => string;
  /** Where `${NAME}` in an env file looks after the file's earlier lines. */
  env?: { get(name: string): string | undefined };
  /** In an INI file, a `;` or `#` after white space starts a comment. */
  iniComments?: boolean;
  /** The file's value goes under a name, so it need not be a mapping. */
  isNamed?: boolean;
  /** Text in the file will be rendered as templates. */
  expand?: boolean;
  /** Hears of what is doubtful about the file as a whole. */
  warn?: (warning: Warning) => void;
  /**
   * Gives a stand-in for a value (never a key) that is to fail or warn only if a template uses it. Text that `use` gives
   * is never taken for a template. Where this is absent, the reader calls `use` at once.
   */
  whenUsed?: (use: () => Value) => Value;
  /** Hears of a value that is to warn only if a template prints it. `key` is the nearest one above the value. */
  whenPrinted?: (value: Value, text: string, key: string | undefined, warning: () => Warning) => void;
}

/** Reads one file. `undefined` means that it is empty. */
export type Reader = (source: Source, options: ReadOptions) => Value | undefined;

/** A stand-in for what `use` gives, or that value itself where the caller takes no stand-ins. */
export function whenUsed(options: ReadOptions, use: () => Value): Value {
  return options.whenUsed ? options.whenUsed(use) : use();
}

/** More warnings than this about one file's values would bury the rest of a report. */
const MOST_DOUBTS = 20;

/** Gives a stand-in for `value` that warns when it is used. `message` must not quote the value. */
export type Doubted = (value: Value, offset: number, message: string, hint: string) => Value;

/** Makes the stand-ins for one file's values that have two readings. */
export function doubter(name: Warning["name"], source: Source, options: ReadOptions): Doubted {
  let count = 0;
  return (value, offset, message, hint) => {
    const use = (): Value => {
      if (++count <= MOST_DOUBTS) options.warn?.({ name, message, span: dataSpan(source, offset), hint });
      if (count === MOST_DOUBTS + 1) {
        options.warn?.({ name, message: `more values in "${source.name}" are in doubt`, hint });
      }
      return value;
    };
    // What a stand-in gives is never rendered, so text that is to be rendered warns at once.
    const isTemplate = options.expand && typeof value === "string" && /\{[{%#]/.test(value);
    return isTemplate ? use() : whenUsed(options, use);
  };
}

/** Words the error for a backslash that starts no escape, which is most often part of a Windows path. */
export function refuseEscape(format: string, source: Source, offset: number): never {
  const at = source.text.lastIndexOf("\\", offset);
  const hint = "to keep a backslash, write it twice or put the value in single quotes";
  return malformed(format, source, at < 0 ? offset : at, "the backslash does not start a valid escape", hint);
}

/** The text with "\n" for every line end and no byte-order mark. Lines and columns stay what they were. */
export function cleanText(text: string): string {
  const unmarked = withoutMark(text);
  return unmarked.includes("\r") ? replaceEach(unmarked, /\r\n?/g, "\n") : unmarked;
}

export function cleanSource({ name, text }: Source): Source {
  return { name, text: cleanText(text) };
}

/** A position in data, whose text no report may show. */
export function dataSpan({ name, text }: Source, offset: number): Span {
  const start = Math.min(offset, text.length);
  return { source: { name, text, secret: true }, start, end: start };
}

/** Refuses a data file. `message` must not quote it. */
export function refuse(source: Source, offset: number, message: string, hint?: string, reason?: string): never {
  // Text pasted from a web page looks right and is not. A parser may notice only on the next line.
  const { text } = source;
  const near = text.slice(text.lastIndexOf("\n", text.lastIndexOf("\n", offset - 1) - 1) + 1, offset + 1);
  if (near.includes("\xa0")) hint = "there is a no-break space (U+00A0) on this line or the last; try an ordinary one";
  throw new InlayError("data", message, { span: dataSpan(source, offset), hint, reason });
}

/** Refuses a file that breaks the grammar of its format. */
export function malformed(format: string, source: Source, offset: number, problem: string, hint?: string): never {
  return refuse(source, offset, `invalid ${format}: ${problem}`, hint, problem);
}

export function refuseDepth(source: Source, offset: number): never {
  throw new InlayError("limit", tooDeep("the data").message, { span: dataSpan(source, offset) });
}

/** The int that `digits` spell: an optional sign, an optional `0x`, `0o` or `0b`, then digits. */
export function readInt(digits: string): Int {
  const unsigned = digits[0] === "-" || digits[0] === "+" ? digits.slice(1) : digits;
  const negative = digits[0] === "-";
  const near = Number(unsigned);
  if (Number.isSafeInteger(near)) return negative ? 0 - near : near;
  checkIntBits(unsigned.length * ({ x: 4, o: 3, b: 1 }[unsigned[1]] ?? Math.log2(10)));
  return int(negative ? -BigInt(unsigned) : BigInt(unsigned));
}

/** Whether the calendar has this day. */
export function isDay(year: number, month: number, day: number): boolean {
  // The calendar repeats every 400 years, and Date takes years below 100 for the 1900s.
  const date = new Date(Date.UTC(2000 + year % 400, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}
