import assert from "node:assert/strict";
import { InlayError, type Options, parseData, render } from "../../mod.ts";
import { testRows } from "../support/rows.ts";

export const DATA = parseData(
  `{"n": 7, "w": 2.0, "f": 2.5, "s": "a b", "e": "", "u": "blå😀", "h": "<'&>", "t": true, "no": false, "none": null,
    "l": [1, "b", null], "ints": [3, 1, 2], "m": {"z": [2], "a": 1, "nil": null}, "a-b": "dash", "x.y": "flat", "key": "a",
    "rows": [{"k": "p", "v": 2}, {"k": "q", "v": 1}, {"k": "p", "v": 3}], "lines": "1\\n2"}`,
  "json",
);

/** The text, or each error as `kind line:column: message`. Any other failure gets through. */
export function outcome(source: string, options: Options, data: object = DATA): string {
  try {
    return render(source, data, options);
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return [error, ...error.others].map((each) => `${each.kind} ${each.line}:${each.column}: ${each.message}`).join(
      "\n",
    );
  }
}

/**
 * A test for each line of `rows`, which holds a template and its outcome, with ` ==> ` between.
 * `⏎` is a line end, and `＄` a dollar sign that JavaScript leaves alone.
 */
export function table(name: string, options: Options, rows: string): void {
  const cases = rows.trim().split("\n").map((row) =>
    row.trimStart().replaceAll("⏎", "\n").replaceAll("＄", "$").split(" ==> ")
  );
  testRows(`${options.syntax!.name}: ${name}`, cases, ([source, ...expected]) => {
    assert.deepEqual([outcome(source, options)], expected);
  });
}
