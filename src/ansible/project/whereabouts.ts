// What the place of a job's template on the disk tells: its role, and where its lookups and includes search.
import { type Input, Inputs, pathOf } from "../../job/inputs.ts";
import { InlayError } from "../../base.ts";
import type { Job, Reporter } from "../../job/job.ts";
import { FileLoader } from "../../job/render/loader.ts";
import type { Whereabouts } from "../profile.ts";
import { hintAtUnread, type Role, roleOf, wholeRoles } from "./role.ts";

function inputOf(job: Job): Input {
  return job.tasks[0]?.input ?? job.unusedTemplate ?? "stdin";
}

/**
 * Finds the job's template. With an inventory, a role's folder of templates also sets `job.rendersAllText`. Without one,
 * a folder follows the usual rules, under which a file without a template's ending is copied.
 */
export function locate(job: Job, hasInventory: boolean, inputs: Inputs, reporter: Reporter): Whereabouts {
  const { host } = inputs;
  const path = pathOf(inputOf(job));
  const kind = path === undefined ? undefined : host.stat(path)?.kind;
  const role = roleOf(path, inputs);
  // What is read only to word a message is kept out of the depfile.
  const aside = new Inputs(host, job.encoding);
  if (kind === "folder") {
    const problem = !role && !job.inspect && !job.lint && job.exclude.length === 0 && wholeRoles(path!, aside);
    if (problem && hasInventory) throw new InlayError("usage", problem.message, { hint: problem.hint });
    if (problem) reporter.warn(problem);
    // Each file there is a template, whatever its ending. One without an ending cannot be rendered in place, though.
    const output = job.tasks[0]?.output;
    const isInPlace = output !== undefined && host.paths.relative(path!, output) === "";
    if (role && hasInventory && !job.extensions && !isInPlace) job.rendersAllText = true;
  }
  return {
    role,
    onlyFile: job.tasks.length === 1 && kind === "file" ? path : undefined,
    folders: [...role ? [role.folder] : [], ...job.includeDirs, ".", inputs.folderOf(inputOf(job))],
    hintAtUnread: role && ((name) => hintAtUnread(name, role, aside)),
  };
}

/** Finds includes in Ansible's order. */
export function loaderFor(job: Job, role: Role | undefined, inputs: Inputs): FileLoader {
  const inRole = role ? [inputs.host.paths.join(role.folder, "templates"), role.folder] : [];
  const searched = [...inRole, inputs.folderOf(inputOf(job)), ...job.includeDirs, "templates", "."];
  return new FileLoader(inputs, [...new Set(searched)]);
}
