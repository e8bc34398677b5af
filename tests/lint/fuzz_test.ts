// `deno test FILE -- RUNS` makes a long campaign of it.
import assert from "node:assert/strict";
import { InlayError, lint, parseData, render } from "../../mod.ts";
import { Chance } from "../../tools/differential/chance.ts";
import { grammarCase } from "../../tools/differential/grammar.ts";
import { scopeCase } from "../../tools/differential/scopes.ts";

const RUNS = Number(Deno.args[0] ?? 400);

function failureOf(work: () => unknown): InlayError | undefined {
  try {
    work();
  } catch (error) {
    if (error instanceof InlayError) return error;
    throw error;
  }
}

for (const generate of [scopeCase, grammarCase]) {
  Deno.test(`lint ends for any ${generate.name}, and finds each error of syntax that a render does`, () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const { source, data, templates, options } = generate(new Chance(seed));
      const given = [source, parseData(data, "json"), { ...options, templates }] as const;
      const found = lint(...given).map(({ message }) => message);
      const failure = failureOf(() => render(...given));
      if (failure?.kind === "syntax") assert(found.includes(failure.message), `${failure.message} in ${source}`);
    }
  });
}
