import { mayComeFromAnsible } from "../ansible/variables/absences.ts";
import { attempt, type Diagnostic, diagnosticOf, InlayError } from "../base.ts";
import { Engine } from "../engine/engine.ts";
import { Linter } from "../lint/linter.ts";
import { check, checkOptions, TEXT } from "./check.ts";
import type { Options } from "./options.ts";
import { setupOf } from "./setup.ts";
import type { Data } from "./template.ts";

/**
 * Finds the mistakes in every branch of a template, and in the templates that it names, as `inlay --lint` does. It
 * renders nothing, and calls no filter, test or global. With `data`, it also warns of the names and keys that the data
 * lacks. The findings come file by file, from the top of each.
 *
 * @throws {InlayError} Of kind `usage`, if an argument or option is of the wrong type, an option is misspelt, or options
 * do not fit together. A fault of the template is a finding, and is never thrown.
 * @throws What the `loader`, a function given as `data`, or a getter in the data throws. It is not wrapped.
 *
 * @example
 * ```ts
 * import { lint } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * const findings = lint("{% if tls %}{{ db.hots | uper }}{% endif %}", { tls: false, db: { host: "pg1" } });
 * assert.deepEqual(findings.map(({ severity, column, hint }) => [severity, column, hint]), [
 *   ["warning", 16, 'did you mean "db.host"?'],
 *   ["error", 26, 'did you mean "upper"?'],
 * ]);
 * ```
 */
export function lint(source: string, data?: Data, options: Options = {}): Diagnostic[] {
  check("the template's source", source, TEXT);
  checkOptions(options);
  const { settings, schema, layered, variablesIn, preludes } = setupOf(options);
  const mayGive = options.ansible ? mayComeFromAnsible : undefined;
  const linter = new Linter(layered(data ?? {}), { checksKeys: data !== undefined, mayGive, schema });
  // Checking the data against the schema would render the templates within it.
  const violation = schema && data && !linter.data.expander && attempt(() => variablesIn(data));
  if (violation instanceof InlayError) linter.add(violation);
  const main = { name: options.name ?? "<template>", text: source, preludes };
  linter.check({ source: main, engine: new Engine(settings) });
  for (const value of linter.valuesRead()) linter.check(value);
  return linter.finish().map(diagnosticOf);
}
