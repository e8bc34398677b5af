// Undefined operands, for the operators and functions of syntaxes other than Jinja.
import { combine, type InlayError } from "../base.ts";
import { Undefined, UndefinedError, type Value } from "../value/mod.ts";

/** One error for all of `missing`. */
export function undefinedError(missing: readonly Undefined[]): InlayError {
  return combine(missing.map(({ absence }, i) => {
    const error = new UndefinedError(absence);
    // The render computes the first error's hint when it reports that error.
    if (i > 0) error.hint = absence.hint?.();
    return error;
  }));
}

/** `values` with `instead` for each undefined one; in a strict mode, an error that names them all. */
export function defined(values: Value[], instead: Value): Value[] {
  const missing = values.filter((value) => value instanceof Undefined);
  if (missing.length === 0) return values;
  if (missing[0].strict) throw undefinedError(missing.slice(0, 20));
  return values.map((value) => value instanceof Undefined ? instead : value);
}
