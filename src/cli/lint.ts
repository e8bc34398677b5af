// The command line under --lint, which may name many templates, as a commit hook does.
import type { Host } from "../host/host.ts";
import { type Input, Inputs } from "../job/inputs.ts";
import { hasScheme, type Reporter, templateEnding } from "../job/job.ts";
import { lint } from "../job/modes/lint.ts";
import { spreadFolder } from "../job/render/folder.ts";
import { inputOf, type Request } from "./flags.ts";
import { checkTogether, formatOfFirst } from "./request.ts";

export async function runLint(request: Request, host: Host, reporter: Reporter): Promise<number> {
  const { job } = request;
  const templates = takeTemplates(request, host);
  if (templates.length === 0 && host.isTerminal("stdin")) {
    reporter.notice("reading the template from the terminal: end it with Ctrl-D, or see inlay --help");
  }
  const output = request.output === "-" || templates.length > 1 ? undefined : request.output;
  job.tasks = (templates.length > 0 ? templates : ["stdin" as const]).map((input) => ({ input, output }));
  checkTogether(job);
  if (!request.ansible) return lint([job], host, reporter);
  const { jobsByRole, mayComeFromAnsible } = await import("../ansible/lint.ts");
  return lint(jobsByRole(job, request.ansible, new Inputs(host, job.encoding)), host, reporter, mayComeFromAnsible);
}

/** Takes the templates out of the job's layers: each folder, each name with a template's ending, and the first name. */
function takeTemplates({ job, template, positionals = [] }: Request, host: Host): Input[] {
  const named = positionals.filter((layer) => "source" in layer);
  const inputs = new Inputs(host, job.encoding);
  const isFolder = (path: string): boolean => inputs.look(path)?.kind === "folder";
  // A folder without templates may be one of data, as Ansible's group_vars/all is.
  const holdsTemplates = (path: string): boolean =>
    isFolder(path) && spreadFolder(path, undefined, job, inputs).some(({ copy }) => !copy);
  const first = template ? undefined : named[0];
  const templates = named.filter((layer) => {
    if (hasScheme(layer.source)) return false;
    // The first argument is searched below, and only if it has to be, since listing a large folder takes time.
    return templateEnding(layer.source, job.extensions) || (layer !== first && holdsTemplates(layer.source));
  });
  // A commit hook puts its own arguments before the templates, so the first argument may be data.
  const isData = (path: string): boolean => isFolder(path) ? !holdsTemplates(path) : formatOfFirst(path) !== undefined;
  if (first && templates[0] !== first && !(templates.length > 0 && isData(first.source))) templates.unshift(first);
  const taken = new Set<unknown>(templates);
  job.layers = job.layers.filter((layer) => !taken.has(layer));
  return [...template ? [template] : [], ...templates.map(({ source }) => inputOf(source))];
}
