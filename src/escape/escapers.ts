import { fail } from "../base.ts";
import { dictEntries, joinText, replaceEach, str, Undefined, type Value } from "../value/mod.ts";
import { escapeUnit, writeJson } from "../data/writers/json.ts";
import { type Scalar, writeTree } from "../data/writers/walk.ts";
import { yamlNumber } from "../data/writers/yaml_number.ts";

/** In a lenient mode an undefined value prints as empty text, so that is what gets escaped. */
function printed(value: Value): Value {
  return value instanceof Undefined ? value.str() : value;
}

/** The escaper for JSON: one literal. */
export function escapeJson(value: Value): string {
  return writeJson(printed(value), { ensureAscii: false, allowNan: false });
}

/** The escaper for YAML: one literal on one line, the same to 1.1 and 1.2, in block and flow context. */
export function escapeYaml(value: Value): string {
  return writeTree(printed(value), {
    format: "YAML",
    scalar: yamlScalar,
    collection(data, write): string {
      if (Array.isArray(data)) return `[${joinText(data, ", ", write)}]`;
      const pair = ([key, item]: [Value, Value]): string => {
        const name = write(key);
        // Readers look only 1024 characters ahead for the colon of an unmarked key.
        return `${name.length > 1000 ? "? " : ""}${name}: ${write(item)}`;
      };
      return `{${joinText(dictEntries(data), ", ", pair)}}`;
    },
  });
}

function yamlScalar(data: Scalar): string {
  if (data === null || typeof data === "boolean") return `${data}`;
  if (typeof data !== "string") return yamlNumber(data);
  return `"${replaceEach(data, /["\\\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]/gu, escapeUnit)}"`;
}

/** The escaper for a POSIX shell: one word, as Python's `shlex.quote` writes it. */
export function escapeShell(value: Value): string {
  const text = str(value);
  if (text.includes("\0")) fail("a shell word cannot hold a NUL character");
  return text !== "" && !/[^\w@%+=:,./-]/.test(text) ? text : `'${replaceEach(text, /'/g, `'"'"'`)}'`;
}
