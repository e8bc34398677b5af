import type { Reach } from "../../engine/builtin.ts";
import { fail, type Span } from "../../base.ts";
import { DictView, iterate, type Stream, truthy, typeName, Undefined, type Value } from "../../value/mod.ts";
import { type Builtin, type Caller, filter, type Keywords, text, toDict, toText } from "../params.ts";
import { asList, decides } from "../doubts.ts";
import { attributeGetter } from "./attribute.ts";

/** Applies the filter or test that the first argument names, with the other arguments. */
function applier(caller: Caller, kind: "filter" | "test", args: Value[], keywords: Keywords): (item: Value) => Value {
  const [name, ...rest] = args;
  const given = keywords.size > 0 ? keywords : undefined;
  return (item) => caller.apply(kind, toText(name, `the name of the ${kind}`), [item, ...rest], given);
}

/** The reach of a call whose argument at `place` names a filter or test. */
function reachByName(kind: "filter" | "test", place: number): Builtin["reaches"] {
  return (args): Reach => ({
    builtins: place >= args.length ? [] : args[place] === undefined ? "any" : [`${kind}:${args[place]}`],
  });
}

function mapper(caller: Caller, args: Value[], keywords: Keywords): (item: Value) => Value {
  if (args.length > 0) return applier(caller, "filter", args, keywords);
  const attribute = keywords.get("attribute");
  if (attribute === undefined) fail('filter "map" needs the name of a filter, or attribute="name"');
  for (const name of keywords.keys()) {
    if (name !== "attribute" && name !== "default") fail(`filter "map" has no parameter "${name}"`);
  }
  return attributeGetter(caller, attribute, keywords.get("default"));
}

function* map(caller: Caller, at: Span, value: Value, args: Value[], keywords: Keywords): Generator<Value> {
  if (!truthy(value)) return;
  const change = mapper(caller, args, keywords);
  for (const item of iterate(value)) {
    caller.at = at;
    yield change(item);
  }
}

function selector(name: string, doc: string, example: [string, string]): Builtin {
  const wanted = name.startsWith("select");
  const byAttribute = name.endsWith("attr");

  function* select(caller: Caller, at: Span, value: Value, args: Value[], keywords: Keywords): Generator<Value> {
    if (!truthy(value)) return;
    if (byAttribute && args.length === 0) fail(`filter "${name}" needs the name of an attribute`);
    const read = attributeGetter(caller, byAttribute ? args[0] : null);
    // A bare `select` mostly drops the empty parts of a split, where "0" is a part like any other.
    const isTrue = (each: Value): boolean => (each === "0" && !byAttribute) || decides(caller, each);
    const testArgs = byAttribute ? args.slice(1) : args;
    const passes = testArgs.length > 0 ? applier(caller, "test", testArgs, keywords) : isTrue;
    for (const item of iterate(value)) {
      caller.at = at;
      if (truthy(passes(read(item))) === wanted) yield item;
    }
  }

  return filter({
    name,
    doc,
    example,
    rest: true,
    keywords: true,
    reaches: reachByName("test", byAttribute ? 2 : 1),
    run(value, args, keywords): Stream {
      return this.stream(select(this, this.at, asList(this, value), args, keywords));
    },
  });
}

function* items(value: Value): Generator<Value> {
  if (value instanceof Undefined) return;
  yield* new DictView(toDict(value, 'the subject of "items"'), "items").iterate();
}

const HOSTS = `[{"name": "a", "up": true}, {"name": "b", "up": false}]`;

export const heading = "Selecting and mapping";
export const builtins: Builtin[] = [
  filter({
    name: "map",
    doc: "Applies the named filter to each item, or with `attribute=` (and `default=`) reads one attribute of each.",
    example: [`{{ ${HOSTS} | map(attribute="name") | map("upper") | join }}`, "AB"],
    rest: true,
    keywords: true,
    reaches: reachByName("filter", 1),
    run(value, args, keywords): Stream {
      return Object.assign(this.stream(map(this, this.at, asList(this, value), args, keywords)), { madeBy: args[0] });
    },
  }),
  selector("select", "Keeps the items that pass the named test, or that are true.", [
    `{{ [1, 2, 3] | select("gt", 1) | list }}`,
    "[2, 3]",
  ]),
  selector("reject", "Drops the items that pass the named test, or that are true.", [
    `{{ [1, 2, 3] | reject("odd") | list }}`,
    "[2]",
  ]),
  selector("selectattr", "Keeps the items whose named attribute passes the named test, or is true.", [
    `{{ ${HOSTS} | selectattr("up") | join(attribute="name") }}`,
    "a",
  ]),
  selector("rejectattr", "Drops the items whose named attribute passes the named test, or is true.", [
    `{{ ${HOSTS} | rejectattr("name", "eq", "a") | join(attribute="name") }}`,
    "b",
  ]),
  filter({
    name: "items",
    doc: "The entries of a dict as pairs; none for an undefined value.",
    example: [`{{ {"web": 80} | items | list }}`, "[('web', 80)]"],
    run(value): Stream {
      return this.stream(items(value));
    },
  }),
  filter({
    name: "attr",
    doc: "The attribute or method called `name`. Unlike a dot, it never looks among a dict's keys.",
    example: [`{{ range(2, 5) | attr("stop") }}`, "5"],
    params: [text("name")],
    run(value, name): Value {
      const found = this.findAttr(value, name);
      return found === undefined ? this.undefined(`the ${typeName(value)} has no such attribute`) : found;
    },
  }),
];
