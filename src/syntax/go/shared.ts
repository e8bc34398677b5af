// Templates that are defined in one file and called from another.
import type { Expr, Located, Stmt } from "../../engine/ast.ts";
import { didYouMean, InlayError, type Span } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { apply, constant, print } from "../reader.ts";
import type { SharedTemplates } from "../../go/template/dialect.ts";

export function notDefined(name: string, known: Iterable<string>, span?: Span): InlayError {
  return new InlayError("render", `the template "${name}" is not defined`, { span, hint: didYouMean(name, known) });
}

export function sharedMacro({ macros }: SharedTemplates, name: string): Value {
  if (!macros.has(name)) throw notDefined(name, macros.keys());
  return macros.get(name)!;
}

/** The statements that make a file's templates known. The main file starts afresh, and then runs the other files. */
export function sharing(
  defined: ReadonlyMap<string, { macro: Expr; isBlank: boolean }>,
  { files, macros }: SharedTemplates,
  isMain: boolean,
  where: Located,
): Stmt[] {
  const entries = [...defined];
  const register = (...made: Value[]): string => {
    if (isMain) macros.clear();
    // As in Go, a blank definition gives way to another.
    entries.forEach(([name, { isBlank }], i) => (isBlank && macros.has(name)) || macros.set(name, made[i]));
    return "";
  };
  const include = (name: string): Stmt => {
    return { type: "include", template: constant(name, where), withContext: false, ignoreMissing: false, ...where };
  };
  const registering = print(apply(register, entries.map(([, { macro }]) => macro), where), where);
  return [registering, ...isMain ? Array.from(files.keys(), include) : []];
}
