import { escapeUnit, writeJson } from "../../data/writers/json.ts";
import { html, type Markup, replaceEach, textOf, toIndex } from "../../value/mod.ts";
import { any, type Builtin, filter } from "../params.ts";

export const heading = "JSON for HTML";
export const builtins: Builtin[] = [
  filter({
    name: "tojson",
    doc: "The value as JSON with sorted keys, in which `<`, `>`, `&` and `'` are escaped so that it can stand in HTML.",
    example: [`{{ {"b": "<", "a": none} | tojson }}`, `{"a": null, "b": "\\u003c"}`],
    params: [any("indent", null)],
    run(value, width): string | Markup {
      // Python writes a lone str without a look at the indent.
      const indent = width === null || textOf(value) !== undefined
        ? undefined
        : textOf(width) ?? toIndex(width, '"indent"');
      const text = replaceEach(writeJson(value, { indent, sortKeys: true, ensureAscii: true }), /[<>&']/g, escapeUnit);
      return this.escape === "json" || this.escape === "yaml" ? this.literal(text, this.escape) : html(text);
    },
  }),
];
