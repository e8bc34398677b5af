import { checkSize, MAX_DEPTH, type Source } from "../../base.ts";
import { endOfMatch, Scanner } from "../../text/scanner.ts";
import { force, type Value } from "../../value/mod.ts";
import { mappingOf } from "../mapping.ts";
import { cleanSource, doubter, type ReadOptions, refuse, refuseDepth, whenUsed } from "./reading.ts";

const BLANKS = /[^\S\n]*/y;
const EXPORT = /export[^\S\n]+(?=[^\s=])/y;
const NAME = /[\w.\-/@+\u00a1-\u1fff\u3001-\ufefe\uff00-\uffff]+/y;
const COMMENT = /#[^\n]*/y;
const UNQUOTED_END = /[ \t]#|\n|$/g;
const ORDINARY = /[^$\\}\n]+/y;
const OPERATOR = /\}|:?[-+?=]/y;
/** Names without values, up to the end of their line. */
const BARE_NAMES = /[A-Za-z_][\w \t]*(?=\n|$|(?<=[ \t])#)/y;
/** The shell's `: ${NAME:=default}`, a command that does nothing but expand. */
const NO_COMMAND = /:(?=[ \t]+"?\$\{)/y;
const LINE_END = /[^\S\n]*(?:#|\n|$)/y;
/** The rest of a single-quoted text, if its line ends there or the shell's `'\''` goes on from it. */
const SHELL_QUOTE_END = /[^']*'(?:[ \t]*(?:\n|$)|[ \t]+#|\\'')/y;
/** Text without quotes that a shell joins to the quoted text before it. */
const JOINED = /(?:\$\{[^}\n]*\}+|\\[^]|[^\s"'\\;&|<>()`])+/y;
const QUOTED_PART = /"[^"]*"|'[^']*'/g;
/** One word with quoted parts, as in `a"b"'c'`, once a NUL stands for each of those. */
const PARTLY_QUOTED = /^[\w./:${}-]*[\w/}]\0[\w./:${}\0-]*$/;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$", "`": "`", "\n": "" };
const MORE_TEXT = "there is more text after the closing quote";
const QUOTE_INSIDE = "put a backslash before a quote that is part of the value";
const KEEP_AS_TEXT = "to keep the text as it is, put the value in single quotes";

/** How backslashes are read: in double quotes, in an unquoted value, or in text that is joined to quotes. */
type Place = "double" | "plain" | "joined";

interface Variable {
  readonly text: string;
  /** Text from the process's environment went into it, so it must never be taken for a template. */
  readonly isFromOutside: boolean;
  /** Where it has something that a shell and dotenv libraries read differently. */
  readonly doubtAt?: number;
}

export function readEnv(given: Source, options: ReadOptions = {}): Value | undefined {
  const source = cleanSource(given);
  const variables = new EnvParser(source, options.env).file();
  const doubted = doubter("env-quotes", source, options);
  function valueOf(name: string, { text, isFromOutside, doubtAt }: Variable): Value {
    if (doubtAt === undefined) return isFromOutside ? whenUsed(options, () => text) : text;
    const message = `the quotes in the value of "${name}" mean one thing to a shell and another to dotenv libraries`;
    const value = doubted(text, doubtAt, message, 'put the whole value in double quotes, with \\" and \\\\ inside');
    return isFromOutside ? whenUsed(options, () => force(value)) : value;
  }
  if (variables.size === 0) return undefined;
  return mappingOf(Array.from(variables, ([name, variable]) => [name, valueOf(name, variable)]));
}

class EnvParser extends Scanner {
  readonly #source: Source;
  readonly #env: ReadOptions["env"];
  readonly #variables = new Map<string, Variable>();
  /** What references have added so far. A few lines that each double the last would fill any memory. */
  #expanded = 0;
  /** What is known so far of the value that is being read. */
  #isFromOutside = false;
  #doubtAt: number | undefined;

  constructor(source: Source, env: ReadOptions["env"]) {
    super(source.text);
    this.#source = source;
    this.#env = env;
  }

  file(): Map<string, Variable> {
    for (; this.at < this.text.length; this.at++) {
      if (this.#endsLine()) continue;
      this.#line();
      if (!this.#endsLine()) this.#refuse(MORE_TEXT, this.at, "quote the whole value");
    }
    return this.#variables;
  }

  #line(): void {
    this.#isFromOutside = false;
    this.#doubtAt = undefined;
    if (this.pass(NO_COMMAND)) return void this.#value();
    const isExport = this.pass(EXPORT);
    const start = this.at;
    const names = this.match(BARE_NAMES)?.match(/\w+/g) ?? [];
    if (names.length === 1 || (isExport && names.length > 1)) {
      for (const name of names) {
        const variable = isExport ? this.#lookUp(name) : this.#outside(name);
        if (variable) this.#variables.set(name, variable);
      }
      return;
    }
    this.at = start;
    const name = this.match(NAME);
    this.pass(BLANKS);
    if (!name || this.text[this.at] !== "=") this.#refuse("expected NAME=value", this.at);
    this.at++;
    this.#set(name, this.#value());
  }

  #set(name: string, text: string): void {
    this.#variables.set(name, { text, isFromOutside: this.#isFromOutside, doubtAt: this.#doubtAt });
  }

  #lookUp(name: string): Variable | undefined {
    return this.#variables.get(name) ?? this.#outside(name);
  }

  #outside(name: string): Variable | undefined {
    const text = this.#env?.get(name);
    return text === undefined ? undefined : { text, isFromOutside: text !== "" };
  }

  #refuse(problem: string, at: number, hint?: string): never {
    return refuse(this.#source, at, `invalid env file: ${problem}`, hint);
  }

  #endsLine(): boolean {
    this.pass(BLANKS);
    this.pass(COMMENT);
    return this.at >= this.text.length || this.text[this.at] === "\n";
  }

  #value(): string {
    const text = this.text;
    const afterSign = this.at;
    this.pass(BLANKS);
    const start = this.at;
    if (text[start] === '"' || text[start] === "'") return this.#withEscapedQuotes() ?? this.#joinedParts();
    UNQUOTED_END.lastIndex = afterSign;
    const written = text.slice(start, UNQUOTED_END.exec(text)!.index).trimEnd();
    if (PARTLY_QUOTED.test(written.replace(QUOTED_PART, "\0"))) this.#doubtAt = start;
    return this.#expand(start + written.length, "plain", 0, true);
  }

  /** Reads `'Ann\'s'` as dotenv libraries do, unless the first quote ends the line, as in `'C:\dir\'`. */
  #withEscapedQuotes(): string | undefined {
    const text = this.text;
    const start = this.at;
    const endsLine = (quote: number): boolean => endOfMatch(LINE_END, text, quote + 1) >= 0;
    const first = text[start] === "'" ? text.indexOf("'", start + 1) : -1;
    if (first < 0 || text[first - 1] !== "\\" || endsLine(first)) return undefined;
    // A shell's way to write a quote, which here happens to follow a backslash.
    if (text.startsWith("\\''", first + 1)) {
      if (!endsLine(first + 3) || text[first + 4] === "#") return undefined;
      // The value could end here, in two escaped quotes. The shell's reading wins if it closes its last quote too.
      if (endOfMatch(SHELL_QUOTE_END, text, first + 4) >= 0) return void (this.#doubtAt = first);
    }
    const end = this.#closingQuote(true);
    if (end >= text.length || !endsLine(end)) return undefined;
    this.at = end + 1;
    return text.slice(start + 1, end).replace(/\\(['\\])/g, "$1");
  }

  #closingQuote(escapes: boolean): number {
    const text = this.text;
    let end = this.at + 1;
    while (end < text.length && text[end] !== text[this.at]) end += escapes && text[end] === "\\" ? 2 : 1;
    return end;
  }

  /** Reads quoted text and all that touches it, as a shell does: `'it'"'"'s'` is one value. */
  #joinedParts(): string {
    const text = this.text;
    let value = "";
    /** The last part was plain text. */
    let interrupted = false;
    for (;;) {
      const start = this.at;
      const quote = text[start];
      if (quote === '"' || quote === "'") {
        const end = this.#closingQuote(quote === '"');
        // `'it's'` must not swallow the lines below it.
        if (interrupted && text.slice(start, end).includes("\n")) this.#refuse(MORE_TEXT, start, QUOTE_INSIDE);
        if (end >= text.length) {
          this.#refuse("the quote is never closed", start, interrupted ? QUOTE_INSIDE : undefined);
        }
        // In `"{"a": 1}"` the inner quotes were hardly meant to vanish.
        if (interrupted) this.#doubtAt = start;
        this.at++;
        value += quote === "'" ? text.slice(start + 1, end) : this.#expand(end, "double", 0, true);
        this.at = end + 1;
        interrupted = false;
      } else {
        const written = quote === "#" ? "" : this.match(JOINED);
        if (!written) return value;
        this.at = start;
        value += this.#expand(start + written.length, "joined", 0, true);
        interrupted = !/^[\\$]/.test(written) && !written.includes("${");
      }
    }
  }

  /** Reads up to `end`, or inside a reference up to its "}". Text that is not `used` looks nothing up. */
  #expand(end: number, place: Place, depth: number, used: boolean): string {
    const text = this.text;
    let result = "";
    while (this.at < end && !(depth > 0 && text[this.at] === "}")) {
      const start = this.at;
      if (text.startsWith("${", start)) result += this.#reference(end, place, depth + 1, used);
      else if (text[start] === "\\") result += this.#escape(place);
      else {
        this.at = Math.min(end, start + (this.match(ORDINARY)?.length ?? 1));
        result += text.slice(start, this.at);
      }
    }
    return result;
  }

  #escape(place: Place): string {
    const next = this.text[this.at + 1];
    if (place === "plain" && next !== "'") return this.text[this.at++];
    if (place !== "joined" && next === "'") this.#doubtAt = this.at;
    this.at += 2;
    if (place === "joined" || next === "'") return next === "\n" ? "" : next;
    return ESCAPES[next] ?? `\\${next}`;
  }

  #reference(end: number, place: Place, depth: number, used: boolean): string {
    const start = this.at;
    if (depth > MAX_DEPTH) refuseDepth(this.#source, start);
    this.at += 2;
    const name = this.match(/[\w.\u00a1-\uffff]+/y);
    const operator = this.match(OPERATOR);
    if (!name || !operator) this.#refuse("expected ${NAME} or ${NAME:-default}", start, KEEP_AS_TEXT);
    const variable = used ? this.#lookUp(name) : undefined;
    const value = variable?.text;
    if (variable?.isFromOutside && !operator.endsWith("+")) this.#isFromOutside = true;
    checkSize(this.#expanded += value?.length ?? 0, `what ${this.#source.name} expands to`);
    if (operator === "}") return value ?? "";
    const missing = value === undefined || (value === "" && operator[0] === ":");
    const takesWord = operator.endsWith("+") ? !missing : missing;
    const wordStart = this.at;
    const word = this.#expand(end, place, depth, used && takesWord);
    if (this.at++ >= end) this.#refuse('"${" is never closed', start, KEEP_AS_TEXT);
    if (used && missing && operator.endsWith("?")) {
      refuse(
        this.#source,
        start,
        `the variable "${name}" is required`,
        "set it in the environment or on an earlier line",
      );
    }
    if (used && takesWord && place !== "double" && /^["'].*["']$/.test(this.text.slice(wordStart, this.at - 1))) {
      this.#doubtAt = wordStart;
    }
    if (used && missing && operator.endsWith("=")) this.#set(name, word);
    return takesWord ? word : value ?? "";
  }
}
