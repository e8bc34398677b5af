import { GROUPS } from "../builtins/groups.ts";
import { lazyLibrary, libraryOf } from "../builtins/library.ts";
import type { Settings } from "../engine/settings.ts";
import { jinja } from "../syntax/jinja/jinja.ts";
import type { Job, Reporter } from "../job/job.ts";

export const STANDARD = lazyLibrary(GROUPS);

/** The engine's settings for a job, less what only its data and its tasks can tell. */
export async function settingsOf(job: Job, reporter: Reporter): Promise<Settings> {
  const { library, builtins, globals, finish, settings } = job.profile ?? {};
  const syntax = await job.syntax?.() ?? jinja;
  const { escape = syntax.rules?.escape ?? "none" } = job.options;
  const base = library ?? (syntax.isJinja ? STANDARD : libraryOf([]));
  return {
    ...job.options,
    ...escape !== "none" && (await import("../escape/modes.ts")).ESCAPE_MODES[escape],
    syntax,
    library: builtins?.length ? libraryOf(builtins, base) : base,
    globals,
    finish,
    escape,
    warn: (warning) => reporter.warn(warning),
    ...settings,
  };
}
