import assert from "node:assert/strict";
import { render } from "../../mod.ts";

type Table = [expression: string, text: string][];

/** A test that each expression prints its text. */
export function prints(name: string, table: Table): void {
  Deno.test(name, () => {
    for (const [expression, text] of table) {
      assert.deepEqual([expression, render(`{{ ${expression} }}`)], [expression, text]);
    }
  });
}

/** A test that each expression fails with its text as the message. */
export function fails(name: string, table: Table): void {
  Deno.test(name, () => {
    for (const [expression, message] of table) {
      assert.throws(() => render(`{{ ${expression} }}`), { name: "InlayError", message }, expression);
    }
  });
}
