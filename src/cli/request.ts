import { type FormatName, formatOfPath, isYielding, likelyFormatOfPath } from "../data/formats/table.ts";
import { streamNamed } from "../host/bytes.ts";
import { pathOf } from "../job/inputs.ts";
import { EACH_HOST, type Job, type Layer, newJob, templateEnding } from "../job/job.ts";
import { SYNTAXES } from "../syntax/table.ts";
import { parseArguments, usageError } from "./arguments.ts";
import { FLAGS, inputOf, type Request } from "./flags.ts";
import type { MessageOptions } from "./report.ts";

/** What to write for the options that users know from other tools, such as Helm. */
const OPTIONS_OF_OTHERS = {
  "--set": "to set a value, write -D PATH=VALUE",
  "--values": "name a data file after the template, or with -d",
  "--dry-run": "--diff shows what would change, and writes nothing",
};

/** Parses inlay's own command line. `messages` is filled in as flags are read, so it applies to a usage error too. */
export function parseRequest(args: readonly string[], messages: MessageOptions = {}): Request {
  const job = newJob({ makeParents: true });
  const request: Request = { job, messages, warningFlags: [] };
  // A positional is data, in its place among the -d flags, unless it turns out to be the template.
  let first: { path: string; index: number } | undefined;
  const positionals: Layer[] = [];
  parseArguments(args, FLAGS, request, (source) => {
    first ??= { path: source, index: job.layers.length };
    positionals.push({ source });
    job.layers.push(positionals.at(-1)!);
  }, { absent: OPTIONS_OF_OTHERS });
  const hasHosts = !!request.ansible?.inventories.length;
  if (hasHosts && !job.inspect) job.loop ??= EACH_HOST;
  if (request.print) return request;
  if (job.lint && job.inspect) throw usageError("--lint cannot be used with --list-vars, --dump or --explain");
  if (job.lint) return { ...request, positionals };

  const dataOnly = job.inspect !== undefined && job.inspect.show !== "variables";
  // Guesses whether the first argument is data, so that `--dump a.yaml b.yaml` and `--dump t.j2 a.yaml` both work.
  const named = first && formatOfFirst(first.path);
  const told = named ?? (first && likelyFormatOfPath(first.path));
  // Names such as pom.xml and web.service are often templates, so they count as data only if there is no other data.
  const mayBeEither = (isYielding(told) || told !== named) && job.layers.length > 1;
  const isData = first && dataOnly && (first.path === "-" ? job.format : told && !mayBeEither);
  if (first && !request.template && !isData) {
    request.template = inputOf(first.path);
    job.layers.splice(first.index, 1);
    if (dataOnly && (job.layers.length === 0 || mayBeEither) && !templateEnding(first.path)) {
      request.notice = `"${first.path}" is taken for the template, and not read; if it is data, name it with -d`;
    }
  }
  if (dataOnly) job.unusedTemplate = request.template;
  else {
    job.tasks = [{ input: request.template ?? "stdin", output: request.output === "-" ? undefined : request.output }];
  }
  if (request.namesDepfile && !job.inspect) job.depfile ??= depfileBeside(job);
  if (job.loop === undefined && !hasHosts && /\{\{.*\}\}|\{%.*%\}/s.test(request.output ?? "")) {
    const message = `the braces in the output's name "${request.output}" stay as they are`;
    request.warning = { name: "braces-in-name", message, hint: "-o is a template only under --for" };
  }
  if (job.loop !== undefined && job.depfile?.includes("{{")) {
    throw usageError("the depfile's name is no template", "one depfile serves all the items of --for");
  }
  checkTogether(job);
  return request;
}

/** The depfile's name as cpp derives it: the output's name with `.d` for its ending. */
function depfileBeside({ tasks: [{ output }], loop }: Job): string {
  if (output === undefined) throw usageError("-MD needs an output file", "name one with -o");
  if (loop !== undefined) throw usageError("-MD cannot name one depfile after many outputs", "name it with -MF");
  return `${output.replace(/[/\\]+$/, "").replace(/(?<=[^/\\.])\.[^./\\]*$/, "")}.d`;
}

export function checkTogether(job: Job): void {
  const [task] = job.tasks;
  const sources = job.layers.flatMap((layer) => "source" in layer ? [layer.source] : []);
  const input = task && (task.input === "stdin" ? "-" : pathOf(task.input));
  const fromStdin = [...sources, input].filter((path) => path === "-" || streamNamed(path ?? "") === "stdin").length;
  if (fromStdin > 1) throw usageError("stdin can be read only once", "name the template's file, or give it with -t");
  if ([...sources, input, task?.output, job.depfile, job.answers, job.schema, ...job.plugins ?? []].includes("")) {
    throw usageError("a file name is empty", "is a shell variable unset?");
  }
  if (job.options.keepTrailingNewline === false && job.syntax && job.syntax !== SYNTAXES.jinja) {
    throw usageError("--no-trailing-newline is for Jinja alone");
  }
  if (job.spread !== undefined && job.loop === undefined) {
    throw usageError("--spread needs --for", `add --for '${job.spread} in LIST'`);
  }
  if (job.inspect || job.lint) return;
  const needsOutput = {
    "--check": job.check,
    "--diff": job.diff,
    "--depfile": job.depfile && (!job.depfileTargets || streamNamed(job.depfile) === "stdout"),
    "--prune": job.prune,
    "--mode": job.mode !== undefined,
    "--owner": job.owner !== undefined,
    "--validate-with": job.validateWith !== undefined,
  };
  for (const [name, given] of Object.entries(needsOutput)) {
    const orTarget = name === "--depfile" && !job.depfileTargets ? ", or name the rule's target with -MT" : "";
    if (given && task.output === undefined) {
      throw usageError(`${name} needs an output file`, `name one with -o${orTarget}`);
    }
  }
  if (job.depfileTargets && !job.depfile) throw usageError("-MT needs a depfile", "add -MD, or -MF FILE");
  if (job.watch && fromStdin > 0) throw usageError("--watch cannot follow stdin", "name a file instead");
  if (job.watch && (job.check || job.diff)) throw usageError("--watch cannot be used with --check or --diff");
}

/** The format that the first argument's name tells. There, a `.conf` file is more likely a template than INI data. */
export function formatOfFirst(path: string): FormatName | undefined {
  return formatOfPath(path.replace(/\.conf$/i, ""));
}
