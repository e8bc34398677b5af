import { type Builtin, method, REQUIRED } from "../../engine/builtin.ts";
import { checkItems, fail } from "../../base.ts";
import {
  countCodePoints,
  isSpace,
  Markup,
  slice,
  str,
  toArray,
  toIndex,
  Tuple,
  tuple,
  type Value,
} from "../../value/mod.ts";
import { join, like, occurrences, replace, split, splitLines, type Str, strip, toSeparator, toText } from "./text.ts";

const BOUNDS = { start: null, end: null };

/** The text between two slice bounds and where it starts; `undefined` if they cross, when not even "" is found. */
function between(self: Str, start: Value, end: Value): { text: string; offset: number } | undefined {
  if (start === null && end === null) return { text: str(self), offset: 0 };
  const count = countCodePoints(str(self));
  const resolve = (bound: Value, otherwise: number): number => {
    const index = bound === null ? otherwise : toIndex(bound, "a position");
    return index < 0 ? Math.max(0, index + count) : index;
  };
  const offset = resolve(start, 0);
  const stop = Math.min(resolve(end, count), count);
  if (offset > stop) return undefined;
  return { text: slice(str(self), offset, stop, null) as string, offset };
}

function finder(search: "indexOf" | "lastIndexOf", required: boolean): Builtin["run"] {
  return (self: Str, sub: Value, start: Value, end: Value): number => {
    const wanted = toText(sub, "the text to find");
    const part = between(self, start, end);
    const at = part ? part.text[search](wanted) : -1;
    if (part && at >= 0) return part.offset + countCodePoints(part.text.slice(0, at));
    return required ? fail("the text was not found", "find() gives -1 instead of failing") : -1;
  };
}

function affixTest(check: "startsWith" | "endsWith"): Builtin["run"] {
  return (self: Str, affix: Value, start: Value, end: Value): boolean => {
    const text = between(self, start, end)?.text;
    const matches = (one: Value): boolean => {
      const wanted = toText(one, "the text to look for");
      return text !== undefined && text[check](wanted);
    };
    return affix instanceof Tuple ? affix.some(matches) : matches(affix);
  };
}

function splitFromEnd(text: string, separator: Value, limit: number): string[] {
  const parts: string[] = [];
  let end = text.length;
  if (separator === null) {
    for (;;) {
      while (isSpace(text.charCodeAt(end - 1))) end--;
      if (end === 0) return parts.reverse();
      let start = parts.length === limit ? 0 : end;
      while (start > 0 && !isSpace(text.charCodeAt(start - 1))) start--;
      checkItems(parts.push(text.slice(start, end)));
      end = start;
    }
  }
  const mark = toSeparator(separator);
  while (parts.length !== limit && end >= mark.length) {
    const at = text.lastIndexOf(mark, end - mark.length);
    if (at < 0) break;
    checkItems(parts.push(text.slice(at + mark.length, end)) + 1);
    end = at;
  }
  parts.push(text.slice(0, end));
  return parts.reverse();
}

function partition(self: Str, separator: Value, fromEnd: boolean): Tuple {
  const text = str(self);
  const mark = toSeparator(separator);
  const at = fromEnd ? text.lastIndexOf(mark) : text.indexOf(mark);
  if (at < 0) return tuple(allLike(self, fromEnd ? ["", "", text] : [text, "", ""]));
  const middle = self instanceof Markup ? self.with(mark) : separator;
  return tuple([like(self, text.slice(0, at)), middle, like(self, text.slice(at + mark.length))]);
}

function allLike(self: Str, parts: string[]): Str[] {
  return typeof self === "string" ? parts : parts.map((part) => self.with(part));
}

export const heading = "Methods of str: splitting, joining and searching";
export const builtins: Builtin[] = [
  method({
    name: "str.upper",
    doc: "The text in upper case.",
    example: [`{{ "eth0".upper() }}`, "ETH0"],
    run: (self: Str) => like(self, str(self).toUpperCase()),
  }),
  method({
    name: "str.lower",
    doc: "The text in lower case.",
    example: [`{{ "ETH0".lower() }}`, "eth0"],
    run: (self: Str) => like(self, str(self).toLowerCase()),
  }),
  method({
    name: "str.strip",
    doc: "Removes white space, or any of `chars`, from both ends.",
    example: [`{{ "/srv/www/".strip("/") }}`, "srv/www"],
    params: { chars: null },
    run: (self: Str, chars: Value) => like(self, strip(str(self), chars)),
  }),
  method({
    name: "str.lstrip",
    doc: "Removes white space, or any of `chars`, from the start.",
    example: [`{{ "007".lstrip("0") }}`, "7"],
    params: { chars: null },
    run: (self: Str, chars: Value) => like(self, strip(str(self), chars, "start")),
  }),
  method({
    name: "str.rstrip",
    doc: "Removes white space, or any of `chars`, from the end.",
    example: [`{{ "/srv//".rstrip("/") }}`, "/srv"],
    params: { chars: null },
    run: (self: Str, chars: Value) => like(self, strip(str(self), chars, "end")),
  }),
  method({
    name: "str.removeprefix",
    doc: "Removes `prefix` from the start, if it is there.",
    example: [`{{ "v1.2".removeprefix("v") }}`, "1.2"],
    params: { prefix: REQUIRED },
    run(self: Str, prefix: Value): Str {
      const unwanted = toText(prefix, '"prefix"');
      return str(self).startsWith(unwanted) ? like(self, str(self).slice(unwanted.length)) : self;
    },
  }),
  method({
    name: "str.removesuffix",
    doc: "Removes `suffix` from the end, if it is there.",
    example: [`{{ "app.conf.j2".removesuffix(".j2") }}`, "app.conf"],
    params: { suffix: REQUIRED },
    run(self: Str, suffix: Value): Str {
      const unwanted = toText(suffix, '"suffix"');
      return unwanted && str(self).endsWith(unwanted) ? like(self, str(self).slice(0, -unwanted.length)) : self;
    },
  }),
  method({
    name: "str.replace",
    doc: "Swaps each `old` for `new`, or only the first `count`.",
    example: [`{{ "a.b.c".replace(".", "/", 1) }}`, "a/b.c"],
    params: { old: REQUIRED, new: REQUIRED, count: -1 },
    run: replace,
  }),
  method({
    name: "str.split",
    doc: "Splits at `sep`, or at runs of white space, at most `maxsplit` times.",
    example: [`{{ "k=v=w".split("=", 1) }}`, "['k', 'v=w']"],
    params: { sep: null, maxsplit: -1 },
    run: (self: Str, sep: Value, limit: Value) => allLike(self, split(str(self), sep, toIndex(limit, '"maxsplit"'))),
  }),
  method({
    name: "str.rsplit",
    doc: "Splits as `split` does, counting from the end.",
    example: [`{{ "a.tar.gz".rsplit(".", 1) }}`, "['a.tar', 'gz']"],
    params: { sep: null, maxsplit: -1 },
    run: (self: Str, sep: Value, limit: Value) =>
      allLike(self, splitFromEnd(str(self), sep, toIndex(limit, '"maxsplit"'))),
  }),
  method({
    name: "str.splitlines",
    doc: "The lines, with their line ends if `keepends` is true.",
    example: [`{{ "a\\nb\\n".splitlines() }}`, "['a', 'b']"],
    params: { keepends: false },
    run: (self: Str, keep: Value) => allLike(self, splitLines(str(self), toIndex(keep, '"keepends"') !== 0)),
  }),
  method({
    name: "str.partition",
    doc: "The text before the first `sep`, `sep` itself, and the text after it.",
    example: [`{{ "db:5432".partition(":") }}`, "('db', ':', '5432')"],
    params: { sep: REQUIRED },
    run: (self: Str, sep: Value) => partition(self, sep, false),
  }),
  method({
    name: "str.rpartition",
    doc: "The text before the last `sep`, `sep` itself, and the text after it.",
    example: [`{{ "a/b/c".rpartition("/") }}`, "('a/b', '/', 'c')"],
    params: { sep: REQUIRED },
    run: (self: Str, sep: Value) => partition(self, sep, true),
  }),
  method({
    name: "str.join",
    doc: "Joins strings with this text between them.",
    example: [`{{ ", ".join(["a", "b"]) }}`, "a, b"],
    params: { iterable: REQUIRED },
    run: (self: Str, items: Value) => join(self, toArray(items)),
  }),
  method({
    name: "str.startswith",
    doc: "Whether the text starts with `prefix`, or with one of a tuple of them.",
    example: [`{{ "eth0".startswith(("eth", "en")) }}`, "True"],
    params: { prefix: REQUIRED, ...BOUNDS },
    run: affixTest("startsWith"),
  }),
  method({
    name: "str.endswith",
    doc: "Whether the text ends with `suffix`, or with one of a tuple of them.",
    example: [`{{ "site.pem".endswith(".pem") }}`, "True"],
    params: { suffix: REQUIRED, ...BOUNDS },
    run: affixTest("endsWith"),
  }),
  method({
    name: "str.find",
    doc: "The position of the first `sub`, or -1.",
    example: [`{{ "a.b.c".find(".") }}`, "1"],
    params: { sub: REQUIRED, ...BOUNDS },
    run: finder("indexOf", false),
  }),
  method({
    name: "str.rfind",
    doc: "The position of the last `sub`, or -1.",
    example: [`{{ "a.b.c".rfind(".") }}`, "3"],
    params: { sub: REQUIRED, ...BOUNDS },
    run: finder("lastIndexOf", false),
  }),
  method({
    name: "str.index",
    doc: "The position of the first `sub`, which must be there.",
    example: [`{{ "a.b.c".index("b") }}`, "2"],
    params: { sub: REQUIRED, ...BOUNDS },
    run: finder("indexOf", true),
  }),
  method({
    name: "str.rindex",
    doc: "The position of the last `sub`, which must be there.",
    example: [`{{ "a.b.c".rindex(".") }}`, "3"],
    params: { sub: REQUIRED, ...BOUNDS },
    run: finder("lastIndexOf", true),
  }),
  method({
    name: "str.count",
    doc: "How often `sub` occurs, without overlaps.",
    example: [`{{ "10.0.0.1".count(".") }}`, "3"],
    params: { sub: REQUIRED, ...BOUNDS },
    run(self: Str, sub: Value, start: Value, end: Value): number {
      const wanted = toText(sub, "the text to count");
      const part = between(self, start, end);
      return part ? occurrences(part.text, wanted) : 0;
    },
  }),
];
