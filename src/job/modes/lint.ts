// --lint: reads the templates and the local data, and hands them to the linter. Nothing is run or fetched.
import { attempt, InlayError } from "../../base.ts";
import { nest } from "../../data/path.ts";
import { Needs } from "../../engine/needs.ts";
import type { Host } from "../../host/host.ts";
import { type Finding, Linter, type Subject } from "../../lint/linter.ts";
import { guessPlugins } from "../../lint/plugins.ts";
import { Deferred } from "../../value/mod.ts";
import { gatherData } from "../data/gather.ts";
import { Inputs } from "../inputs.ts";
import { EACH_HOST, hasScheme, type Job, type Layer, type Reporter } from "../job.ts";
import { planFiles, templateOf } from "../render/plan.ts";

/** Reports every finding of the jobs, and gives the exit code. `mayGive` tells the names that another tool supplies. */
export async function lint(
  jobs: readonly Job[],
  host: Host,
  reporter: Reporter,
  mayGive?: (name: string) => boolean,
): Promise<number> {
  let failed = false;
  for (const job of jobs) {
    for (const finding of await findingsOf(job, new Inputs(host, job.encoding), reporter, jobs.length > 1, mayGive)) {
      if (finding instanceof InlayError) reporter.error(finding);
      else reporter.warn(finding);
      failed ||= finding instanceof InlayError;
    }
  }
  return failed ? 1 : 0;
}

async function findingsOf(
  given: Job,
  inputs: Inputs,
  reporter: Reporter,
  sharesData: boolean,
  mayGive: ((name: string) => boolean) | undefined,
): Promise<Finding[]> {
  const plugins = given.plugins && guessPlugins(await textsOfPlugins(given.plugins, inputs.host));
  const layers = await Promise.all(given.layers.map(withoutNetwork));
  const job: Job = {
    ...given,
    layers: layers.filter((layer) => layer !== undefined),
    profile: plugins ? { ...given.profile, ...plugins.additions } : given.profile,
    plugins: undefined,
    prompt: undefined,
    timeout: undefined,
  };
  const gathered = await gatherData(job, inputs, reporter);
  const hasData = layers.length > 0 || job.edits.length > 0 || job.answers !== undefined || job.loop === EACH_HOST;
  const isComplete = hasData && !layers.includes(undefined) && !plugins?.givesData;
  const { data, schema } = gathered;
  const linter = new Linter(data, {
    // A schema may wrap an XML element in a list, which changes the paths of its keys.
    checksKeys: isComplete && !(schema && gathered.layers.some(({ untyped }) => untyped === "xml")),
    schema: schema?.schema,
    mayGive: given.prompt ? () => true : mayGive,
    sharesData,
    spread: job.spread,
  });
  if (schema && hasData) {
    const isAtHand = isComplete && layers.every((layer, i) => layer === given.layers[i]) &&
      !(given.expand || given.tags || given.prompt || given.spread);
    const violation = isAtHand && attempt(() => schema.check(data));
    if (violation) linter.add(violation);
    if (!isAtHand) {
      reporter.notice("the data is not checked against the schema, since only a render has all of its values");
    }
  }

  const { files } = await planFiles(job, inputs, gathered);
  if (files.every(({ copy }) => copy)) reporter.notice("found no template; name another ending with --ext");
  const subjects: [template: Subject, loop?: Subject][] = [];
  for (const file of files) {
    const { engine, naming, relative, copy } = file;
    const read = attempt(
      () => [...naming?.templatesOf(relative) ?? [], ...copy ? [] : [{ source: templateOf(file, inputs)!, engine }]],
    );
    if (read instanceof InlayError) linter.add(read);
    else for (const template of read) subjects.push([template, naming?.head]);
  }
  if (subjects.length > 0) {
    const needs = new Needs(files[0].engine);
    for (const subject of subjects.flat()) if (subject) needs.add(subject.source, subject.engine);
    await needs.load();
  }
  for (const [template, loop] of subjects) linter.check(template, loop);
  for (const value of linter.valuesRead()) {
    await new Needs(value.engine).add(value.source).load();
    linter.check(value);
  }
  return linter.finish();
}

/** Replaces a network source by an opaque value. `undefined` if the source has no name, so its keys are unknown. */
async function withoutNetwork(layer: Layer): Promise<Layer | undefined> {
  if (!("source" in layer) || !hasScheme(layer.source)) return layer;
  const source = (await import("../../sources/registry.ts")).sourceOf(layer.source);
  if (source?.place !== "network") return layer;
  const unfetched = new Deferred(() => {
    throw new InlayError("data", `--lint does not fetch "${source.label}"`);
  }, true);
  return layer.under && { label: source.label, value: nest(layer.under, unfetched) };
}

/** The plug-ins' own texts, and those of the files that they import. */
async function textsOfPlugins(paths: readonly string[], host: Host): Promise<string[]> {
  const { textsOfModule } = await import("../../host/modules/imports.ts");
  return paths.flatMap((path) => [...textsOfModule(host, path, () => {}).values()]).filter((text) =>
    text !== undefined
  );
}
