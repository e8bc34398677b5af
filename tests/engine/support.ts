import assert from "node:assert/strict";
import { InlayError, type Options } from "../../mod.ts";
import { settingsOf } from "../../src/api/options.ts";
import { templateOf } from "../../src/api/template.ts";
import { formatError } from "../../src/cli/report.ts";

/** The output of a template, or the report of its failure, with bodies turning hot after `hotAfter` runs. */
export function outcomeAt(hotAfter: number, text: string, data: object = {}, options: Options = {}): string {
  try {
    return templateOf({ name: "main", text }, { ...settingsOf(options), hotAfter }).render(data);
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return formatError(error, false);
  }
}

/** The same, checked to be equal for closures, for generated code, and for a change-over in mid-loop. */
export function outcome(text: string, data: object = {}, options: Options = {}): string {
  const cold = outcomeAt(Infinity, text, data, options);
  for (const hotAfter of [0, 1]) {
    assert.equal(outcomeAt(hotAfter, text, data, options), cold, `hot after ${hotAfter}: ${text}`);
  }
  return cold;
}

export type Case = [template: string, expected: string, options?: Options];

export function table(name: string, data: object, shared: Options, cases: Case[]): void {
  Deno.test(name, () => {
    for (const [template, expected, options] of cases) {
      assert.equal(outcome(template, data, { ...shared, ...options }), expected, template);
    }
  });
}
