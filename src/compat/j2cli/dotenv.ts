// Env files as python-dotenv reads them. Unlike inlay's reader, it skips a bad line, and expands in single quotes too.
import { SPACE, strip } from "../../builtins/python/text.ts";
import { dataSpan, type ReadOptions } from "../../data/formats/reading.ts";
import { checkSize, type Source } from "../../base.ts";
import { Scanner } from "../../text/scanner.ts";
import type { Dict } from "../../value/mod.ts";
import { unescaped } from "../shared/jinja/data.ts";

/** White space within a line. */
const BLANK = `(?:(?![\\r\\n])[${SPACE}])`;
const GAP = new RegExp(`[${SPACE}]*`, "y");
const EXPORT = new RegExp(`export${BLANK}+`, "y");
const NAME = new RegExp(`'[^']+'|(?!')[^=#${SPACE}]+`, "y");
const EQUALS = new RegExp(`${BLANK}*=${BLANK}*`, "y");
const LINE_END = new RegExp(`${BLANK}*(?:#[^\\r\\n]*)?(?![^\\r\\n])`, "y");
const REST_OF_LINE = /[^\r\n]*/y;
const COMMENT = new RegExp(`[${SPACE}]#`);
const ESCAPES: Readonly<Record<string, RegExp | undefined>> = { "'": /\\['\\]/g, '"': /\\["'\\abfnrtv]/g };

export function readDotenv(source: Source, { env, warn }: ReadOptions): Dict {
  const values = new Map<string, string>();
  let size = 0;
  // A reference with no "}" matches too, and stays as it is. To fail there would search the same text many times.
  const expand = (text: string): string =>
    text.replace(/\$\{([^}:]*)(?::-([^}]*))?(\})?/g, (whole, name: string, fallback = "", close?: string) => {
      const value = close ? values.get(name) ?? env?.get(name) ?? fallback : whole;
      checkSize(size += value.length, `what ${source.name} expands to`);
      return value;
    });
  const lines = new Lines(source.text);
  for (let start; (start = lines.next()) !== undefined;) {
    const entry = lines.entry();
    if (entry === "bad") {
      const hint = "write NAME=value, with any quotes around the whole value";
      warn?.({
        name: "drop-in",
        message: "this line is skipped, as it cannot be read",
        span: dataSpan(source, start),
        hint,
      });
    } else if (entry !== "comment") values.set(entry.name, expand(entry.value));
  }
  return values;
}

class Lines extends Scanner {
  /** Moves to the next entry and gives its offset, if there is one. */
  next(): number | undefined {
    this.match(GAP);
    return this.at < this.text.length ? this.at : undefined;
  }

  /** Reads to the end of the entry's last line. A name alone has the empty value. */
  entry(): { name: string; value: string } | "comment" | "bad" {
    this.match(EXPORT);
    const isComment = this.text[this.at] === "#";
    const name = this.match(NAME);
    const value = name === undefined ? undefined : this.match(EQUALS) ? this.#value() : "";
    if (name !== undefined && value !== undefined && this.match(LINE_END) !== undefined) {
      return { name: name[0] === "'" ? name.slice(1, -1) : name, value };
    }
    this.match(REST_OF_LINE);
    return isComment ? "comment" : "bad";
  }

  /** Gives nothing if a quote is never closed. */
  #value(): string | undefined {
    const { text } = this;
    const start = this.at;
    const quote = text[start];
    const escapes = ESCAPES[quote];
    if (!escapes) return strip(this.match(REST_OF_LINE)!.split(COMMENT, 1)[0], null, "end");
    // The value ends at the first quote with no backslash before it or, failing that, at the last quote of all.
    let end = start;
    for (let next; (next = text.indexOf(quote, end + 1)) >= 0;) {
      end = next;
      if (text[end - 1] !== "\\") break;
    }
    if (end === start) return undefined;
    this.at = end + 1;
    return text.slice(start + 1, end).replace(escapes, unescaped);
  }
}
