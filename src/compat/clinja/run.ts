// `clinja run`.
import { usageError } from "../../cli/arguments.ts";
import { InlayError, type Source } from "../../base.ts";
import { undeclaredNames } from "../../engine/scope.ts";
import type { Host } from "../../host/host.ts";
import type { Ask } from "../../host/terminal/terminal.ts";
import { DataTree } from "../../setup/data.ts";
import { gatherData } from "../../job/data/gather.ts";
import { Inputs } from "../../job/inputs.ts";
import type { Reporter } from "../../job/job.ts";
import { Needs } from "../../engine/needs.ts";
import { planFiles } from "../../job/render/plan.ts";
import { renderFiles } from "../../job/render/render.ts";
import { deliver } from "../../job/pipeline.ts";
import { compareText, str } from "../../value/mod.ts";
import { folderLoader } from "../shared/jinja/loaders.ts";
import { stockJob } from "../shared/jinja/stock.ts";
import { dynamicValues } from "./dynamic.ts";
import { Aborted, readLine } from "./lines.ts";
import { typedValue } from "../../builtins/python/literal.ts";
import type { Store, Variables } from "./store.ts";

export interface RunOptions {
  /** `always` by default. */
  prompt?: string;
  dry?: boolean;
}

export async function run(paths: string[], options: RunOptions, store: Store, reporter: Reporter): Promise<void> {
  const { host } = store;
  const [template, destination] = paths.map((path) => path === "-" ? undefined : path);
  const inputs = new Inputs(host, undefined);
  const source = readTemplate(template, inputs);
  const stored = store.read();
  const values = new Map([...stored, ...await dynamicValues(store, { template, destination, variables: stored })]);

  const job = stockJob({
    tasks: [{ input: source, output: destination }],
    options: { undefined: "empty" },
    profile: { loader: () => folderLoader(inputs, [], "a template of clinja's cannot name another") },
  });
  const gathered = await gatherData(job, inputs, reporter);
  const { files } = await planFiles(job, inputs, gathered);
  const engine = files[0].engine;
  // A faulty template is reported before anything is typed for it.
  await new Needs(engine).add(source).load();
  engine.compile(source);
  const names = [...undeclaredNames(engine.analyse(source))]
    .filter((name) => !engine.settings.library.has("function", name)).sort(compareText);
  await complete(values, names, options.prompt ?? "always", template === undefined, host);

  const data = new DataTree({ layers: [{ label: "the variables", value: values }], edits: [] });
  const { results } = await renderFiles(files, job, inputs, { ...gathered, data }, reporter);
  if (!options.dry || destination === undefined) await deliver({ results }, job, inputs, reporter);
}

function readTemplate(path: string | undefined, inputs: Inputs): Source {
  try {
    return inputs.template(path === undefined ? "stdin" : { path });
  } catch (error) {
    throw path !== undefined && error instanceof InlayError && error.kind === "io" ? usageError(error.message) : error;
  }
}

/** Adds the answers to `values`. Where the template has taken stdin, they come from the terminal. */
async function complete(
  values: Variables,
  names: readonly string[],
  prompt: string,
  atTerminal: boolean,
  host: Host,
): Promise<void> {
  const missing = names.filter((name) => !values.has(name));
  const wanted = prompt === "always" ? names : missing;
  if (wanted.length === 0) return;
  const ask = prompt !== "never" && (atTerminal ? await terminalOf(host) : () => readLine(host));
  if (!ask) {
    if (missing.length === 0) return;
    throw new InlayError("undefined", `Missing ${missing.map((name) => `'${name}'`).join(", ")}.`);
  }
  for (const name of wanted) {
    const current = values.get(name);
    host.writeStderr(current === undefined ? `${name}: ` : `${name} [${str(current)}]: `);
    const answer = ask("");
    if (answer === undefined) throw new Aborted();
    if (answer !== "" || current === undefined) values.set(name, typedValue(answer));
  }
}

function terminalOf(host: Host): Promise<Ask | undefined> {
  // Deno opens the terminal only under --allow-all.
  return host.terminal().then((open) => open())
    .catch((error) => error instanceof InlayError ? undefined : Promise.reject(error));
}
