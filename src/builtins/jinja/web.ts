import { fail } from "../../base.ts";
import {
  append,
  byParts,
  dictEntries,
  escapeHtml,
  escapeWith,
  html,
  isDict,
  joinText,
  str,
  textOf,
  toArray,
  tryIterate,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { type Builtin, filter, flag, toDict, toText } from "../params.ts";
import { Bytes } from "../python/bytes.ts";
import { toPair } from "../python/dict.ts";

function percentByte(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** Percent-encodes a value, and then writes `plain` for each `escape`. */
function quote(value: Value, escape: string, plain: string): string {
  const encode = (text: string): string =>
    encodeURIComponent(text).replace(/[!'()*]/g, (char) => percentByte(char.charCodeAt(0))).replaceAll(escape, plain);
  if (value instanceof Bytes) {
    return value.bytes.reduce(
      (text, byte) => append(text, byte < 0x80 ? encode(String.fromCharCode(byte)) : percentByte(byte)),
      "",
    );
  }
  const text = str(value);
  if (/[\ud800-\udfff]/u.test(text)) fail("the text has half of a surrogate pair, which a URL cannot hold");
  return byParts(text, encode);
}

function urlEncode(value: Value): string {
  if (textOf(value) !== undefined || tryIterate(value) === undefined) {
    return quote(value, "%2F", "/");
  }
  const pairs = isDict(value) ? dictEntries(value) : toArray(value).map(toPair);
  return joinText(pairs, "&", (pair) => pair.map((part) => quote(part, "%20", "+")).join("="));
}

function attribute([key, value]: [Value, Value]): string {
  if (/[\t-\r />=]/.test(toText(key, "the name of an attribute"))) {
    fail('the name of an attribute cannot hold white space, "/", ">" or "="');
  }
  return `${escapeWith(escapeHtml, key)}="${escapeWith(escapeHtml, value)}"`;
}

export const heading = "URLs and attributes";
export const builtins: Builtin[] = [
  filter({
    name: "urlencode",
    doc: "Text quoted for the path of a URL, or a dict or list of pairs as a query string.",
    example: [`{{ "a b/c" | urlencode }}?{{ {"q": "a b/c"} | urlencode }}`, "a%20b/c?q=a+b%2Fc"],
    run: urlEncode,
  }),
  filter({
    name: "xmlattr",
    doc: "A dict as XML attributes, less those that are none or undefined, after a space unless `autospace` is false.",
    example: [`<a{{ {"id": "top", "rel": none} | xmlattr }}>`, `<a id="top">`],
    params: [flag("autospace", true)],
    run(value, autospace): Value {
      const entries = dictEntries(toDict(value, 'the subject of "xmlattr"'));
      const present = entries.filter(([, item]) => item !== null && !(item instanceof Undefined));
      const text = (autospace && present.length > 0 ? " " : "") + joinText(present, " ", attribute);
      return this.escape === "html" ? html(text) : text;
    },
  }),
];
