// TOML as gomplate's library lays it out, which is not as inlay's filter does.
import { fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import { writeToml } from "../../data/writers/toml.ts";
import { describe, sortedEntries } from "../../go/stdlib/values.ts";
import { append, type Dict, isDict, type Value } from "../../value/mod.ts";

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
