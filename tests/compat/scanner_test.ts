// The scanner against regular expressions that say the same, on generated input.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { maskScanner } from "../../src/compat/shared/substitution/mask.ts";
import {
  type Form,
  type Replace,
  type Scanner,
  scannerOf,
  Sink,
  substitute,
} from "../../src/compat/shared/substitution/scanner.ts";
import { encodeText } from "../../src/text/encoding.ts";
import { testRows } from "../support/rows.ts";
import { binary, bytes } from "./in_process.ts";

const PIECES = "$|${|{{|{|}|}}|:-|:|A|B2|a|_|1| |\\|\n|\0|\xff\xfe|\xc3\xa9|\xef\xbb\xbf|@|[|`".split("|");
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: "max" }).map((parts) => parts.join(""));
const SEEDED = { seed: 9, numRuns: Number(Deno.args[0] ?? 1000) };

const CURLY: Form = { open: "${", name: "word", close: "}" };
const GRAMMARS: [RegExp, ...Form[]][] = [
  [/\$\{([A-Za-z_]\w*)\}|\$([A-Za-z_]\w*)/g, CURLY, { open: "$", name: "word", close: "" }],
  [/\$\{ *([A-Za-z_]\w*)(?::-(?<fallback>[^}]*)| *)\}/g, { ...CURLY, padded: true, defaults: true }],
  [/\{\{ *([A-Za-z_]\w*) *\}\}/g, { open: "{{", name: "word", close: "}}", padded: true }],
  [/\{\{([A-Z0-9_]+)\}\}/g, { open: "{{", name: "upper", close: "}}" }],
  [/\$\{([^}]*)\}|\$\{[^}]*$|\\\$/g, { ...CURLY, name: "any" }, { open: "\\$", name: "none", close: "" }],
];

const mark: Replace = ({ name, fallback }) => bytes(`<${binary(encodeText(name))}|${fallback && binary(fallback)}>`);
const marked = (scan: Scanner, input: string) => binary(substitute(scan, bytes(input), mark));

function modelled(pattern: RegExp, input: string): string {
  let [result, at] = ["", 0];
  for (const match of input.matchAll(pattern)) {
    result += `${input.slice(at, match.index)}<${match[1] ?? match[2] ?? ""}|${match.groups?.fallback}>`;
    at = match.index + match[0].length;
  }
  return result + input.slice(at);
}

Deno.test("each grammar finds what its expression does, wherever the input is cut", async () => {
  for (const [pattern, ...forms] of GRAMMARS) {
    const scan = scannerOf(...forms);
    await fc.assert(
      fc.property(text, fc.nat(60), (input, cut) => {
        const expected = modelled(pattern, input);
        assert.equal(marked(scan, input), expected);
        const sink = new Sink(0);
        const stop = scan(bytes(input.slice(0, cut)), mark, sink, true);
        scan(bytes(input.slice(stop)), mark, sink);
        assert.equal(binary(sink.take()), expected);
      }),
      SEEDED,
    );
  }
});

testRows("a mask finds what the plain form does", [
  ["{{", "}}"],
  ["$", ""],
  ["\\", "\\"],
  ["é", "["],
], async ([open, close]) => {
  const [masked, plain] = [maskScanner(open, "[A-Z_0-9]*", close), scannerOf({ open, name: "upper", close })];
  await fc.assert(fc.property(text, (input) => assert.equal(marked(masked, input), marked(plain, input))), SEEDED);
});

// Quadratic work on these would never end.
Deno.test("openings that never close, and placeholders that are turned down, cost one pass", () => {
  for (const [, ...forms] of GRAMMARS.slice(0, 4)) {
    for (const [unit, end] of [["${A:-", ""], ["${A:-", "}"], ["{", ""], ["{{ ", ""], ["$", ""]]) {
      const input = bytes(unit.repeat(300_000) + end);
      assert.equal(binary(substitute(scannerOf(...forms), input, () => undefined)), binary(input));
    }
  }
  const run = "A".repeat(100_000);
  assert.equal(marked(maskScanner("", "(A+)+", "!"), run), run);
});

Deno.test("names that share a slot of the cache stay apart", () => {
  const scan = scannerOf({ ...CURLY, name: "any" });
  assert.equal(marked(scan, "${Aa}${BB}${Aa}${}"), "<Aa|undefined><BB|undefined><Aa|undefined><|undefined>");
});
