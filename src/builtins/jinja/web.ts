// URLs and attributes
import { type Builtin, filter } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import {
  append,
  dictEntries,
  escapeHtml,
  escapeWith,
  html,
  isDict,
  joinText,
  replaceEach,
  str,
  textOf,
  toArray,
  truthy,
  tryIterate,
  typeFault,
  typeName,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { Bytes } from "../python/bytes.ts";
import { toPair } from "../python/dict.ts";
import { toText } from "../python/text.ts";

function percentByte(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

function quote(value: Value): string {
  if (value instanceof Bytes) {
    return value.bytes.reduce(
      (text, byte) => append(text, byte < 0x80 ? quote(String.fromCharCode(byte)) : percentByte(byte)),
      "",
    );
  }
  const text = str(value);
  if (/[\ud800-\udfff]/u.test(text)) fail("the text has half of a surrogate pair, which a URL cannot hold");
  return replaceEach(text, /[^\w.~-]{1,1000}/gu, (run) => {
    return encodeURIComponent(run).replace(/[!'()*]/g, (char) => percentByte(char.charCodeAt(0)));
  });
}

function urlEncode(value: Value): string {
  if (textOf(value) !== undefined || tryIterate(value) === undefined) {
    return replaceEach(quote(value), /%2F/g, () => "/");
  }
  const pairs = isDict(value) ? dictEntries(value) : toArray(value).map(toPair);
  return joinText(pairs, "&", (pair) => replaceEach(pair.map(quote).join("="), /%20/g, () => "+"));
}

function attribute([key, value]: [Value, Value]): string {
  if (/[\t-\r />=]/.test(toText(key, "the name of an attribute"))) {
    fail('the name of an attribute cannot hold white space, "/", ">" or "="');
  }
  return `${escapeWith(escapeHtml, key)}="${escapeWith(escapeHtml, value)}"`;
}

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
    params: { autospace: true },
    run(value: Value, autospace: Value): Value {
      if (!isDict(value)) return typeFault(`filter "xmlattr" needs a dict, not ${typeName(value)}`, [value]);
      const present = dictEntries(value).filter(([, item]) => item !== null && !(item instanceof Undefined));
      const text = (truthy(autospace) && present.length > 0 ? " " : "") + joinText(present, " ", attribute);
      return this.escape === "html" ? html(text) : text;
    },
  }),
];
