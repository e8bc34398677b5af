// Tables of Jinja that needs no data, with a test for each row.
import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { testRows } from "./rows.ts";

/** Each template renders as its text. */
export function renders(group: string, rows: [template: string, text: string][]): void {
  testRows(group, rows, ([template, text]) => assert.equal(render(template), text));
}

/** Each expression prints its text. */
export function prints(group: string, rows: [expression: string, text: string][]): void {
  testRows(group, rows, ([expression, text]) => assert.equal(render(`{{ ${expression} }}`), text));
}

/** Each expression has the value that Python's `repr` writes so, which tells `1` from `'1'`. */
export function gives(group: string, rows: [expression: string, repr: string][]): void {
  testRows(group, rows, ([expression, repr]) => assert.equal(render(`{{ [${expression}] }}`), `[${repr}]`));
}

/** Each expression fails with its message. */
export function fails(group: string, rows: [expression: string, message: string][]): void {
  testRows(group, rows, ([expression, message]) => {
    assert.throws(() => render(`{{ ${expression} }}`), { name: "InlayError", message });
  });
}
