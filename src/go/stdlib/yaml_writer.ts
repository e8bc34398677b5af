// YAML as the go-yaml package lays it out, which is not as Ansible's filters do.
import { parseStrictJson } from "../../data/formats/json.ts";
import { writeYaml, type YamlLibrary } from "../../data/writers/yaml.ts";
import { chooseStyle, looksTyped } from "../../data/writers/yaml_scalar.ts";
import { compareText, type Value } from "../../value/mod.ts";
import { goJson } from "./json.ts";
import { parseYamlNumber } from "./numbers.ts";
import { goPrint } from "./print.ts";

const NOT_FINITE: Readonly<Record<string, string>> = { "+Inf": ".inf", "-Inf": "-.inf", NaN: ".nan" };

function looksTypedInGo(text: string): boolean {
  const isNumber = /^[-+.\d]/.test(text) && parseYamlNumber(text) !== undefined;
  return isNumber || /^$|^\d{4}-\d\d?-\d\d?$|^[-+]?\d[\d_]*(?::[0-5]?\d)+$/.test(text) ||
    (text !== "=" && text !== "<<" && looksTyped(text, false));
}

/**
 * The order of keys, told at the first character in which they differ. Digits are in the order of their numbers, and
 * letters come after all else. With `lettersFollowNumbers`, a letter right after a digit comes before all else.
 */
function keyOrder(lettersFollowNumbers: boolean): YamlLibrary["compareKeys"] {
  return (...keys) => {
    const [left, right] = keys.map((key) => [...goPrint(key)]);
    const at = left.findIndex((char, i) => char !== right[i]);
    if (at < 0 || at >= right.length) return left.length - right.length;
    const shared = /\d*$/.exec(left.slice(0, at).join(""))![0];
    const [a, b] = [left, right].map((chars) => {
      if (/\p{L}/u.test(chars[at])) return [lettersFollowNumbers && shared ? -1 : 1, 0, 0];
      const digits = shared + /^\d*/.exec(chars.slice(at).join(""))![0];
      return [0, Number(digits), digits.length];
    });
    return a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || compareText(left[at], right[at]);
  };
}

const textOf: YamlLibrary["textOf"] = (data) => {
  // An int beyond 64 bits is a float in Go.
  const text = goPrint(typeof data === "bigint" && (data >= 2n ** 64n || data < -(2n ** 63n)) ? Number(data) : data);
  return data === null ? "null" : NOT_FINITE[text] ?? text;
};

const styleOf: YamlLibrary["styleOf"] = (text, place) =>
  chooseStyle(text, text.includes("\n") ? "|" : looksTypedInGo(text) ? '"' : "", place);

const VERSION_2: YamlLibrary = { compareKeys: keyOrder(false), textOf, styleOf };

const VERSION_3: YamlLibrary = {
  compareKeys: keyOrder(true),
  textOf,
  // A block may hold tabs.
  styleOf: (text, place) => styleOf(text.includes("\n") ? text.replaceAll("\t", "_") : text, place),
  indentsLists: true,
};

export function gomplateYaml(value: Value): string {
  return writeYaml(value, { width: -1, library: VERSION_3 });
}

/** Helm passes the value through JSON, and drops the last line end. */
export function helmYaml(value: Value): string {
  const data = parseStrictJson({ name: "toYaml", text: goJson(value), secret: true });
  return writeYaml(data, { library: VERSION_2 }).replace(/\n$/, "");
}
