import type { Source } from "../base.ts";
import { type Expr, fixedText } from "./ast.ts";
import type { Engine } from "./engine.ts";

/** The names that an include, import or extends chooses among, with `undefined` for each that is computed. */
export function templateNamesOf(template: Expr): (string | undefined)[] {
  const choices = template.type === "list" || template.type === "tuple" ? template.items : [template];
  return choices.map(fixedText);
}

/**
 * The top-level names that a template may read from its data, sorted. Leaves out names that the template is sure to
 * have set before it reads them, and follows the includes, imports and parents that have fixed names.
 */
export function variablesOf(engine: Engine, source: Source): string[] {
  const { library, globals } = engine.settings;
  const known = new Map<Source, Set<string>>();

  function needsOf(file: Source): Set<string> {
    if (known.has(file)) return known.get(file)!;
    const { reads, lookups, references } = engine.analyse(file);
    const needs = new Set(lookups.flatMap((names) => [...names]).filter((name) => !globals?.has(name)));
    known.set(file, needs);
    for (const [name, how] of reads) {
      const builtin = library.find("function", name);
      if (!globals?.has(name) && (!builtin || (builtin.callOnly && how === "used"))) needs.add(name);
    }
    for (const { node, supplies } of references) {
      if (node.type !== "extends" && !node.withContext) continue;
      const found = engine.find(templateNamesOf(node.template).filter((name) => name !== undefined), file, true);
      for (const name of found ? needsOf(found) : []) if (!supplies(name)) needs.add(name);
    }
    return needs;
  }

  return [...needsOf(source)].sort();
}
