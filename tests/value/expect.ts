import assert from "node:assert/strict";
import { render } from "../../mod.ts";

export function prints(template: string, expected: string): void {
  assert.equal(render(template, {}), expected);
}

export function fails(template: string, message: string): void {
  assert.throws(() => render(template, {}), { name: "InlayError", message }, template);
}
