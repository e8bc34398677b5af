// Renders seeded templates with inlay and with Python's Jinja2, and prints where they differ.
// Usage: deno task differential [COUNT [SEED]]
import { InlayError, parseData } from "../../mod.ts";
import { setupOf } from "../../src/api/setup.ts";
import { templateOf } from "../../src/api/template.ts";
import type { Builtin } from "../../src/engine/builtin.ts";
import type { Case, Outcome } from "./case.ts";
import { Chance } from "./chance.ts";
import { explain } from "./explain.ts";
import { expressionCase } from "./expressions.ts";
import { grammarCase } from "./grammar.ts";
import { type Greeting, Oracle } from "./oracle.ts";
import { scopeCase } from "./scopes.ts";
import { whiteSpaceCase } from "./white_space.ts";

/** Chance cannot be compared, Python 3 has no `has_key`, and formats have generators of their own. */
const LEFT_OUT = /^(random|shuffle|dict\.has_key|str\.(__mod__|format|format_map))$/;

/** The filters, tests and methods to try, which must include all that Jinja2 has. */
async function loadBuiltins(jinja: Greeting): Promise<Builtin[]> {
  const all: Builtin[] = [];
  for (const folder of ["jinja", "python"]) {
    const url = new URL(`../../src/builtins/${folder}/`, import.meta.url);
    for (const name of Array.from(Deno.readDirSync(url), (entry) => entry.name).sort()) {
      all.push(...(await import(new URL(name, url).href)).builtins ?? []);
    }
  }
  for (const kind of ["filter", "test"] as const) {
    const known = all.filter((builtin) => builtin.kind === kind).flatMap((
      { name, aliases = [] },
    ) => [name, ...aliases]);
    const lacking = jinja[kind].filter((name) => !known.includes(name));
    if (lacking.length > 0) throw new Error(`inlay lacks the ${kind}s ${lacking.join(", ")}`);
  }
  return all.filter(({ kind, name }) => kind !== "function" && !LEFT_OUT.test(name));
}

/** `hotAfter` is how often a body runs as closures before it becomes JavaScript. */
function renderWithInlay({ source, data, templates, options }: Case, hotAfter: number): Outcome {
  try {
    const settings = { ...setupOf({ ...options, templates }).settings, hotAfter };
    return {
      output: templateOf({ name: "template", text: source }, { ...setupOf({}), settings }).render(
        parseData(data, "json"),
      ),
    };
  } catch (error) {
    const ordinary = error instanceof InlayError && !(error.cause instanceof TypeError);
    return ordinary ? { error: error.message, kind: error.kind } : { error: `${error}`, kind: "crash" };
  }
}

function report({ source, data, templates = {}, options }: Case, outcomes: Record<string, Outcome>): string {
  const shown = ({ output, error }: Outcome): string => error ?? JSON.stringify(output);
  return [
    `template ${JSON.stringify(source)}`,
    ...Object.entries(templates).map(([name, text]) => `${name.padStart(8)} ${JSON.stringify(text)}`),
    `    data ${data} ${JSON.stringify(options)}`,
    ...Object.entries(outcomes).map(([name, outcome]) => `${name.padStart(8)} ${shown(outcome)}`),
    "",
  ].join("\n");
}

const [count = 20_000, seed = 1] = Deno.args.map(Number);
if (!Number.isInteger(count) || !Number.isInteger(seed)) {
  console.error("usage: deno task differential [COUNT [SEED]]");
  Deno.exit(2);
}
const oracle = new Oracle();
const greeting = await oracle.greeting;
const builtins = await loadBuiltins(greeting);
const chance = new Chance(seed);
const makers = [...Array(6).fill(expressionCase), scopeCase, scopeCase, grammarCase, whiteSpaceCase];
const tally = new Map([["same output", 0], ["both fail", 0], ["UNEXPLAINED", 0]]);

for (let i = 0; i < count; i++) {
  const sample = makers[i % makers.length](chance, builtins);
  const jinja = await oracle.render(sample);
  const inlay = renderWithInlay(sample, Infinity);
  const hot = renderWithInlay(sample, 0);
  let verdict = jinja.output === undefined ? "both fail" : "same output";
  const tiersAgree = hot.output === inlay.output && hot.error === inlay.error;
  if (inlay.kind === "crash" || !tiersAgree) verdict = "UNEXPLAINED";
  else if (jinja.output !== inlay.output) {
    const adapted = sample.options.undefined === "error" ? await oracle.render(sample, "inlay") : undefined;
    verdict = explain({ sample, jinja, inlay, adapted }) ?? "UNEXPLAINED";
  }
  if (verdict === "UNEXPLAINED") console.log(report(sample, { Jinja2: jinja, inlay, ...tiersAgree ? {} : { hot } }));
  tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
}
await oracle.close();

console.log(`${count} templates from seed ${seed}, against Jinja2 ${greeting.version}`);
for (const [verdict, times] of tally) console.log(`${`${times}`.padStart(8)}  ${verdict}`);
Deno.exit(tally.get("UNEXPLAINED") === 0 ? 0 : 1);
