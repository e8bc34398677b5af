// The checks of a template that is not Jinja: its syntax, and the names of its functions.
import { attempt, InlayError } from "../base.ts";
import type { Settings } from "../engine/settings.ts";
import { withAdditions } from "../setup/settings.ts";
import type { File } from "./file.ts";
import { standIns } from "./plugins.ts";

/** Each one costs another parse of the file. */
const MOST_UNKNOWN_FUNCTIONS = 50;

export function faultsOf(file: File): InlayError[] {
  const { source, engine } = file;
  if (!file.fault) return engine.parse(source).latentFaults?.() ?? [];
  // Go refuses an unknown function as it parses. With a stand-in for that one, it gets on to the next.
  const faults = [file.fault];
  for (let settings: Settings = engine.settings; faults.length < MOST_UNKNOWN_FUNCTIONS;) {
    const name = /^unknown function "(.*)"$/.exec(faults.at(-1)!.message)?.[1];
    if (name === undefined || settings.library.has("filter", name)) break;
    settings = withAdditions(settings, { builtins: standIns([name]) });
    const next = attempt(() => settings.syntax.parse(source, settings));
    if (!(next instanceof InlayError)) return [...faults, ...next.latentFaults?.() ?? []];
    faults.push(next);
  }
  return faults;
}
