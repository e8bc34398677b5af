import { isMapping } from "../../data/mapping.ts";
import { type Builtin, filter } from "../../engine/builtin.ts";
import { checkSize, countPieces, MAX_DEPTH, tooDeep } from "../../base.ts";
import {
  compare,
  compareText,
  type Dict,
  dictEntries,
  isDict,
  joinText,
  length,
  matchesOf,
  numberOf,
  repr,
  textOf,
  Tuple,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { SPACE, splitLines } from "../python/text.ts";
import { lazyPattern } from "../python/unicode.ts";

const WIDTH = 80;
const wordAndSpace = lazyPattern(`[^${SPACE}]*[${SPACE}]*`, "g");

/** Keys that have no order between them go by the names of their types. */
function compareKeys(a: Value, b: Value): number {
  if (a instanceof Tuple && b instanceof Tuple) {
    const orders = a.slice(0, b.length).map((item, i) => compareKeys(item, b[i]));
    return orders.find((order) => order !== 0) ?? a.length - b.length;
  }
  const alike = [numberOf, textOf].some((read) => read(a) !== undefined && read(b) !== undefined);
  return alike ? compare(a, b) : compareText(typeName(a), typeName(b));
}

function sortedEntries(dict: Dict): [Value, Value][] {
  return dictEntries(dict).sort(([a], [b]) => compareKeys(a, b));
}

/** The brackets of a container that can be spread over lines. */
function bracketsOf(value: Value): [string, string] | undefined {
  if (value instanceof Tuple) return value.fields ? undefined : ["(", value.length === 1 ? ",)" : ")"];
  return Array.isArray(value) ? ["[", "]"] : isMapping(value) ? ["{", "}"] : undefined;
}

/** `repr` with sorted keys. `known` keeps a container that appears many times over from costing each time. */
function oneLine(value: Value, known: Map<Value, string>, depth = 0): string {
  const brackets = bracketsOf(value);
  if (!brackets) return repr(value);
  if (depth > MAX_DEPTH) throw tooDeep("the value");
  if (!known.has(value)) {
    const show = (part: Value): string => oneLine(part, known, depth + 1);
    const inside = isDict(value)
      ? joinText(sortedEntries(value), ", ", (entry) => entry.map(show).join(": "))
      : joinText(value as Value[], ", ", show);
    known.set(value, brackets[0] + inside + brackets[1]);
  }
  return known.get(value)!;
}

/** Long text as adjacent literals that each fit in `room`, the last with `reserved` to spare. */
function literals(text: string, room: number, reserved: number): string[] {
  const lines = splitLines(text, true);
  return lines.flatMap((line, i) => {
    const lastRoom = i === lines.length - 1 ? room - reserved : room;
    if (length(repr(line)) <= lastRoom) return [line];
    const words = matchesOf(line, wordAndSpace()).slice(0, -1);
    if (text.length > 100_000) countPieces(10 * words.length + (line.length >> 2));
    const pieces = [words[0]];
    for (let j = 1; j < words.length; j++) {
      const longer = pieces.at(-1) + words[j];
      if (length(repr(longer)) > (j === words.length - 1 ? lastRoom : room)) pieces.push(words[j]);
      else pieces[pieces.length - 1] = longer;
    }
    return pieces;
  }).map((piece) => repr(piece));
}

/** `value` starting at `column`, where `reserved` characters are to follow it on its last line. */
function layOut(value: Value, column: number, reserved: number, known: Map<Value, string>): string {
  const flat = oneLine(value, known);
  if (flat.length <= WIDTH * 2 && length(flat) <= WIDTH - column - reserved) return flat;
  if (typeof value === "string") {
    const alone = column === 0;
    const pieces = alone ? literals(value, WIDTH - 1, 1) : literals(value, WIDTH - column, reserved);
    if (pieces.length < 2) return flat;
    checkSize(pieces.length * column);
    return alone ? `(${pieces.join("\n ")})` : pieces.join(`\n${" ".repeat(column)}`);
  }
  const brackets = bracketsOf(value);
  if (!brackets) return flat;
  const parts = isDict(value)
    ? sortedEntries(value).map(([key, item]) => ({ label: `${oneLine(key, known)}: `, item }))
    : (value as Value[]).map((item) => ({ label: "", item }));
  const inside = joinText(parts, `,\n${" ".repeat(column + 1)}`, (part) => {
    const following = part === parts.at(-1) ? reserved + brackets[1].length : 1;
    return part.label + layOut(part.item, column + 1 + length(part.label), following, known);
  });
  return brackets[0] + inside + brackets[1];
}

export const heading = "Pretty printing";
export const builtins: Builtin[] = [
  filter({
    name: "pprint",
    doc: "The value as Python's `pprint` shows it: keys sorted, and spread over lines where it passes 80 columns.",
    example: [`{{ {"web": 80, "ssh": "22"} | pprint }}`, "{'ssh': '22', 'web': 80}"],
    run: (value) => layOut(value, 0, 0, new Map()),
  }),
];
