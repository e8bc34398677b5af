// The warning, in runs without --expand, for a value that looks like a template.
import { ifPossible, type Source } from "../base.ts";
import { analyse } from "../engine/scope.ts";
import type { Settings, Variables } from "../engine/settings.ts";
import { Deferred } from "../value/mod.ts";
import type { MarkTemplates } from "./tree.ts";
import { markerOf, type ValueTemplate } from "./value_templates.ts";

/** The most warnings for one file. More would bury the first, and finding each position takes a search of the file. */
const MOST_WARNINGS = 5;

/** Leaves each text unchanged, but warns when a template uses a text that parses as Jinja and names other data. */
export function warnOfTemplates(settings: Settings, data: () => Variables): MarkTemplates {
  const warned = new Map<Source, number>();
  let names: Set<string> | undefined;
  function namesData(template: ValueTemplate): boolean {
    const { reads } = analyse(settings.syntax.parse(template, settings));
    names ??= new Set(data().keys());
    return [...reads.keys()].some((name) => names!.has(name));
  }
  return markerOf(settings, (template) =>
    new Deferred(() => {
      const count = warned.get(template.file) ?? 0;
      // Text that does not parse probably holds another tool's braces.
      if (count < MOST_WARNINGS && ifPossible(() => namesData(template))) {
        warned.set(template.file, count + 1);
        settings.warn?.({
          name: "unexpanded",
          message: `the value of "${template.key}" reads as a template, but is used as plain text`,
          span: template.span,
          hint: "render such values with --expand; in YAML, !unsafe marks one as text",
        });
      }
      return template.text;
    }));
}
