import { combine, InlayError, type Source } from "../../base.ts";
import { Needs } from "../../engine/needs.ts";
import type { Variables } from "../../engine/settings.ts";
import { UndefinedError } from "../../value/mod.ts";
import type { Defines } from "../data/defines.ts";
import type { Gathered } from "../data/gather.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import type { Output } from "../output/write.ts";
import type { ItemData } from "./items.ts";
import { Outputs } from "./outputs.ts";
import { needsOf, type PlannedFile, templateOf } from "./plan.ts";
import { OutOfTime } from "./time_limit.ts";

/** The rendered or copied bytes of a planned file. A result without a path is for stdout. */
export type Result = Omit<Output, "path"> & { readonly path: string | undefined };

export interface Rendered {
  readonly results: Result[];
  /** The paths to which `--skip-empty` writes nothing. */
  readonly skipped: string[];
}

interface Prepared {
  /** Absent for a file that is only copied. */
  readonly source?: Source;
  readonly needs?: Needs;
}

/** A loop stops after this many failures, since its items mostly fail alike. */
const MOST_FAILED_ITEMS = 100;

/** Makes every file's bytes, and reports all failures together. Nothing is written here. */
export async function renderFiles(
  files: readonly PlannedFile[],
  job: Job,
  inputs: Inputs,
  gathered: Gathered,
  reporter: Reporter,
): Promise<Rendered> {
  const outputs = await Outputs.of(job);
  const defines = job.edits.length > 0
    ? new (await import("../data/defines.ts")).Defines(job.edits, gathered.layers)
    : undefined;
  const renderer = new Renderer(job, inputs, gathered, reporter, outputs, defines);
  try {
    if (job.loop === undefined) await renderer.renderOnce(files);
    else if (files.length > 0) await renderer.renderLoop(files);
    for (const naming of new Set(files.map((file) => file.naming))) naming?.checkInputs();
  } catch (error) {
    renderer.keep(error);
  }
  for (const warning of defines?.warnings(renderer.failures.length === 0) ?? []) reporter.warn(warning);
  if (renderer.failures.length > 0) throw combine(renderer.failures);
  if (inputs.foreign.size > 0) {
    const { mixedEncodings } = await import("./mixed_encodings.ts");
    for (const { bytes, path = "the output", isCopy } of renderer.results) {
      const warning = !isCopy && mixedEncodings(bytes, path, [...inputs.foreign], job.encoding);
      if (warning) reporter.warn(warning);
    }
  }
  return { results: renderer.results, skipped: outputs.skipped };
}

/** The rendering of one run: for each template, load and fetch all that it may need, and then render it, once. */
class Renderer {
  readonly results: Result[] = [];
  readonly failures: InlayError[] = [];

  constructor(
    readonly job: Job,
    readonly inputs: Inputs,
    readonly gathered: Gathered,
    readonly reporter: Reporter,
    readonly outputs: Outputs,
    readonly defines: Defines | undefined,
  ) {}

  async renderOnce(files: readonly PlannedFile[]): Promise<void> {
    const data = this.gathered.data.variables;
    this.reporter.progress(0, files.length);
    for (const [index, file] of files.entries()) {
      try {
        // The name is rendered first: a file whose name comes out empty is not even read.
        if (file.naming) await this.gathered.supply(await needsOf(file, undefined));
        const path = file.naming ? this.gathered.timed(() => file.naming!.pathOf(file, data)) : file.output;
        if (path === null) continue;
        const { source } = await this.#prepare(file);
        this.gathered.timed(() => this.#make(file, source, path, data));
        if (source) file.engine.forget(source);
      } catch (error) {
        this.keep(error);
      } finally {
        this.reporter.progress(index + 1, files.length);
      }
    }
  }

  /** Renders the files of one task for each item of the job's loop. */
  async renderLoop(files: readonly PlannedFile[]): Promise<void> {
    const { itemDataOf, namesOfItems } = await import("./items.ts");
    const head = files[0].naming!.head!;
    let given: string[] = [];
    if (this.job.prompt) {
      await this.gathered.supply(await new Needs(head.engine).add(head.source).load(), head.bound);
      given = this.gathered.timed(() => namesOfItems(this.job, head, this.#dataOfHead));
    }
    const prepared: Prepared[] = [];
    for (const file of files) prepared.push(await this.#prepare(file, given));
    const needs = prepared.flatMap(({ needs }) => needs ?? []);
    const dataOf = itemDataOf(this.job, this.gathered, head.bound, needs);
    this.gathered.timed(() => this.#renderItems(files, prepared.map(({ source }) => source), dataOf));
  }

  /** Under `--spread`, the templates within an item are to be rendered with that item's data, and not sooner. */
  get #dataOfHead(): Variables {
    const { data } = this.gathered;
    return this.job.spread === undefined ? data.variables : data.unrendered;
  }

  #renderItems(files: readonly PlannedFile[], sources: readonly (Source | undefined)[], dataOf: ItemData): void {
    const naming = files[0].naming!;
    const { loop, names: inLoop } = naming.head!.start(this.#dataOfHead);
    const total = loop.size() * files.length;
    const stdout = this.outputs.stdout();
    const describe = (): string => this.job.profile?.items?.describe(inLoop) ?? `at item ${loop.index0 + 1} of --for`;
    this.gathered.currentItem.describe = describe;
    this.reporter.progress(0, total);
    for (let done = 0; loop.advance() !== undefined && this.failures.length < MOST_FAILED_ITEMS;) {
      let names: Variables | undefined;
      for (let i = 0; i < files.length; i++) {
        let path: string | undefined | null;
        try {
          path = naming.pathOf(files[i], names ??= dataOf(inLoop));
          if (path === undefined) stdout.add(files[i].engine, sources[i]!, names);
          else if (path !== null) this.#make(files[i], sources[i], path, names);
        } catch (error) {
          this.keep(error, path ? `in making "${path}"` : describe());
        }
        if (++done % 64 === 0) this.reporter.progress(done, total);
      }
    }
    this.gathered.currentItem.describe = undefined;
    this.reporter.progress(total, total);
    if (naming.output === undefined) this.results.push({ path: undefined, bytes: stdout.finish() });
  }

  /** Keeps a failure for the final report. `where` names the loop's item that failed. */
  keep(error: unknown, where?: string): void {
    if (!(error instanceof InlayError) || error.kind === "usage" || error instanceof OutOfTime) throw error;
    if (this.gathered.envIsWithheld) mentionEnvPermission(error);
    if (where) {
      for (const each of [error, ...error.others]) {
        each.hint = each.hint ? `${each.hint}\n${where}` : where;
      }
    }
    this.failures.push(error);
  }

  /** Reads and compiles a file's template, unless the file is only copied, and loads and fetches its needs. */
  async #prepare(file: PlannedFile, given?: readonly string[]): Promise<Prepared> {
    const source = templateOf(file, this.inputs);
    if (!source && !file.naming) return {};
    const needs = await needsOf(file, source);
    if (source) file.engine.compile(source);
    await this.gathered.supply(needs, given);
    this.defines?.note(needs);
    return { source, needs };
  }

  #make(file: PlannedFile, source: Source | undefined, path: string | undefined, names: Variables): void {
    const { job, inputs } = this;
    const from = pathOf(file.input);
    const mode = (from === undefined ? undefined : inputs.look(from)?.mode) ?? 0;
    // The copy of a private file, such as a key, is private too. `--ext '*'` renders what would otherwise be copied.
    const newMode = mode & 0o077 || (source && !job.rendersAllText) ? undefined : mode & 0o700 || undefined;
    const made = { path, mode: job.mode, executable: mode & 0o111, newMode };
    const bytes = source ? this.outputs.bytesOf(file.engine, source, names, path) : inputs.read(from!);
    if (bytes) this.results.push({ ...made, bytes, isCopy: !source });
  }
}

function mentionEnvPermission(error: InlayError): void {
  const first = [error, ...error.others].find((each) => {
    return each instanceof UndefinedError ? each.absence.owner === undefined : each.kind === "undefined";
  });
  const advice = "if it is an environment variable, run Deno with --allow-env";
  if (first) first.hint = first.hint ? `${first.hint}\n${advice}` : advice;
}
