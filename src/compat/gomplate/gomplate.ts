// gomplate: release 0.5 for the calls that it took, and release 4 for the rest.
import { guard } from "../../cli/main.ts";
import { type ErrorKind, InlayError, type Source } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { Inputs } from "../../job/inputs.ts";
import { type Job, newJob, type Reporter, type Task } from "../../job/job.ts";
import { deliver, produce } from "../../job/pipeline.ts";
import { runJob } from "../../job/run.ts";
import { rootOf } from "../../go/template/root.ts";
import { goWith } from "../../syntax/go/syntax.ts";
import { decodeRaw } from "../../text/encoding.ts";
import { type Dict, dictEntries, isDict, resolvedOnRead, type Value, withDeferred } from "../../value/mod.ts";
import { environmentOf } from "../shared/environment.ts";
import { Datasources, parseDatasource } from "./datasources.ts";
import { readNested, readTemplates, type Template } from "./files.ts";
import { functionsOf, lackInGomplate, NAMESPACES } from "./functions/table.ts";
import { type Options, parseOptions } from "./options.ts";
import { type Ask, inPasses } from "./passes.ts";

/** The failures of a running template, for which gomplate 0.5 exits 2. */
const AT_RUN_TIME: readonly ErrorKind[] = ["undefined", "not-found", "render", "limit"];
const UNDEFINED_MODES = { error: "error", zero: "empty", default: "chain", invalid: "chain" } as const;

export function gomplate(args: readonly string[], given: Host): Promise<number> {
  let isOld = false;
  return guard(given, async (reporter) => {
    const options = await parseOptions(args, given);
    if (!options) return 0;
    isOld = options.isOld;
    if (options.verbose) reporter.options.verbosity = "verbose";
    const { exec, chmod } = options;
    if (exec) given.needRun(exec[0]);
    const host = steady(given);

    const run = new Run(options, host, reporter);
    const templates = readTemplates(options, host);
    const tasks: Task[] = [];
    for (const [i, template] of templates.entries()) {
      tasks.push({ ...template, output: await run.outputOf(template, i) });
    }
    const mode = chmod === undefined ? undefined : parseInt(chmod, 8);
    const { results } = await run.render(tasks, { mode, skipEmpty: !isOld });

    const modes = new Map(tasks.map(({ output }, i) => [output, templates[i].mode]));
    const outputs = results.map((result) => ({ ...result, baseMode: modes.get(result.path) }));
    await deliver(
      { results: outputs },
      newJob({ makeParents: true, ifChanged: true }),
      new Inputs(given, undefined),
      reporter,
    );
    return exec ? runJob(newJob({ exec, environment: "hidden" }), given, reporter) : 0;
  }, ({ kind }) => isOld && AT_RUN_TIME.includes(kind) ? 2 : 1);
}

/** A host that gives every pass the same stdin and files, though they be pipes, and the environment's very bytes. */
function steady(host: Host): Host {
  const env = environmentOf(host);
  const read = new Map<string | undefined, Uint8Array>();
  const once = (path?: string): Uint8Array => {
    if (!read.has(path)) read.set(path, path === undefined ? host.readStdin() : host.readFile(path));
    return read.get(path)!;
  };
  return { ...host, env: () => env, readStdin: once, readFile: once };
}

/** What all the templates of one call share. */
class Run {
  readonly #nested: ReadonlyMap<string, Source>;
  readonly #sources: Datasources;
  /** The aliases of -c. */
  readonly #contexts: string[];
  readonly #passes;

  constructor(readonly options: Options, readonly host: Host, readonly reporter: Reporter) {
    const given = [...options.sources, ...options.contexts].map((text) => parseDatasource(text, host));
    this.#sources = new Datasources(new Map(given), host, (warning) => reporter.warn(warning));
    this.#contexts = given.slice(options.sources.length).map(([alias]) => alias);
    this.#passes = inPasses(host);
    this.#nested = readNested(options, host);
  }

  /** Where the template at `position` goes: nowhere for stdout. */
  async outputOf({ relative, input }: Template, position: number): Promise<string | undefined> {
    const { outputs, outputDir = ".", outputMap } = this.options;
    if (relative === undefined) return outputs[position] === "-" ? undefined : outputs[position];
    if (outputMap === undefined) return this.host.paths.join(outputDir, relative);
    const { results: [{ bytes }] } = await this.render(
      [{ input: { name: "<output-map>", text: outputMap } }],
      {},
      relative,
    );
    const path = decodeRaw(bytes).trim();
    if (path === "") throw new InlayError("render", `--output-map gives no path for "${input.name}"`);
    return path;
  }

  /** Renders, and writes nothing. With `mapped`, the data is that of --output-map for this path. */
  async render(tasks: Task[], settings: Partial<Job>, mapped?: string): ReturnType<typeof produce> {
    const { host, reporter } = this;
    await Promise.all(this.#contexts.map((alias) => this.#sources.load(alias)));
    return this.#passes((ask) => {
      return produce(
        newJob({ ...this.#settings(ask, mapped), ...settings, tasks }),
        new Inputs(host, undefined),
        reporter,
      );
    });
  }

  #settings(ask: Ask, mapped: string | undefined): Partial<Job> {
    const { host, options: { isOld, leftDelim, rightDelim, missingKey = "error" } } = this;
    const sources = this.#sources;
    // Each render starts without the sources that another has defined.
    sources.byAlias = new Map(sources.given);
    const contexts = new Map<Value, Value>(this.#contexts.map((alias) => [alias, sources.value(sources.find(alias))]));
    const dot = contexts.get(".");
    const data = isDict(dot) ? new Map(dictEntries(withDeferred(dot) as Dict)) : contexts;
    if (mapped !== undefined) data.set("ctx", dot ?? new Map(data)).set("in", mapped);
    const root = isDict(dot) || mapped !== undefined ? undefined : dot;
    const syntax = goWith({
      functions: functionsOf({ host, ask, sources, isOld, root: (caller) => root ?? rootOf(caller, !isOld) }),
      namespaces: NAMESPACES,
      lacks: lackInGomplate,
      toBool: "conv.ToBool",
      unsetHint: "if it may be unset, read it with getenv or index",
      hasData: !isOld,
      root,
      printsNoValue: missingKey !== "error",
      nested: this.#nested,
    });
    return {
      syntax: () => Promise.resolve(syntax),
      environment: "apart",
      layers: data.size > 0 ? [{ label: "the context", value: resolvedOnRead(data) as Dict }] : [],
      options: {
        undefined: UNDEFINED_MODES[missingKey as keyof typeof UNDEFINED_MODES],
        variableStart: leftDelim ?? host.variable("GOMPLATE_LEFT_DELIM"),
        variableEnd: rightDelim ?? host.variable("GOMPLATE_RIGHT_DELIM"),
      },
      profile: {
        loader: () => ({ load: (name) => this.#nested.get(name) }),
        hooks: { finish: isOld ? (text) => `${text}\n` : undefined },
      },
    };
  }
}
