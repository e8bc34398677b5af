import { InlayError } from "../base.ts";
import { gatherData } from "./data/gather.ts";
import { type Inputs, pathOf } from "./inputs.ts";
import { type Job, type Reporter, stopIfFatal, TEMPLATE_EXTENSIONS } from "./job.ts";
import { type Plan, planFiles } from "./render/plan.ts";
import { renderFiles, type Result } from "./render/render.ts";
import type { Pruning } from "./output/prune.ts";
import type { Delivery } from "./output/publish.ts";
import type { Output } from "./output/write.ts";

/** Everything that a run would write or remove. */
export interface Production {
  readonly results: readonly Result[];
  /** The files that are there, though the run no longer makes them. */
  readonly stale?: readonly string[];
  readonly pruning?: Pruning;
}

/** Reads and renders everything. */
export async function produce(job: Job, inputs: Inputs, reporter: Reporter): Promise<Production> {
  const { host } = inputs;
  const owner = job.owner === undefined ? undefined : (await import("./output/owner.ts")).ownerOf(job.owner, host);
  if (job.validateWith !== undefined) (await import("./output/validate_with.ts")).wordsOf(job.validateWith);
  const gathered = await gatherData(job, inputs, reporter);
  const plan = await planFiles(job, inputs, gathered);
  if (job.prune && plan.outputFolder === undefined) {
    throw new InlayError("usage", "--prune needs a run that makes many files", {
      hint: "render a folder, or use --for with a tag in -o",
    });
  }
  const { schema, data, timed } = gathered;
  await schema?.prepare(data, gathered.settings);
  // Under --for, the loop validates the data, as only it knows whether each item has a tree of its own.
  const checks = schema && job.loop === undefined;
  if (checks) timed(() => schema.check(data, "questions to come"));
  const rendered = await renderFiles(plan.files, job, inputs, gathered, reporter);
  if (checks && job.prompt) timed(() => schema.check(data));
  warnOfCopying(plan, job, reporter);
  const results = owner ? rendered.results.map((result) => ({ ...result, owner })) : rendered.results;
  const pruning = job.prune
    ? new (await import("./output/prune.ts")).Pruning(
      plan.outputFolder!,
      results.filter(isFile),
      owner,
      job,
      inputs,
      reporter,
    )
    : undefined;
  const listed = pruning ? [...pruning.leftovers, ...pruning.edited] : [];
  const known = new Set(listed.map(host.paths.normalize));
  const skipped = rendered.skipped.filter((path) =>
    host.stat(path)?.kind === "file" && !known.has(host.paths.normalize(path))
  );
  for (const path of job.check || job.diff ? [] : skipped.filter((each) => host.stat(each)!.size > 0)) {
    reporter.warn({
      name: "stale-output",
      message: `"${path}" would be empty now, so it is skipped and keeps its old text`,
      hint: "delete the file if it is no longer wanted",
    });
  }
  stopIfFatal(reporter);
  return { results, stale: [...listed, ...skipped], pruning };
}

function warnOfCopying({ files, outputFolder }: Plan, job: Job, reporter: Reporter): void {
  const folder = outputFolder !== undefined && files.every(({ copy }) => copy) && pathOf(job.tasks[0].input);
  if (!folder) return;
  const endings = (job.extensions ?? TEMPLATE_EXTENSIONS).join(", ");
  reporter.warn({
    name: "only-copied",
    message: `"${folder}" holds no template, so nothing in its files is rendered`,
    hint: job.rendersAllText
      ? "binary files are only copied"
      : `a template's name ends in one of ${endings}; --ext '*' renders every text file under its own name`,
  });
}

/** Writes the results, and removes what `--prune` has found left over. */
export async function deliver(
  { results, pruning }: Production,
  job: Job,
  inputs: Inputs,
  reporter: Reporter,
): Promise<Delivery> {
  const outputs = results.filter(isFile);
  const delivery = outputs.length > 0 || job.depfileTargets || pruning
    ? await (await import("./output/publish.ts")).publish(outputs, pruning, job, inputs, reporter)
    : { written: [], removed: [] };
  for (const result of results) if (!isFile(result)) inputs.host.writeStdout(result.bytes);
  return delivery;
}

export function isFile(result: Result): result is Output {
  return result.path !== undefined;
}
