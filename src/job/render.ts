import { GROUPS } from "../builtins/groups.ts";
import { lazyLibrary, libraryOf } from "../builtins/library.ts";
import type { Library } from "../engine/builtin.ts";
import { Engine } from "../engine/engine.ts";
import type { Settings } from "../engine/settings.ts";
import { combine, InlayError, onDemand, settle, type Source } from "../base.ts";
import { jinja } from "../syntax/jinja/jinja.ts";
import { encodeText } from "../text/encoding.ts";
import { UndefinedError } from "../value/mod.ts";
import type { Gathered } from "./data.ts";
import { type Inputs, pathOf } from "./inputs.ts";
import type { Job, Reporter, Task } from "./job.ts";
import { FileLoader } from "./loader.ts";
import { Spool } from "./spool.ts";
import type { Output } from "./write.ts";

/** One file to make. */
export interface Step extends Task {
  /** The engine of the task that it belongs to; none for a file that is only copied. */
  readonly engine: Engine | undefined;
}

/** What a step made. Without a path it is for stdout. */
export type Result = Omit<Output, "path"> & { readonly path: string | undefined };

const hot = onDemand(() => import("../engine/hot/body.ts"));
const BUILTINS = lazyLibrary(GROUPS);
const STANDARD: Library = {
  ...BUILTINS,
  prepare(keys): void {
    BUILTINS.prepare(keys);
    // With a range, even little data can mean much work to do again, so `hot` is loaded before the render.
    if ([...keys].includes("function:range")) hot();
  },
};
/** With files of up to this size, what a render does before its first long loop is quick to do again. */
const SMALL_DATA = 32 * 1024;

/** The job's tasks as steps, with each folder spread into its files. */
export async function planSteps(job: Job, inputs: Inputs, gathered: Gathered, reporter: Reporter): Promise<Step[]> {
  const syntax = await job.syntax?.() ?? jinja;
  const { escape = syntax.rules?.escape ?? "none" } = job;
  const standard = job.library ?? (syntax.rules ? libraryOf([]) : STANDARD);
  if (!canStartAgain(job, inputs)) await settle(hot);
  const settings: Settings = {
    ...job.text,
    syntax,
    library: gathered.builtins.length > 0 ? libraryOf(gathered.builtins, standard) : standard,
    globals: gathered.globals,
    env: gathered.env,
    undefined: job.undefined,
    autoIndent: job.autoIndent,
    escape: escape === "none"
      ? undefined
      : { mode: escape, escaper: (await import("../data/writers/escape_modes.ts")).ESCAPERS[escape] },
    specialise: (body, site) => hot().specialise(body, site),
    warn: (warning) => reporter.warn(warning),
  };
  const steps: Step[] = [];
  for (const task of job.tasks) {
    const loader = job.loader
      ? job.loader(inputs, task)
      : new FileLoader(inputs, [inputs.folderOf(task.input), ...job.includeDirs]);
    const engine = new Engine({ ...settings, loader });
    const path = pathOf(task.input);
    if (path === undefined || inputs.look(path)?.kind !== "folder") steps.push({ ...task, engine });
    else {
      for (const { copy, ...file } of (await import("./folder.ts")).spreadFolder(path, task.output, job, inputs)) {
        steps.push({ ...file, engine: copy ? undefined : engine });
      }
    }
  }
  return steps;
}

/** Whether `hot` may wait for the first long loop, which starts the render again: little data, and no user's functions. */
function canStartAgain(job: Job, inputs: Inputs): boolean {
  if (job.plugins || job.library || job.builtins || job.globals || inputs.remote) return false;
  if (job.layers.some((layer) => "source" in layer && layer.source === "-")) return false;
  return [...inputs.seen.values()].every((file) => !file || (file.kind !== "other" && file.size <= SMALL_DATA));
}

/** Renders one template. It starts again whenever the template turns out to need something that must be waited for. */
async function renderSource(
  engine: Engine,
  source: Source,
  output: string | undefined,
  job: Job,
  gathered: Gathered,
  validate: ((text: string, name: string) => void) | undefined,
): Promise<Uint8Array> {
  const { data, around } = gathered;
  const needsWholeText = job.finish || validate || (job.encoding ?? "utf-8") !== "utf-8";
  let spool: Spool | undefined;
  const render = (): Promise<string> =>
    settle(() => {
      gathered.onAttempt?.();
      spool = needsWholeText ? undefined : new Spool();
      return engine.render(engine.compile(source), data, spool?.add);
    });
  try {
    const rendered = await (around ? around(engine, source, render) : render());
    if (spool) return spool.finish(rendered, output);
    const text = job.finish ? job.finish(rendered, source) : rendered;
    validate?.(text, output ?? "<stdout>");
    return encodeText(text, job.encoding, output);
  } catch (error) {
    if (error instanceof InlayError && gathered.envIsWithheld) mentionEnvPermission(error);
    throw error;
  } finally {
    engine.forget(source);
  }
}

function mentionEnvPermission(error: InlayError): void {
  const first = [error, ...error.others].find((each) => {
    return each instanceof UndefinedError ? each.absence.owner === undefined : each.kind === "undefined";
  });
  const advice = "if it is an environment variable, run Deno with --allow-env";
  if (first) first.hint = first.hint ? `${first.hint}\n${advice}` : advice;
}

/** Makes every step's bytes, and reports all failures together. Nothing is written here. */
export async function renderSteps(
  steps: readonly Step[],
  job: Job,
  inputs: Inputs,
  gathered: Gathered,
  reporter: Reporter,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: InlayError[] = [];
  const validate = job.validate && await (await import("./validate.ts")).validatorFor(job.validate, job);
  reporter.progress(0, steps.length);
  for (const [index, { input, output: path, engine }] of steps.entries()) {
    try {
      const from = pathOf(input);
      const mode = (from === undefined ? undefined : inputs.look(from)?.mode) ?? 0;
      const made = { path, mode: job.mode, executable: mode & 0o111 };
      if (engine) {
        const bytes = await renderSource(engine, inputs.template(input), path, job, gathered, validate);
        results.push({ ...made, bytes });
      } else {
        // The copy of a private file, such as a key, is private too.
        results.push({
          ...made,
          bytes: inputs.read(from!),
          newMode: mode & 0o077 ? undefined : mode & 0o700 || undefined,
        });
      }
    } catch (error) {
      if (!(error instanceof InlayError) || error.kind === "usage") throw error;
      failures.push(error);
    }
    reporter.progress(index + 1, steps.length);
  }
  if (failures.length > 0) throw combine(failures);
  return results;
}
