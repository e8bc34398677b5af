import { fail } from "../../base.ts";
import {
  DictView,
  escapeHtml,
  escapeWith,
  html,
  type Int,
  intOf,
  isDict,
  itemOf,
  iterate,
  joinText,
  length,
  listHint,
  Literal,
  Markup,
  Range,
  str,
  Stream,
  toArray,
  truthy,
  typeFault,
  typeName,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, type Caller, filter, func, integer, text } from "../params.ts";
import { join, like, replace, type Str, strip } from "../python/text.ts";
import { asList } from "../doubts.ts";
import { attributeGetter } from "./attribute.ts";

/** Any value as a `str`. Safe text stays safe. */
export function toStr(value: Value): Str {
  return value instanceof Markup ? value : str(value);
}

/** Whether Jinja2 takes the value for safe text, as it does a chainable undefined. */
export function isSafe(value: Value): boolean {
  return value instanceof Markup || (value instanceof Undefined && value.mode === "chain");
}

function escape(value: Value): Markup {
  return html(escapeWith(escapeHtml, value));
}

/** The items of a value that Python can read from the end; `undefined` for a generator or a value without items. */
export function reversible(value: Value): readonly Value[] | undefined {
  const can = Array.isArray(value) || isDict(value) || value instanceof DictView || value instanceof Range ||
    value instanceof Undefined || typeName(value) === "bytes";
  return can ? toArray(value) : undefined;
}

function last(this: Caller, value: Value): Value {
  const items = typeof value === "string" || value instanceof Markup ? value : reversible(value);
  if (items === undefined) fail(`a value of type ${typeName(value)} has no last item`, listHint(value));
  const item = itemOf(items as Value, -1);
  return item === undefined ? this.undefined("there is no last item: the sequence is empty") : item;
}

function rangeBound(value: Value): Int {
  const hint = typeof value === "string" ? 'convert text with "| int"' : undefined;
  return intOf(value) ?? typeFault(`range needs ints, not ${typeName(value)}`, [value], hint);
}

export const heading = "Everyday filters";
export const builtins: Builtin[] = [
  filter({
    name: "default",
    aliases: ["d"],
    doc: "Gives `default_value` for an undefined value, and with `boolean` for any false one.",
    example: [`{{ port | default(80) }} {{ "" | default("none", true) }}`, "80 none"],
    params: [any("default_value", ""), any("boolean", false)],
    run: (value, fallback, boolean) =>
      value instanceof Undefined || (boolean !== false && truthy(boolean) && !truthy(value)) ? fallback : value,
  }),
  filter({
    name: "upper",
    doc: "The text in upper case.",
    example: [`{{ "eth0" | upper }}`, "ETH0"],
    run: (value) => typeof value === "string" ? value.toUpperCase() : like(value, str(value).toUpperCase()),
  }),
  filter({
    name: "lower",
    doc: "The text in lower case.",
    example: [`{{ true | lower }}`, "true"],
    run: (value) => typeof value === "string" ? value.toLowerCase() : like(value, str(value).toLowerCase()),
  }),
  filter({
    name: "trim",
    doc: "Removes white space, or any of `chars`, from both ends.",
    example: [`[{{ "  web " | trim }}]`, "[web]"],
    params: [text("chars", null)],
    run: (value, chars) => like(value, strip(str(value), chars)),
  }),
  filter({
    name: "replace",
    doc: "Swaps each `old` for `new`, or only the first `count`.",
    example: [`{{ "a-b-c" | replace("-", "/", count=1) }}`, "a/b-c"],
    params: [any("old"), any("new"), integer("count", null)],
    run(value, old, replacement, count): Str {
      if (this.escape !== "html") return replace(str(value), str(old), str(replacement), count ?? -1);
      const subject = isSafe(old) || isSafe(replacement) ? escape(value) : toStr(value);
      return replace(subject, str(old), toStr(replacement), count ?? -1);
    },
  }),
  filter({
    name: "join",
    doc: "Joins the items, or one `attribute` of each, with `d` between them.",
    example: [`{{ [80, 443] | join(", ") }}`, "80, 443"],
    params: [any("d", ""), any("attribute", null)],
    run(value, separator, attribute): Str {
      if (separator !== "") asList(this, value);
      const items = attribute === null ? toArray(value) : toArray(value).map(attributeGetter(this, attribute));
      if (this.escape === "html" && (isSafe(separator) || items.some(isSafe))) {
        return join(escape(separator), items);
      }
      const joined = joinText(items, str(separator), str);
      // Literals with only commas and spaces between them, as from `map("quote") | join(" ")`, need no escaping either.
      const areLiterals = items.length > 0
        ? items.every((item) => item instanceof Literal)
        : this.escape === "shell" && value instanceof Stream && value.madeBy === "quote";
      return areLiterals && /^[ ,]*$/.test(str(separator)) ? this.literal(joined, this.escape) : joined;
    },
  }),
  filter({
    name: "length",
    aliases: ["count"],
    doc: "The number of items or characters.",
    example: [`{{ ["a", "b"] | length }}`, "2"],
    run: length,
  }),
  filter({
    name: "list",
    doc: "The items as a new list: the characters of text, the keys of a dict.",
    example: [`{{ "ab" | list }}`, "['a', 'b']"],
    run: (value) => toArray(value).slice(),
  }),
  filter({
    name: "first",
    doc: "The first item, or undefined if there is none.",
    example: [`{{ ["a", "b"] | first }}`, "a"],
    run(value): Value {
      for (const item of iterate(value)) return item;
      return this.undefined("there is no first item: the sequence is empty");
    },
  }),
  filter({
    name: "last",
    doc: "The last item, or undefined if there is none.",
    example: [`{{ ["a", "b"] | last }}`, "b"],
    run: last,
  }),
  filter({
    name: "string",
    doc: "The value as text.",
    example: [`{{ [80 | string] }}`, "['80']"],
    run: toStr,
  }),
  filter({
    name: "safe",
    doc: "Marks text to be printed as it is, whatever escaping is in force.",
    example: [`{% autoescape true %}{{ "<br>" | safe }}{% endautoescape %}`, "<br>"],
    run(value): Markup {
      return this.safe(str(value));
    },
  }),
  filter({
    name: "escape",
    aliases: ["e"],
    doc: "Escapes text for HTML, unless it is already safe.",
    example: [`{{ "a < b" | escape }}`, "a &lt; b"],
    run: escape,
  }),
  filter({
    name: "forceescape",
    doc: "Escapes text for HTML, even if it is already safe.",
    example: [`{{ "<br>" | safe | forceescape }}`, "&lt;br&gt;"],
    run: (value) => html(escapeHtml(value)),
  }),
  func({
    name: "range",
    doc: "The ints from `start` (or 0) up to but not including `stop`: `range(stop)` or `range(start, stop, step)`.",
    example: [`{{ range(1, 10, 4) | list }}`, "[1, 5, 9]"],
    rest: true,
    run(args): Range {
      if (args.length < 1 || args.length > 3) {
        fail("range takes one to three arguments", "it is range(start, stop, step)");
      }
      const [start, stop, step = 1] = (args.length === 1 ? [0, args[0]] : args).map(rangeBound);
      return step === 0 ? fail("the step of a range cannot be zero") : new Range(start, stop, step);
    },
  }),
];
