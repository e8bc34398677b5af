import { gatherData } from "./data/gather.ts";
import type { Inputs } from "./inputs.ts";
import type { Job, Reporter } from "./job.ts";
import { planFiles } from "./render/plan.ts";
import { renderFiles, type Result } from "./render/render.ts";
import type { Output } from "./output/write.ts";

/** Reads and renders everything. */
export async function produce(job: Job, inputs: Inputs, reporter: Reporter): Promise<Result[]> {
  const gathered = await gatherData(job, inputs, reporter);
  return renderFiles(await planFiles(job, inputs, gathered), job, inputs, gathered, reporter);
}

/** Writes the results, and gives the paths of those files that were written. */
export async function deliver(
  results: readonly Result[],
  job: Job,
  inputs: Inputs,
  reporter: Reporter,
): Promise<string[]> {
  const outputs = results.filter(isFile);
  let written: string[] = [];
  if (outputs.length > 0) {
    const { depfile, ifChanged, makeParents } = job;
    // The depfile goes first: if only it is replaced, the next build merely does too much.
    if (depfile) outputs.unshift((await import("./output/depfile.ts")).depfileOf(depfile, outputs, inputs));
    written = (await import("./output/write.ts")).writeOutputs(inputs.host, outputs, { ifChanged, makeParents });
    for (const path of written) reporter.detail(`wrote ${path}`);
  }
  for (const result of results) if (!isFile(result)) inputs.host.writeStdout(result.bytes);
  return written.filter((path) => path !== job.depfile);
}

export function isFile(result: Result): result is Output {
  return result.path !== undefined;
}
