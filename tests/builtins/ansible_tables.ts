import assert from "node:assert/strict";
import { render } from "../../mod.ts";

type Table = [expression: string, text: string][];

/** A test for each expression, that it prints its text. */
export function prints(name: string, table: Table): void {
  for (const [expression, text] of table) {
    Deno.test(`${name}: ${expression}`, () => assert.equal(render(`{{ ${expression} }}`), text));
  }
}

/** A test for each expression, that it fails with its text as the message. */
export function fails(name: string, table: Table): void {
  for (const [expression, message] of table) {
    Deno.test(`${name}: ${expression}`, () => {
      assert.throws(() => render(`{{ ${expression} }}`), { name: "InlayError", message });
    });
  }
}
