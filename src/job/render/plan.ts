import type { Source } from "../../base.ts";
import { Engine } from "../../engine/engine.ts";
import type { Gathered } from "../data/gather.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job, Task } from "../job.ts";
import { preludesOf } from "../../engine/preludes.ts";
import { readIncluded, settingsForTask } from "./loader.ts";
import type { Naming } from "./naming.ts";
import { Needs } from "../../engine/needs.ts";

/** One file to make, or under `--for` one for each item. */
export interface PlannedFile extends Task {
  /** The engine of the file's task. */
  readonly engine: Engine;
  /** The file is not a template, and is copied byte for byte. */
  readonly copy?: boolean;
  /** For a file of a folder, the path of its output within the task's output folder. */
  readonly relative?: string;
  /** Computes the output path for each item, if the path is not fixed. */
  readonly naming?: Naming;
  readonly preludes?: Source["preludes"];
}

export interface Plan {
  readonly files: PlannedFile[];
  /** The folder that holds all the outputs of a folder or a loop. */
  readonly outputFolder: string | undefined;
}

/** Lists the files of the job's tasks, with each folder expanded. Nothing is rendered yet, not even a name. */
export async function planFiles(job: Job, inputs: Inputs, gathered: Gathered): Promise<Plan> {
  const files: PlannedFile[] = [];
  let outputFolder: string | undefined;
  // As in cpp, the working folder is searched first.
  const preludes = preludesOf(job.imacros, job.include)?.map((prelude) => {
    const isAtHand = inputs.host.stat(prelude.name) !== undefined;
    return isAtHand ? { ...prelude, source: readIncluded(inputs, prelude.name) } : prelude;
  });
  // A file that the user names may lie anywhere, and may include those beside it.
  const homes = preludes?.flatMap(({ source }) => source ? inputs.host.paths.dirname(source.name) : []) ?? [];
  const includeDirs = [...job.includeDirs, ...homes.filter((home) => home !== ".")];
  for (const task of job.tasks) {
    const engine = new Engine(settingsForTask(gathered.settings, { ...job, includeDirs }, task, inputs));
    const path = pathOf(task.input);
    const isFolder = path !== undefined && inputs.look(path)?.kind === "folder";
    const naming = job.loop !== undefined || (job.renderNames && isFolder)
      ? new (await import("./naming.ts")).Naming(job, task.output, engine, inputs)
      : undefined;
    const fixed = naming?.fixedFolder ?? task.output;
    if (isFolder || fixed !== task.output) outputFolder = fixed;
    if (!isFolder) files.push({ ...task, engine, naming, preludes });
    else {
      const { spreadFolder } = await import("./folder.ts");
      for (const file of spreadFolder(path, fixed, job, inputs)) {
        files.push({ ...file, engine, naming, preludes });
      }
    }
  }
  return { files, outputFolder };
}

/** Reads the template of `file`. `undefined` if the file is only copied. */
export function templateOf({ copy, input, preludes }: PlannedFile, inputs: Inputs): Source | undefined {
  if (copy) return undefined;
  const source = inputs.template(input);
  return preludes ? { ...source, preludes } : source;
}

/** Finds and loads the needs of a file's template, of its output's name and of the head of its loop. */
export function needsOf({ engine, naming, relative }: PlannedFile, source: Source | undefined): Promise<Needs> {
  const needs = new Needs(engine);
  naming?.addTo(needs, relative);
  if (source) needs.add(source, engine, naming?.bound);
  return needs.load();
}
