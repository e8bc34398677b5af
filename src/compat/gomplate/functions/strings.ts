// gomplate's `strings`, `base64` and `filepath`.
import { relativePath } from "../../../builtins/python/posixpath.ts";
import { strip } from "../../../builtins/python/text.ts";
import { fail } from "../../../base.ts";
import { globTest } from "../../../job/render/glob.ts";
import type { Functions, Typed } from "../../../go/stdlib/signature.ts";
import { quote } from "../../../go/stdlib/strings.ts";
import { fromBase64, replaceText, splitText, toBase64, trimSpace } from "../../../go/stdlib/text.ts";
import { cleanPath, PATHS, splitPath } from "../../../go/sprig/paths.ts";
import { TEXT, truncate } from "../../../go/sprig/text.ts";
import { abbreviate, wrapText } from "../../../go/sprig/words.ts";
import {
  compareText,
  countCodePoints,
  type Int,
  isInt,
  joinText,
  repeat,
  replaceEach,
  type Value,
} from "../../../value/mod.ts";
import { onText, toInt, toText } from "./conv.ts";

const ofText = (run: (text: string) => Value): Typed => onText(["string", run]);

/** Splits `[WIDTH] [TEXT] INPUT`, where the kinds tell which is which. */
function widthAndText(name: string, args: Value[]): [width: Int | undefined, text: string | undefined, input: string] {
  const given = args.slice(0, -1);
  const width = isInt(given[0]) ? given.shift() as Int : undefined;
  const text = typeof given[0] === "string" ? given.shift() as string : undefined;
  if (given.length > 0) fail(`"${name}" takes an int, a string or both before its input`);
  return [width, text, toText(args.at(-1)!)];
}

/** Unlike Sprig's, it leaves empty lines empty. */
function indent(...args: Value[]): string {
  const [width = 1, unit = " ", input] = widthAndText("indent", args);
  if (width < 0 || unit.includes("\n")) fail("the indentation cannot be negative or hold a line end");
  const margin = repeat(unit, Number(width));
  return replaceEach(input, /[^\n]+/g, (line) => margin + line);
}

function wordWrap(...args: Value[]): string {
  const [width, lineEnd = "\n", input] = widthAndText("strings.WordWrap", args);
  return wrapText(input, width || 80, lineEnd, false);
}

/** An apostrophe, a dot or a colon between two letters is within a word. */
function title(text: string): string {
  return text.replace(/(?<![\p{L}\p{M}\p{N}_]|\p{L}['’.:])\p{Ll}/gu, (letter) => letter.toUpperCase());
}

/** The runs of letters and digits of the text in lower case, as `join` joins them. The first letter keeps its case. */
function recased(join: (words: string[]) => string): Typed {
  return ofText((text) => {
    const joined = join(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []);
    return /^[a-z]/i.test(trimSpace(text)) ? trimSpace(text)[0] + joined.slice(1) : joined;
  });
}

const SPELLED: Readonly<Record<string, string>> = { "&": "and", "@": "at", "ß": "ss", '"': "", "'": "", "’": "" };

/** gomplate also spells out other scripts in ASCII, by a table that inlay does not have. */
function slug(text: string): string {
  const plain = replaceEach(
    text.toLowerCase().normalize("NFD"),
    /[&@ß"'’\u0300-\u036f]/g,
    (char) => SPELLED[char] ?? "",
  );
  if (/[^\0-\x7f‒-―]/.test(plain)) fail('"strings.Slug" takes only ASCII and Latin letters with accents');
  return strip(replaceEach(plain, /\W+/g, "-"), "-_");
}

function shellQuote(value: Value): string {
  const quoted = (item: Value): string => `'${replaceText("'", `'"'"'`, toText(item))}'`;
  return Array.isArray(value) ? joinText(value, " ", quoted) : quoted(value);
}

function skipLines(count: Int, text: string): string {
  return count < 0 ? fail("the count cannot be negative") : splitText("\n", -1, text).slice(Number(count)).join("\n");
}

const split = onText(["string string", (separator: string, text: string) => splitText(separator, -1, text)]);

/** The short names of some functions take the text first, as Go's own library does. */
function swapped([, run]: Typed): Typed {
  return ["string string", function (text: string, other: string): Value {
    return run.call(this, ...[other, text] as never[]);
  }];
}

export const STRINGS: Functions = {
  "strings.ToUpper toUpper": ofText((text) => text.toUpperCase()),
  "strings.ToLower toLower": ofText((text) => text.toLowerCase()),
  "strings.Title title": ofText(title),
  "strings.CamelCase": recased((words) => words.map(title).join("")),
  "strings.SnakeCase": recased((words) => words.join("_")),
  "strings.KebabCase": recased((words) => words.join("-")),
  "strings.Slug": ofText(slug),
  "strings.Sort": ["list", (items: Value[]) => items.map(toText).sort(compareText)],
  "strings.Contains": onText(TEXT.contains),
  "strings.HasPrefix": onText(TEXT.hasPrefix),
  "strings.HasSuffix": onText(TEXT.hasSuffix),
  "strings.TrimSpace trimSpace": onText(TEXT.trim),
  "strings.Trim": onText(TEXT["trimAll trimall"]),
  "strings.TrimLeft": onText(["string string", (chars: string, text: string) => strip(text, chars, "start")]),
  "strings.TrimRight": onText(["string string", (chars: string, text: string) => strip(text, chars, "end")]),
  "strings.TrimPrefix": onText(TEXT.trimPrefix),
  "strings.TrimSuffix": onText(TEXT.trimSuffix),
  "strings.ReplaceAll replaceAll": onText(TEXT.replace),
  "strings.Repeat": onText(TEXT.repeat),
  "strings.Split": split,
  "strings.SplitN": onText(["string int string", splitText]),
  "strings.SkipLines": ["int string", skipLines],
  "strings.Trunc": onText(["int string", (count: Int, text: string) => count < 0 ? text : truncate(count, text)]),
  "strings.Abbrev": ["any any any?", (...args: Value[]) => {
    return abbreviate(toInt(args.at(-3) ?? 0), toInt(args.at(-2)!), toText(args.at(-1)!));
  }],
  "strings.Indent indent": ["any any? any?", indent],
  "strings.WordWrap": ["any any? any?", wordWrap],
  "strings.Quote quote": ofText((text) => quote(text, '"', false)),
  "strings.Squote squote": ofText((text) => `'${replaceText("'", "''", text)}'`),
  "strings.ShellQuote shellQuote": ["any", shellQuote],
  "strings.RuneCount": ["any...", (...values: Value[]) => countCodePoints(joinText(values, "", toText))],
  contains: swapped(TEXT.contains),
  hasPrefix: swapped(TEXT.hasPrefix),
  hasSuffix: swapped(TEXT.hasSuffix),
  trim: swapped(TEXT["trimAll trimall"]),
  split: swapped(split),
  splitN: ["string string int", (text: string, separator: string, most: Int) => splitText(separator, most, text)],
  "base64.Encode": ofText(toBase64),
  "base64.Decode": ofText((text) => fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"))),
};

function joinPaths(...parts: Value[]): string {
  const path = parts.map(toText).filter(Boolean).join("/");
  return path && cleanPath(path);
}

/** Go's patterns have no `**` or braces, and a "/" at either end counts. */
function matchesPath(pattern: string, path: string): boolean {
  return globTest(`_${pattern.replace(/\\.|\*+|[{}]/g, (token) => token[0] === "*" ? "*" : `\\${token.at(-1)}`)}_`)(
    `_${path}_`,
  );
}

export const FILEPATH: Functions = {
  "filepath.Base path.Base": onText(PATHS.base),
  "filepath.Dir path.Dir": onText(PATHS.dir),
  "filepath.Clean path.Clean": onText(PATHS.clean),
  "filepath.Ext path.Ext": onText(PATHS.ext),
  "filepath.IsAbs path.IsAbs": onText(PATHS.isAbs),
  "filepath.Join path.Join": ["any...", joinPaths],
  "filepath.Split path.Split": ofText(splitPath),
  "filepath.Match path.Match": onText(["string string", matchesPath]),
  "filepath.Rel": onText(["string string", (base: string, path: string) => relativePath(path, base)]),
  "filepath.ToSlash filepath.FromSlash": ["any", toText],
};
