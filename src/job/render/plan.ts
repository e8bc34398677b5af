import { GROUPS } from "../../builtins/groups.ts";
import { lazyLibrary, libraryOf } from "../../builtins/library.ts";
import { Engine } from "../../engine/engine.ts";
import type { Settings } from "../../engine/settings.ts";
import { jinja } from "../../syntax/jinja/jinja.ts";
import type { Gathered } from "../data/gather.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job, Reporter, Task } from "../job.ts";
import { FileLoader } from "./loader.ts";

/** One file to make. */
export interface PlannedFile extends Task {
  /** The engine of the task that it belongs to; none for a file that is only copied. */
  readonly engine: Engine | undefined;
}

const STANDARD = lazyLibrary(GROUPS);

/** The files that the job's tasks come to, with each folder spread out. */
export async function planFiles(
  job: Job,
  inputs: Inputs,
  gathered: Gathered,
  reporter: Reporter,
): Promise<PlannedFile[]> {
  const { dialect = {} } = job;
  const syntax = await job.syntax?.() ?? jinja;
  const { escape = syntax.rules?.escape ?? "none" } = job.options;
  const library = dialect.library ?? (syntax.rules ? libraryOf([]) : STANDARD);
  const settings: Settings = {
    ...job.options,
    syntax,
    library: gathered.builtins.length > 0 ? libraryOf(gathered.builtins, library) : library,
    globals: gathered.globals,
    env: gathered.env,
    escape,
    escaper: escape === "none" ? undefined : (await import("../../data/writers/escape_modes.ts")).ESCAPERS[escape],
    warn: (warning) => reporter.warn(warning),
  };
  const files: PlannedFile[] = [];
  for (const task of job.tasks) {
    const loader = dialect.loader
      ? dialect.loader(inputs, task)
      : new FileLoader(inputs, [inputs.folderOf(task.input), ...job.includeDirs]);
    const engine = new Engine({ ...settings, loader });
    const path = pathOf(task.input);
    if (path === undefined || inputs.look(path)?.kind !== "folder") files.push({ ...task, engine });
    else {
      for (const { copy, ...file } of (await import("./folder.ts")).spreadFolder(path, task.output, job, inputs)) {
        files.push({ ...file, engine: copy ? undefined : engine });
      }
    }
  }
  return files;
}
