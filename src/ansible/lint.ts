// --lint with --ansible. The templates may lie in many roles, each with its own variables and search path.
import { type Inputs, pathOf } from "../job/inputs.ts";
import type { Job, Task } from "../job/job.ts";
import { spreadFolder } from "../job/render/folder.ts";
import { actAsAnsible, type AnsibleOptions } from "./job.ts";
import { roleOf } from "./project/role.ts";

export { mayComeFromAnsible } from "./variables/absences.ts";

/** One job with Ansible's rules for each role, and one for the templates that are in none. */
export function jobsByRole(job: Job, options: AnsibleOptions, inputs: Inputs): Job[] {
  const byRole = new Map<string | undefined, Task[]>();
  const add = (role: string | undefined, task: Task): void => {
    if (!byRole.has(role)) byRole.set(role, []);
    byRole.get(role)!.push(task);
  };
  // The files of a folder are in one role, and finding that takes several looks at the disk.
  const byFolder = new Map<string, string | undefined>();
  const roleOfFile = (path: string): string | undefined => {
    const folder = inputs.host.paths.dirname(path);
    if (!byFolder.has(folder)) byFolder.set(folder, roleOf(folder, inputs)?.absolute);
    return byFolder.get(folder);
  };
  for (const task of job.tasks) {
    const path = pathOf(task.input);
    const isFolder = path !== undefined && inputs.look(path)?.kind === "folder";
    const role = path && (isFolder ? roleOf(path, inputs)?.absolute : roleOfFile(path));
    const files = isFolder && !role ? spreadFolder(path, undefined, job, inputs).filter(({ copy }) => !copy) : [];
    const roles = files.map(({ input }) => roleOfFile(input.path));
    if (!roles.some(Boolean)) add(role, task);
    else files.forEach(({ input }, i) => add(roles[i], { input }));
  }
  return Array.from(byRole, ([role, tasks]) => {
    const own = { ...job, tasks, rendersAllText: job.rendersAllText || (role !== undefined && !job.extensions) };
    actAsAnsible(own, { ...options, mergesHosts: true });
    return own;
  });
}
