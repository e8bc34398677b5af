// Hints for common mistakes in a command line. They are computed only once a run has failed.
import { formatOfPath } from "../data/formats/table.ts";
import { closest, type InlayError } from "../base.ts";
import { codeOf } from "../host/failure.ts";
import type { Host } from "../host/host.ts";
import { pathOf } from "../job/inputs.ts";
import { type Job, templateEnding } from "../job/job.ts";

/** A hint on how to change the command line, if that looks like the cause of `error`. */
export function adviceOn(error: InlayError, job: Job, host: Host): string | undefined {
  const [task] = job.tasks;
  const template = task && pathOf(task.input);
  const { subject } = error;
  const sources = job.layers.flatMap((layer) => "source" in layer ? [layer.source] : []);

  if (task?.output && subject === task.output && codeOf(error) === "EISDIR") {
    const name = host.paths.basename(template ?? "NAME");
    const made = name.slice(0, name.length - (templateEnding(name)?.length ?? 0));
    return `for one template, -o names a file, such as "${host.paths.join(task.output, made)}"`;
  }
  if (error.kind === "usage" && subject && sources.includes(subject) && templateEnding(subject)) {
    return "the template comes first, and then its data; to render several templates, name their folder";
  }
  const missing = codeOf(error) === "ENOENT" ? [template, ...sources].find((path) => path === subject) : undefined;
  if (missing === undefined) return undefined;
  if (missing === template && /\{[{%]/.test(missing)) return "give a template's own text with -t";
  if (missing === template && /^(?:help|version)$/.test(missing)) return `did you mean "--${missing}"?`;
  if (missing === "in" && job.loop !== undefined) return `put the head in quotes: --for '${job.loop} in LIST'`;
  const [, file] = /^[^/\\=]+=(.+)/s.exec(missing) ?? [];
  if (file !== undefined && (formatOfPath(file) || host.stat(file)?.kind === "file" || file.endsWith("/"))) {
    return `to read "${file}" under a name, write -d ${/^[\w=./-]+$/.test(missing) ? missing : `'${missing}'`}`;
  }
  if (/^[^/\\]*=/.test(missing)) return "to set a value, write -D PATH=VALUE, with no space around the =";
  const near = nearFile(missing, host);
  if (near !== undefined && near !== template) return `did you mean "${near}"?`;
  const mayBeOutput = task && !task.output && missing === sources.at(-1) &&
    !formatOfPath(missing.replace(/\.(?:conf|xml|properties)$/, ""));
  return mayBeOutput ? "if it is the output, name it with -o" : undefined;
}

function nearFile(path: string, host: Host): string | undefined {
  const name = host.paths.basename(path);
  const folder = host.paths.dirname(path);
  const names = host.stat(folder)?.kind === "folder" ? host.readDir(folder).map((entry) => entry.name) : [];
  const near = names.find((each) => each === name + templateEnding(each)) ?? closest(name, names);
  return near && path.slice(0, path.lastIndexOf(name)) + near;
}
