import { combine, InlayError, type Source } from "../../base.ts";
import type { Engine } from "../../engine/engine.ts";
import { encodeText } from "../../text/encoding.ts";
import { UndefinedError } from "../../value/mod.ts";
import type { Gathered } from "../data/gather.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import type { Output } from "../output/write.ts";
import { Needs } from "./needs.ts";
import { OutputBuffer } from "./output_buffer.ts";
import type { PlannedFile } from "./plan.ts";

/** What was made of a planned file. Without a path it is for stdout. */
export type Result = Omit<Output, "path"> & { readonly path: string | undefined };

/** Loads and fetches all that one template may need, and then renders it, once. */
async function renderSource(
  engine: Engine,
  source: Source,
  output: string | undefined,
  job: Job,
  gathered: Gathered,
  validate: ((text: string, name: string) => void) | undefined,
): Promise<Uint8Array> {
  const finish = job.dialect?.finish;
  const buffer = finish || validate || (job.encoding ?? "utf-8") !== "utf-8" ? undefined : new OutputBuffer();
  try {
    const needs = await new Needs(engine).add(source).load();
    const template = engine.compile(source);
    await gathered.supply(needs);
    const rendered = engine.render(template, gathered.data, buffer?.add);
    if (buffer) return buffer.finish(rendered, output);
    const text = finish ? finish(rendered, source) : rendered;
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

/** Makes every file's bytes, and reports all failures together. Nothing is written here. */
export async function renderFiles(
  files: readonly PlannedFile[],
  job: Job,
  inputs: Inputs,
  gathered: Gathered,
  reporter: Reporter,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: InlayError[] = [];
  const validate = job.validate && await (await import("./validate.ts")).validatorFor(job.validate, job);
  reporter.progress(0, files.length);
  for (const [index, { input, output: path, engine }] of files.entries()) {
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
    reporter.progress(index + 1, files.length);
  }
  if (failures.length > 0) throw combine(failures);
  return results;
}
