// --ansible: what the command adds to Ansible's profile, which is the role around the template and its files.
import { InlayError } from "../base.ts";
import { type Inputs, pathOf } from "../job/inputs.ts";
import type { Job, Task } from "../job/job.ts";
import { FileLoader } from "../job/render/loader.ts";
import { SYNTAXES } from "../syntax/table.ts";
import { momentOf } from "./dates.ts";
import { withoutBanner } from "./facts.ts";
import { ansibleProfile, type Whereabouts } from "./profile.ts";
import { roleOf, variableFiles } from "./role.ts";

/** Gives `job` Ansible's rules. What its own flags have set stays. */
export function actAsAnsible(job: Job): void {
  if (job.syntax && job.syntax !== SYNTAXES.jinja) throw new InlayError("usage", "--ansible takes no other --syntax");
  const input = job.tasks[0]?.input ?? job.unusedTemplate ?? "stdin";
  const where: Whereabouts = { folders: [] };

  function firstLayers(inputs: Inputs): { source: string }[] {
    const path = pathOf(input);
    const role = where.role = roleOf(path, inputs);
    const isOnlyFile = job.tasks.length === 1 && path !== undefined && inputs.host.stat(path)?.kind === "file";
    where.onlyFile = isOnlyFile ? path : undefined;
    where.folders = [...role ? [role.folder] : [], ...job.includeDirs, ".", inputs.folderOf(input)];
    const files = role ? [...variableFiles(role, "defaults", inputs), ...variableFiles(role, "vars", inputs)] : [];
    return files.map((source) => ({ source }));
  }

  function loader(inputs: Inputs, task: Task): FileLoader {
    const { role } = where;
    const inRole = role ? [inputs.host.paths.join(role.folder, "templates"), role.folder] : [];
    const searched = [...inRole, inputs.folderOf(task.input), ...job.includeDirs, "templates", "."];
    return new FileLoader(inputs, [...new Set(searched)]);
  }

  job.expand = true;
  job.yaml ??= "1.1";
  job.date = momentOf;
  job.format ??= "yaml";
  if (job.environment === "below") job.environment = "apart";
  job.syntax = undefined;
  job.profile = { ...ansibleProfile(where), loader, firstLayers, dataText: withoutBanner };
}
