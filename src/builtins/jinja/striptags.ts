import { any, type Builtin, filter, method } from "../params.ts";
import { decodeHTML } from "npm:entities@9.0.0/decode";
import { fromUnits } from "../../text/encoding.ts";
import { type Markup, replaceEach, str, type Value } from "../../value/mod.ts";
import { split } from "../python/text.ts";

/** Python drops references to control characters and non-characters, where HTML keeps them. */
function isDropped(code: number): boolean {
  return (code >= 1 && code <= 8) || code === 11 || (code >= 14 && code <= 31) || code === 127 ||
    (code >= 0xfdd0 && code <= 0xfdef) || (code <= 0x10ffff && (code & 0xfffe) === 0xfffe);
}

function unescape(text: string): string {
  return replaceEach(
    text,
    /&(?:#(\d+|x[\da-f]+)|[a-z\d]+);?/gi,
    (reference, code: string | undefined) =>
      code !== undefined && isDropped(Number(`0${code}`)) ? "" : decodeHTML(reference),
  );
}

function withoutComments(text: string): string {
  const kept = new Uint16Array(text.length);
  let count = 0;
  const last = (size: number): string => fromUnits(kept.subarray(Math.max(0, count - size), count));
  for (let at = 0; at < text.length; at++) {
    kept[count++] = text.charCodeAt(at);
    // Looking at what is kept finds an opening that only the removal of another comment has put together.
    if (text[at] !== "-" || last(4) !== "<!--") continue;
    const ahead = text.startsWith(">", at + 1) ? 1 : text.startsWith("->", at + 1) ? 2 : 0;
    const close = ahead ? at + ahead - 2 : text.indexOf("-->", at + 1);
    if (!ahead && close < 0) return last(count) + text.slice(at + 1);
    count -= 4;
    at = close + 2;
  }
  return last(count);
}

function stripTags(value: Value): string {
  let text = str(value);
  if (text.includes("<!--")) text = withoutComments(text);
  // No tag starts after the last ">", and looking for one there would take quadratic time.
  const end = text.lastIndexOf(">") + 1;
  return unescape(split(replaceEach(text.slice(0, end), /<[^>]*>/g, "") + text.slice(end), null).join(" "));
}

export const heading = "HTML to text";
export const builtins: Builtin[] = [
  filter({
    name: "striptags",
    doc: "Removes HTML tags and comments, makes each run of white space one space, and decodes entities.",
    example: [`{{ "<b>R&amp;D</b>   team" | striptags }}`, "R&D team"],
    run: stripTags,
  }),
  method({
    name: "Markup.striptags",
    doc: "What the `striptags` filter does.",
    example: [`{{ ("<b>hi</b>" | safe).striptags() }}`, "hi"],
    run: stripTags,
  }),
  method({
    name: "Markup.unescape",
    doc: "Plain text in which entities are decoded.",
    example: [`{{ ("&lt;b&gt;" | safe).unescape() }}`, "<b>"],
    run: (self: Markup) => unescape(self.text),
  }),
  method({
    name: "Markup.escape",
    doc: "Escapes `s`, unless it is already safe.",
    example: [`{{ ("" | safe).escape("<") }}`, "&lt;"],
    params: [any("s")],
    run: (self: Markup, value) => self.with(self.absorb(value)),
  }),
];
