import { checkSize, MAX_DEPTH, type Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { mappingOf } from "../mapping.ts";
import { cleanSource, type ReadOptions, refuse, refuseDepth } from "./reading.ts";

const BLANKS = /[^\S\n]*/y;
const EXPORT = /export[^\S\n]+(?=[^\s=])/y;
const NAME = /[\w.\-/@+\u00a1-\u1fff\u3001-\ufefe\uff00-\uffff]+/y;
const COMMENT = /#[^\n]*/y;
const UNQUOTED_END = /[ \t]#|\n|$/g;
const ORDINARY = /[^$\\}\n]+/y;
const OPERATOR = /\}|:?[-+?]/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$", "`": "`", "\n": "" };
const KEEP_AS_TEXT = "to keep the text as it is, put the value in single quotes";

export function readEnv(source: Source, options: ReadOptions = {}): Value | undefined {
  const values = new EnvParser(cleanSource(source), options.env).file();
  return values.size === 0 ? undefined : mappingOf(values);
}

class EnvParser {
  readonly #source: Source;
  readonly #text: string;
  readonly #env: ReadOptions["env"];
  readonly #values = new Map<string, string>();
  #at = 0;
  /** What references have added so far. A few lines that each double the last would fill any memory. */
  #expanded = 0;

  constructor(source: Source, env: ReadOptions["env"]) {
    this.#source = source;
    this.#text = source.text;
    this.#env = env;
  }

  file(): Map<string, string> {
    for (; this.#at < this.#text.length; this.#at++) {
      if (this.#endsLine()) continue;
      this.#match(EXPORT);
      const name = this.#match(NAME);
      this.#match(BLANKS);
      if (name === "" || this.#text[this.#at] !== "=") this.#refuse("expected NAME=value", this.#at);
      this.#at++;
      this.#values.set(name, this.#value());
      if (!this.#endsLine()) {
        this.#refuse("there is more text after the closing quote", this.#at, "quote the whole value");
      }
    }
    return this.#values;
  }

  #refuse(problem: string, at: number, hint?: string): never {
    return refuse(this.#source, at, `invalid env file: ${problem}`, hint);
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0] ?? "";
    this.#at += found.length;
    return found;
  }

  #endsLine(): boolean {
    this.#match(BLANKS);
    this.#match(COMMENT);
    return this.#at >= this.#text.length || this.#text[this.#at] === "\n";
  }

  #value(): string {
    const text = this.#text;
    const afterSign = this.#at;
    this.#match(BLANKS);
    const start = this.#at;
    const quote = text[start];
    if (quote !== '"' && quote !== "'") {
      UNQUOTED_END.lastIndex = afterSign;
      const written = text.slice(start, UNQUOTED_END.exec(text)!.index).trimEnd();
      return this.#expand(start + written.length, false, 0, true);
    }
    let end = start + 1;
    while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === "\\" ? 2 : 1;
    if (end >= text.length) this.#refuse("the quote is never closed", start);
    this.#at++;
    const value = quote === "'" ? text.slice(start + 1, end) : this.#expand(end, true, 0, true);
    this.#at = end + 1;
    return value;
  }

  /** Reads up to `end`, or inside a reference up to its "}". Text that is not `used` looks nothing up. */
  #expand(end: number, escapes: boolean, depth: number, used: boolean): string {
    const text = this.#text;
    let result = "";
    while (this.#at < end && !(depth > 0 && text[this.#at] === "}")) {
      const start = this.#at;
      if (text.startsWith("${", start)) result += this.#reference(end, escapes, depth + 1, used);
      else if (escapes && text[start] === "\\") {
        this.#at += 2;
        result += ESCAPES[text[start + 1]] ?? text.slice(start, this.#at);
      } else {
        this.#at = Math.min(end, start + (this.#match(ORDINARY).length || 1));
        result += text.slice(start, this.#at);
      }
    }
    return result;
  }

  #reference(end: number, escapes: boolean, depth: number, used: boolean): string {
    const start = this.#at;
    if (depth > MAX_DEPTH) refuseDepth(this.#source, start);
    this.#at += 2;
    const name = this.#match(/[\w.\u00a1-\uffff]+/y);
    const operator = this.#match(OPERATOR);
    if (!name || !operator) this.#refuse("expected ${NAME} or ${NAME:-default}", start, KEEP_AS_TEXT);
    const value = used ? this.#values.get(name) ?? this.#env?.get(name) : undefined;
    checkSize(this.#expanded += value?.length ?? 0, `what ${this.#source.name} expands to`);
    if (operator === "}") return value ?? "";
    const missing = value === undefined || (value === "" && operator[0] === ":");
    const takesWord = operator.endsWith("+") ? !missing : missing;
    const word = this.#expand(end, escapes, depth, used && takesWord);
    if (this.#at++ >= end) this.#refuse('"${" is never closed', start, KEEP_AS_TEXT);
    if (used && missing && operator.endsWith("?")) {
      refuse(
        this.#source,
        start,
        `the variable "${name}" is required`,
        "set it in the environment or on an earlier line",
      );
    }
    return takesWord ? word : value ?? "";
  }
}
