import { gatherData } from "./data/gather.ts";
import type { Inputs } from "./inputs.ts";
import { type Job, type Reporter, stopIfFatal } from "./job.ts";
import { planFiles } from "./render/plan.ts";
import { renderFiles, type Result } from "./render/render.ts";
import type { Output } from "./output/write.ts";

/** Reads and renders everything. */
export async function produce(job: Job, inputs: Inputs, reporter: Reporter): Promise<Result[]> {
  const owner = job.owner === undefined
    ? undefined
    : (await import("./output/owner.ts")).ownerOf(job.owner, inputs.host);
  if (job.validateWith !== undefined) (await import("./output/validate_with.ts")).wordsOf(job.validateWith);
  const gathered = await gatherData(job, inputs, reporter);
  const results = await renderFiles(await planFiles(job, inputs, gathered), job, inputs, gathered, reporter);
  stopIfFatal(reporter);
  return owner ? results.map((result) => ({ ...result, owner })) : results;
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
  if (outputs.length > 0 || job.depfileTargets) {
    const { depfile, ifChanged, makeParents, validateWith: command } = job;
    // The depfile goes first: if only it is replaced, the next build merely does too much.
    if (depfile) outputs.unshift((await import("./output/depfile.ts")).depfileOf(job, outputs, inputs, reporter));
    stopIfFatal(reporter);
    const options = { ifChanged, makeParents, forValidator: command !== undefined };
    const validator = command === undefined ? undefined : await import("./output/validate_with.ts");
    const { stageOutputs, whileWriting } = await import("./output/write.ts");
    written = await whileWriting(inputs.host, outputs, async () => {
      const staged = stageOutputs(inputs.host, outputs, options);
      await validator?.validateWith(command!, staged, ({ path, isCopy }) => !isCopy && path !== depfile, inputs.host)
        .catch((error) => (staged.abandon(), Promise.reject(error)));
      return staged.commit();
    });
    for (const path of written) reporter.detail(`wrote ${path}`);
  }
  for (const result of results) if (!isFile(result)) inputs.host.writeStdout(result.bytes);
  return written.filter((path) => path !== job.depfile);
}

export function isFile(result: Result): result is Output {
  return result.path !== undefined;
}
