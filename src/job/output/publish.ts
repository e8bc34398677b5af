// The steps of a job's write, in an order that lets a failure of any of them leave the disk as it was.
import type { Inputs } from "../inputs.ts";
import { type Job, type Reporter, stopIfFatal } from "../job.ts";
import type { Pruning } from "./prune.ts";
import { type Output, type StagedOutputs, stageOutputs, whileWriting } from "./write.ts";

/** The paths of the outputs that a run has changed. */
export interface Delivery {
  readonly written: string[];
  readonly removed: string[];
}

export async function publish(
  outputs: readonly Output[],
  pruning: Pruning | undefined,
  job: Job,
  inputs: Inputs,
  reporter: Reporter,
): Promise<Delivery> {
  const { host } = inputs;
  const { ifChanged, makeParents, validateWith: command } = job;
  const depfile = job.depfile && (outputs.length > 0 || job.depfileTargets)
    ? (await import("./depfile.ts")).depfileOf(job, outputs, inputs, reporter)
    : undefined;
  stopIfFatal(reporter);
  const list = pruning?.list();
  // The depfile goes first: if only it is replaced, the next build merely does too much.
  const files = [depfile, ...outputs, list].filter((file) => file !== undefined);
  const isResult = (path: string): boolean => path !== depfile?.path && path !== list?.path;
  const validator = command === undefined ? undefined : await import("./validate_with.ts");
  const progress = reporter.progress.bind(reporter);

  const { written, removed } = await whileWriting(host, files, async () => {
    const removal = pruning?.removal();
    let staged: StagedOutputs | undefined;
    try {
      removal?.clearTheWay();
      staged = stageOutputs(host, files, { ifChanged, makeParents, forValidator: command !== undefined, progress });
      await validator?.validateWith(command!, staged, ({ path, isCopy }) => !isCopy && isResult(path), host, progress);
      removal?.setAside();
      return { written: staged.commit(), removed: removal?.finish() ?? [] };
    } catch (error) {
      staged?.abandon();
      removal?.undo();
      throw error;
    }
  });
  for (const path of written) reporter.detail(`wrote ${path}`);
  for (const path of removed) reporter.detail(`removed ${path}`);
  return { written: written.filter(isResult), removed };
}
