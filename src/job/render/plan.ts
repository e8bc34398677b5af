import { Engine } from "../../engine/engine.ts";
import type { Gathered } from "../data/gather.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job, Task } from "../job.ts";
import { loaderOf } from "./loader.ts";

/** One file to make. */
export interface PlannedFile extends Task {
  /** The engine of the task that it belongs to; none for a file that is only copied. */
  readonly engine: Engine | undefined;
}

/** The files that the job's tasks come to, with each folder spread out. */
export async function planFiles(
  job: Job,
  inputs: Inputs,
  gathered: Gathered,
): Promise<PlannedFile[]> {
  const files: PlannedFile[] = [];
  for (const task of job.tasks) {
    const engine = new Engine({ ...gathered.settings, loader: loaderOf(job, task, inputs) });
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
