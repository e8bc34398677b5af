import { checkSize, fail } from "../../base.ts";
import { itemOf, Markup, repr, str, typeFault, typeName, Undefined, type Value } from "../../value/mod.ts";
import { any, type Builtin, type Caller, method } from "../params.ts";
import { formatValue } from "./format_spec.ts";
import { ascii } from "./percent.ts";
import { like, type Str } from "./text.ts";

/** What the fields of a format draw on. */
export interface FormatArguments {
  readonly positional: readonly Value[];
  /** The value for `{name}`, or `undefined`. */
  named(name: string): Value | undefined;
  /** The attribute for `{0.name}`, or `undefined`. */
  attribute(value: Value, name: string): Value | undefined;
}

const BRACES_HINT = 'write "{{" and "}}" for braces';
const CONVERTERS: Record<string, ((value: Value) => string) | undefined> = { s: str, r: repr, a: ascii };

class Formatter {
  /** The next argument for `{}`; -1 once a field has given its own number, as the two may not be mixed. */
  #next = 0;

  constructor(readonly args: FormatArguments, readonly safe: Markup | undefined) {}

  /** Fills in the fields of `text`, which is a spec if `depth` is above zero. */
  expand(text: string, depth: number): string {
    const brace = /[{}]/g;
    let result = "";
    let start = 0;
    for (let found; (found = brace.exec(text)); brace.lastIndex = start) {
      const at = found.index;
      result += text.slice(start, at);
      if (text[at + 1] === text[at]) {
        result += text[at];
        start = at + 2;
        continue;
      }
      if (text[at] === "}") fail('the format has a "}" that closes nothing', BRACES_HINT);
      if (depth > 1) fail("the format nests its fields more than one deep");
      const { path, converter, spec, end } = parseField(text, at + 1);
      const value = this.#find(path);
      result += this.#format(converter ? converter(value) : value, this.expand(spec, depth + 1));
      checkSize(result.length);
      start = end;
    }
    return result + text.slice(start);
  }

  #format(value: Value, spec: string): string {
    if (!this.safe) return formatValue(value, spec);
    if (!(value instanceof Markup)) return this.safe.absorb(formatValue(value, spec));
    return spec === "" ? this.safe.absorb(value) : fail("safe text inside safe text cannot take a format spec");
  }

  #find(path: string): Value {
    const step = /\.([^.[]+)|\[([^\]]+)\]/y;
    const [first] = /^[^.[]*/.exec(path)!;
    let value = this.#argument(first);
    for (step.lastIndex = first.length; step.lastIndex < path.length;) {
      const [, name, key] = step.exec(path) ??
        fail('a field of the format is not valid: it may go on with ".name" or "[key]"');
      const part = name ? this.args.attribute(value, name) : itemOf(value, /^\d+$/.test(key) ? Number(key) : key);
      if (part === undefined) {
        const hint = name ? `a dict's item is written "[${name}]"` : undefined;
        typeFault(`the format asks for "${name ?? key}", which the ${typeName(value)} lacks`, [value], hint);
      }
      value = part;
    }
    return value;
  }

  #argument(name: string): Value {
    if (!/^\d*$/.test(name)) {
      const value = this.args.named(name);
      return value === undefined ? fail(`the format needs a value for "${name}"`, BRACES_HINT) : value;
    }
    if (name === "" ? this.#next < 0 : this.#next > 0) fail('the format mixes "{}" with numbered fields');
    const index = name === "" ? this.#next++ : Number(name);
    if (name !== "") this.#next = -1;
    const { positional } = this.args;
    return index < positional.length ? positional[index] : fail("the format needs more values than it was given");
  }
}

interface Field {
  path: string;
  converter: ((value: Value) => string) | undefined;
  spec: string;
  /** The offset after the closing brace. */
  end: number;
}

function parseField(text: string, start: number): Field {
  const unclosed = (): never => fail('the format has a "{" that is never closed', BRACES_HINT);
  let at = start;
  for (; !"!:}".includes(text[at] ?? unclosed()); at++) {
    if (text[at] === "{" || (text[at] === "[" && (at = text.indexOf("]", at)) < 0)) unclosed();
  }
  const path = text.slice(start, at);
  let converter;
  if (text[at] === "!") {
    converter = CONVERTERS[text[at + 1]];
    at += 2;
    if (!converter || (text[at] !== ":" && text[at] !== "}")) fail('"!" in a format must be followed by s, r or a');
  }
  const specStart = text[at] === ":" ? ++at : at;
  for (let open = 1; open > 0; at++) {
    const char = text[at] ?? unclosed();
    open += char === "{" ? 1 : char === "}" ? -1 : 0;
  }
  return { path, converter, spec: text.slice(specStart, at - 1), end: at };
}

/** Python's `str.format`. A safe template escapes what it is given. */
function formatString(template: Str, args: FormatArguments): Str {
  return like(
    template,
    new Formatter(args, template instanceof Markup ? template : undefined).expand(str(template), 0),
  );
}

function formatFor(caller: Caller, template: Str, positional: Value[], named: FormatArguments["named"]): Str {
  const attribute = (value: Value, name: string): Value | undefined =>
    value instanceof Undefined ? value.item() : caller.findAttr(value, name);
  return formatString(template, { positional, named, attribute });
}

export const heading = "Formatting with braces";
export const builtins: Builtin[] = [
  method({
    name: "str.format",
    doc: "Fills the `{}` fields of the text with the arguments, by Python's format specs.",
    example: [`{{ "{}:{size:>7,}".format("db", size=12000) }}`, "db: 12,000"],
    rest: true,
    keywords: true,
    run(self: Str, args, keywords): Str {
      return formatFor(this, self, args, (name) => keywords.get(name));
    },
  }),
  method({
    name: "str.format_map",
    doc: "Fills the `{name}` fields of the text from a dict.",
    example: [`{{ "{host}:{port}".format_map({"host": "db", "port": 5432}) }}`, "db:5432"],
    params: [any("mapping")],
    run(self: Str, mapping): Str {
      return formatFor(this, self, [], (name) => itemOf(mapping, name));
    },
  }),
];
