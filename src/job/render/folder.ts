import { combine, InlayError } from "../../base.ts";
import { isBinary } from "../../text/encoding.ts";
import { globTest } from "./glob.ts";
import type { Inputs } from "../inputs.ts";
import { type Job, TEMPLATE_EXTENSIONS, templateEnding } from "../job.ts";
import { LIST_NAME } from "../output/output_list.ts";
import { isTemporary } from "../output/temporaries.ts";

/** Where Kubernetes keeps the real files of a mounted ConfigMap or Secret. Links beside these lead to each file. */
const CONFIG_MAP_ENTRY = /^\.\.(?:data(?:_tmp)?|\d{4}_\d\d_\d\d[\d_.]*)$/;

export interface FolderFile {
  readonly input: { readonly path: string };
  readonly output: string | undefined;
  /** The output's path within the target, with "/" between its names. */
  readonly relative: string;
  /** The file is not a template, and is copied byte for byte. */
  readonly copy: boolean;
}

/** Lists the files to render or copy from `folder`, each with its output in `target`. */
export function spreadFolder(folder: string, target: string | undefined, job: Job, inputs: Inputs): FolderFile[] {
  const { host } = inputs;
  const { paths } = host;
  const into = target === undefined ? undefined : host.stat(target);
  if (!job.inspect && !job.lint && (target === undefined || (into && into.kind !== "folder"))) {
    throw new InlayError("usage", `"${folder}" is a folder, so -o must name a folder for the results`);
  }
  const realFolder = host.realPath(folder);
  const realTarget = into && host.realPath(target!);
  const ontoItself = realTarget === realFolder;
  if (ontoItself && (job.renderNames || job.loop !== undefined || job.rendersAllText)) {
    const flags = job.rendersAllText ? "--ext '*'" : "--for or --render-names";
    throw new InlayError("usage", `with ${flags}, the results cannot go into "${folder}" itself`, {
      hint: "start -o with another folder",
    });
  }
  const excluded = job.exclude.map(globTest);
  const endings = (job.extensions ?? TEMPLATE_EXTENSIONS).toSorted((a, b) => b.length - a.length);
  // --lint looks at the templates alone, so a result beside its template is no clash.
  const makesNothing = job.lint && target === undefined;
  const depfile = job.depfile && paths.resolve(host.cwd(), job.depfile);
  const failures: InlayError[] = [];
  /** For each output, by its path within the target, the input that makes it. */
  const makers = new Map<string, string>();
  const templates = new Set<string>();

  function walk(within: string, ancestors: string[]): void {
    for (const { name } of host.readDir(paths.join(folder, within))) {
      const relative = within ? `${within}/${name}` : name;
      const path = paths.join(folder, relative);
      if (CONFIG_MAP_ENTRY.test(name) || isTemporary(name) || name === LIST_NAME) continue;
      if (excluded.some((test) => test(relative)) || (depfile && paths.resolve(host.cwd(), path) === depfile)) continue;
      const ending = templateEnding(name, endings);
      const info = host.stat(path);
      if (info?.kind === "folder") {
        const real = host.realPath(path);
        if (real === realTarget && !ontoItself) continue;
        if (ancestors.includes(real)) refuse(`"${path}" is a link to a folder that holds it`, path);
        else {
          inputs.look(path);
          walk(relative, [...ancestors, real]);
        }
      } else if (ending === undefined && (ontoItself || (makesNothing && !job.renderNames && !job.rendersAllText))) {
        continue;
      } else if (info?.kind !== "file") {
        // Records the broken link, so that a watch sees its target appear.
        if (!info) inputs.look(path);
        refuse(`"${path}" is ${info ? "not a regular file" : "a link to nothing"}`, path);
      } else {
        inputs.seen.set(path, info);
        if (ending !== undefined || (job.rendersAllText && !isBinary(host.readFile(path), job.encoding))) {
          templates.add(relative);
        }
        const made = makesNothing ? relative : relative.slice(0, relative.length - (ending?.length ?? 0));
        if (makers.has(made)) clash(makers.get(made)!, relative, made);
        else makers.set(made, relative);
      }
    }
  }

  function refuse(message: string, file: string): void {
    failures.push(new InlayError("io", message, { file, hint: "leave it out with --exclude" }));
  }

  function clash(first: string, second: string, made: string): void {
    const [a, b] = [first, second].map((relative) => paths.join(folder, relative));
    refuse(`"${a}" and "${b}" would both make "${paths.join(target ?? ".", made)}"`, b);
  }

  walk("", [realFolder]);
  for (const [made, relative] of makers) {
    if (ontoItself && templates.has(made)) {
      refuse(`"${paths.join(folder, relative)}" would overwrite the template "${paths.join(folder, made)}"`, relative);
    }
    for (let slash = made.indexOf("/"); slash >= 0; slash = made.indexOf("/", slash + 1)) {
      const parent = made.slice(0, slash);
      if (makers.has(parent)) clash(makers.get(parent)!, relative, parent);
    }
  }
  if (failures.length > 0) throw combine(failures);
  return Array.from(makers, ([made, relative]) => ({
    input: { path: paths.join(folder, relative) },
    output: target === undefined ? undefined : paths.join(target, made),
    relative: made,
    copy: !templates.has(relative),
  }));
}
