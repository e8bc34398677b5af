// Without --expand: the warning for a value that looks as if it wanted that flag.
import { InlayError } from "../../base.ts";
import { analyse } from "../../engine/scope.ts";
import type { Settings, Variables } from "../../engine/settings.ts";
import { Deferred } from "../../value/mod.ts";
import type { MarkTemplates } from "./tree.ts";
import { markerOf, type ValueTemplate } from "./value_templates.ts";

/** Leaves each text as it is, but warns when one is used that reads as Jinja and names other data. */
export function warnOfTemplates(settings: Settings, data: () => Variables): MarkTemplates {
  let names: Set<string> | undefined;
  function namesData(template: ValueTemplate): boolean {
    try {
      const { reads } = analyse(settings.syntax.parse(template, settings));
      names ??= new Set(data().keys());
      return [...reads.keys()].some((name) => names!.has(name));
    } catch (error) {
      // Another tool's braces.
      if (error instanceof InlayError) return false;
      throw error;
    }
  }
  return markerOf(settings, (template) =>
    new Deferred(() => {
      if (namesData(template)) {
        settings.warn?.({
          message: `the value of "${template.key}" reads as a template, but is used as plain text`,
          span: template.span,
          hint: "render such values with --expand; in YAML, !unsafe marks one as text",
        });
      }
      return template.text;
    }));
}
