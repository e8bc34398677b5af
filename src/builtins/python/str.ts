import { checkItems, fail } from "../../base.ts";
import { countCodePoints, isSpace, Markup, slice, str, toArray, Tuple, tuple, type Value } from "../../value/mod.ts";
import { asList } from "../doubts.ts";
import { any, type Builtin, integer, intFlag, method, text, toText } from "../params.ts";
import {
  join,
  like,
  occurrences,
  replace,
  split,
  splitLines,
  SPLITTING,
  type Str,
  strip,
  toSeparator,
} from "./text.ts";

const BOUNDS = [integer("start", null), integer("end", null)] as const;

/** A position in the text, or none for its start or end. */
type Bound = number | null;

/** The text between two slice bounds and where it starts; `undefined` if they cross, when not even "" is found. */
function between(self: Str, start: Bound, end: Bound): { text: string; offset: number } | undefined {
  if (start === null && end === null) return { text: str(self), offset: 0 };
  const count = countCodePoints(str(self));
  const resolve = (index: number): number => index < 0 ? Math.max(0, index + count) : index;
  const offset = resolve(start ?? 0);
  const stop = Math.min(resolve(end ?? count), count);
  if (offset > stop) return undefined;
  return { text: slice(str(self), offset, stop, null) as string, offset };
}

function finder(name: string, which: "first" | "last", required: boolean, position: string): Builtin {
  return method({
    name: `str.${name}`,
    doc: `The position of the ${which} \`sub\`, ${required ? "which must be there" : "or -1"}.`,
    example: [`{{ "a.b.c".${name}(".") }}`, position],
    params: [text("sub"), ...BOUNDS],
    run(self: Str, sub, start, end): number {
      const part = between(self, start, end);
      const at = part ? part.text[which === "first" ? "indexOf" : "lastIndexOf"](sub) : -1;
      if (part && at >= 0) return part.offset + countCodePoints(part.text.slice(0, at));
      return required ? fail("the text was not found", "find() gives -1 instead of failing") : -1;
    },
  });
}

function affixTest(check: "startsWith" | "endsWith") {
  return (self: Str, affix: Value, start: Bound, end: Bound): boolean => {
    const text = between(self, start, end)?.text;
    const matches = (one: Value): boolean => {
      const wanted = toText(one, "the text to look for");
      return text !== undefined && text[check](wanted);
    };
    return affix instanceof Tuple ? affix.some(matches) : matches(affix);
  };
}

function stripper(name: string, side: "both" | "start" | "end", result: string): Builtin {
  return method({
    name: `str.${name}`,
    doc: `Removes white space, or any of \`chars\`, from ${side === "both" ? "both ends" : `the ${side}`}.`,
    example: [`{{ "/srv/www/".${name}("/") }}`, result],
    params: [text("chars", null)],
    run: (self: Str, chars) => like(self, strip(str(self), chars, side)),
  });
}

function splitFromEnd(text: string, mark: string | null, limit: number): string[] {
  const parts: string[] = [];
  let end = text.length;
  if (mark === null) {
    for (;;) {
      while (isSpace(text.charCodeAt(end - 1))) end--;
      if (end === 0) return parts.reverse();
      let start = parts.length === limit ? 0 : end;
      while (start > 0 && !isSpace(text.charCodeAt(start - 1))) start--;
      checkItems(parts.push(text.slice(start, end)));
      end = start;
    }
  }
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
  stripper("strip", "both", "srv/www"),
  stripper("lstrip", "start", "srv/www/"),
  stripper("rstrip", "end", "/srv/www"),
  method({
    name: "str.removeprefix",
    doc: "Removes `prefix` from the start, if it is there.",
    example: [`{{ "v1.2".removeprefix("v") }}`, "1.2"],
    params: [text("prefix")],
    run: (self: Str, prefix) => str(self).startsWith(prefix) ? like(self, str(self).slice(prefix.length)) : self,
  }),
  method({
    name: "str.removesuffix",
    doc: "Removes `suffix` from the end, if it is there.",
    example: [`{{ "app.conf.j2".removesuffix(".j2") }}`, "app.conf"],
    params: [text("suffix")],
    run: (self: Str, end) => end && str(self).endsWith(end) ? like(self, str(self).slice(0, -end.length)) : self,
  }),
  method({
    name: "str.replace",
    doc: "Swaps each `old` for `new`, or only the first `count`.",
    example: [`{{ "a.b.c".replace(".", "/", 1) }}`, "a/b.c"],
    params: [text("old"), any("new"), integer("count", -1)],
    run: replace,
  }),
  method({
    name: "str.split",
    doc: "Splits at `sep`, or at runs of white space, at most `maxsplit` times.",
    example: [`{{ "k=v=w".split("=", 1) }}`, "['k', 'v=w']"],
    params: SPLITTING,
    run: (self: Str, sep, limit) => allLike(self, split(str(self), sep, limit)),
  }),
  method({
    name: "str.rsplit",
    doc: "Splits as `split` does, counting from the end.",
    example: [`{{ "a.tar.gz".rsplit(".", 1) }}`, "['a.tar', 'gz']"],
    params: SPLITTING,
    run: (self: Str, sep, limit) => allLike(self, splitFromEnd(str(self), sep, limit)),
  }),
  method({
    name: "str.splitlines",
    doc: "The lines, with their line ends if `keepends` is true.",
    example: [`{{ "a\\nb\\n".splitlines() }}`, "['a', 'b']"],
    params: [intFlag("keepends", false)],
    run: (self: Str, keep) => allLike(self, splitLines(str(self), keep)),
  }),
  method({
    name: "str.partition",
    doc: "The text before the first `sep`, `sep` itself, and the text after it.",
    example: [`{{ "db:5432".partition(":") }}`, "('db', ':', '5432')"],
    params: [any("sep")],
    run: (self: Str, sep) => partition(self, sep, false),
  }),
  method({
    name: "str.rpartition",
    doc: "The text before the last `sep`, `sep` itself, and the text after it.",
    example: [`{{ "a/b/c".rpartition("/") }}`, "('a/b', '/', 'c')"],
    params: [any("sep")],
    run: (self: Str, sep) => partition(self, sep, true),
  }),
  method({
    name: "str.join",
    doc: "Joins strings with this text between them.",
    example: [`{{ ", ".join(["a", "b"]) }}`, "a, b"],
    params: [any("iterable")],
    run(self: Str, items): Str {
      return join(self, toArray(self === "" ? items : asList(this, items)));
    },
  }),
  method({
    name: "str.startswith",
    doc: "Whether the text starts with `prefix`, or with one of a tuple of them.",
    example: [`{{ "eth0".startswith(("eth", "en")) }}`, "True"],
    params: [any("prefix"), ...BOUNDS],
    run: affixTest("startsWith"),
  }),
  method({
    name: "str.endswith",
    doc: "Whether the text ends with `suffix`, or with one of a tuple of them.",
    example: [`{{ "site.pem".endswith(".pem") }}`, "True"],
    params: [any("suffix"), ...BOUNDS],
    run: affixTest("endsWith"),
  }),
  finder("find", "first", false, "1"),
  finder("rfind", "last", false, "3"),
  finder("index", "first", true, "1"),
  finder("rindex", "last", true, "3"),
  method({
    name: "str.count",
    doc: "How often `sub` occurs, without overlaps.",
    example: [`{{ "10.0.0.1".count(".") }}`, "3"],
    params: [text("sub"), ...BOUNDS],
    run(self: Str, sub, start, end): number {
      const part = between(self, start, end);
      return part ? occurrences(part.text, sub) : 0;
    },
  }),
];
