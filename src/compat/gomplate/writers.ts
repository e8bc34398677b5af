// YAML and TOML as gomplate's libraries lay them out, which is not as Ansible's filters do.
import { fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import { writeToml } from "../../data/writers/toml.ts";
import { isCollection, type Scalar, toData, writeTree } from "../../data/writers/walk.ts";
import { Page } from "../../data/writers/yaml_page.ts";
import { chooseStyle, looksTyped, writeScalar } from "../../data/writers/yaml_scalar.ts";
import { isTrue } from "../../go/template/functions.ts";
import { parseInteger } from "../../go/stdlib/numbers.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import { describe, sortedEntries } from "../../go/stdlib/values.ts";
import {
  append,
  compareText,
  type Dict,
  dictEntries,
  isDict,
  joinText,
  replaceEach,
  type Value,
} from "../../value/mod.ts";

const NOT_FINITE: Readonly<Record<string, string>> = { "+Inf": ".inf", "-Inf": "-.inf", NaN: ".nan" };

function yamlScalar(data: Scalar): string {
  if (typeof data !== "string") return data === null ? "null" : NOT_FINITE[goPrint(data)] ?? goPrint(data);
  const isTyped = data === "" || parseInteger(data) !== undefined || (data !== "=" && looksTyped(data, false));
  const place = { indent: 2, flow: false, key: false };
  // A block may hold tabs.
  const style = data.includes("\n")
    ? chooseStyle(data.replaceAll("\t", "_"), "|", place)
    : chooseStyle(data, isTyped ? '"' : "", place);
  const page = new Page(2, Infinity);
  writeScalar(page, data, style, place);
  return page.text.replace(/\n$/, "");
}

/** Runs of digits are in the order of their numbers, and letters come after all else, except right after a digit. */
function compareKeys(a: string, b: string): number {
  const [left, right] = [a, b].map((key) => key.match(/\d+|./gsu) ?? []);
  const at = left.findIndex((part, i) => part !== right[i]);
  if (at < 0 || at >= right.length) return left.length - right.length;
  const [x, y] = [left[at], right[at]];
  const rank = (part: string): number =>
    /\p{L}/u.test(part) ? (/\d/.test(left[at - 1]) ? -1 : 2) : Number(/\d/.test(part));
  return rank(x) - rank(y) || (rank(x) === 1 && (Number(x) - Number(y) || x.length - y.length)) || compareText(x, y);
}

export function toYaml(value: Value): string {
  const isBlock = (part: Value): boolean => isCollection(toData(part, "YAML")) && isTrue(part);
  const indented = (text: string): string => replaceEach(text, /\n(?=[^\n])/g, "\n  ");
  return writeTree(value, {
    format: "YAML",
    scalar: yamlScalar,
    collection(data, write): string {
      if (Array.isArray(data)) {
        return joinText(data, "\n", (item) => `- ${isBlock(item) ? indented(write(item)) : write(item)}`) || "[]";
      }
      const entries = dictEntries(data).sort(([a], [b]) => compareKeys(goPrint(a), goPrint(b)));
      return joinText(entries, "\n", ([key, item]) => {
        const name = typeof key === "string" && key.includes("\n") ? JSON.stringify(key) : write(key);
        return `${name}:${isBlock(item) ? indented(`\n${write(item)}`) : ` ${write(item)}`}`;
      }) || "{}";
    },
  }) + "\n";
}

/** Keys are sorted, nil values are left out, and each table is indented under its header. */
export function toToml(root: Value): string {
  if (!isDict(root)) fail(`a TOML document must be a map, not ${describe(root)}`);
  const pair = (key: Value, value: Value): string => writeToml(new Map([[key, value]]));
  const tablesIn = (value: Value): Value[] => [value].flat().every(isDict) ? [value].flat() : [];
  let text = "";
  function write(table: Dict, path: string[]): void {
    if (path.length > MAX_DEPTH) throw tooDeep("the value");
    const margin = "  ".repeat(path.length);
    const entries = sortedEntries(table).filter(([, value]) => value !== null);
    for (const [key, value] of entries) {
      if (tablesIn(value).length === 0) text = append(text, margin + pair(key, value));
    }
    for (const [key, value] of entries) {
      for (const inner of tablesIn(value)) {
        const names = [...path, pair(key, 0).slice(0, -" = 0\n".length)];
        const header = inner === value ? `[${names.join(".")}]` : `[[${names.join(".")}]]`;
        const gap = text !== "" && (inner !== value || path.length === 0) ? "\n" : "";
        text = append(text, `${gap}${margin}${header}\n`);
        write(inner as Dict, names);
      }
    }
  }
  write(root, []);
  return text;
}
