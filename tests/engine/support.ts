import assert from "node:assert/strict";
import { InlayError, type Options } from "../../mod.ts";
import { setupOf } from "../../src/api/setup.ts";
import { templateOf } from "../../src/api/template.ts";
import { formatError } from "../../src/cli/report.ts";
import { Engine } from "../../src/engine/engine.ts";
import { specialise } from "../../src/engine/hot/body.ts";
import { Tracer } from "../../src/source_map/tracker.ts";
import { testRows } from "../support/rows.ts";

/** The output of a template, or the report of its failure, with bodies turning hot after `hotAfter` runs. */
export function outcomeAt(hotAfter: number, text: string, data: object = {}, options: Options = {}): string {
  return orReport(() => {
    const setup = setupOf(options);
    return templateOf({ name: "main", text }, { ...setup, settings: { ...setup.settings, hotAfter } }).render(data);
  });
}

/** As `outcomeAt`, with the text taken piece by piece as the command takes it, and other `settings` if given. */
export function emitted(text: string, data: object = {}, options: Options = {}, changes = {}): string {
  const settings = { ...setupOf(options).settings, ...changes };
  const engine = new Engine(settings, specialise);
  const names = setupOf(options).variablesIn(data);
  let start = "";
  return orReport(() => {
    const template = engine.compile({ name: "main", text });
    const rest = engine.render(template, names, (piece) => start += piece);
    return start + rest;
  });
}

function orReport(render: () => string): string {
  try {
    return render();
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return formatError(error);
  }
}

/** The same, checked to be equal for closures, for generated code, for a change-over in mid-loop, for emitted text and for traced text. */
export function outcome(text: string, data: object = {}, options: Options = {}): string {
  const cold = outcomeAt(Infinity, text, data, options);
  for (const hotAfter of [0, 1]) {
    assert.equal(outcomeAt(hotAfter, text, data, options), cold, `hot after ${hotAfter}: ${text}`);
  }
  assert.equal(emitted(text, data, options, { hotAfter: 1 }), cold, `emitted: ${text}`);
  if (options.syntax?.name !== "handlebars" && !options.limits) {
    const { settings, variablesIn } = setupOf(options);
    const traced = orReport(() => new Tracer(settings).render({ name: "main", text }, variablesIn(data)).text);
    assert.equal(traced, cold, `traced: ${text}`);
  }
  return cold;
}

export type Case = [template: string, expected: string, options?: Options];

/** A test for each case, with its own options over the `shared` ones. */
export function table(name: string, data: object, shared: Options, cases: Case[]): void {
  testRows(name, cases, ([template, expected, options]) => {
    assert.equal(outcome(template, data, { ...shared, ...options }), expected);
  });
}
