// --ansible: the template module, as a profile of a job.
import { InlayError, type Warning } from "../base.ts";
import { libraryOf } from "../builtins/library.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import { type Inputs, pathOf } from "../job/inputs.ts";
import type { Job } from "../job/job.ts";
import { FileLoader } from "../job/render/loader.ts";
import { STANDARD } from "../setup/settings.ts";
import { SYNTAXES } from "../syntax/table.ts";
import { momentOf } from "./dates.ts";
import { splitFacts, withoutBanner } from "./facts.ts";
import { lookupFunctions } from "./lookups.ts";
import { givenNames, nameFunctions, PRESUMED_NAMES, taskEnvironment } from "./names.ts";
import { type Role, roleOf, variableFiles } from "./role.ts";
import { finishWith, inheritingHeaders, templateSyntax, TEXT_OPTIONS } from "./text.ts";
import { AnsibleValues } from "./values.ts";

/** Gives `job` Ansible's rules. What its own flags have set stays. */
export function actAsAnsible(job: Job): void {
  if (job.syntax && job.syntax !== SYNTAXES.jinja) throw new InlayError("usage", "--ansible takes no other --syntax");
  const input = job.tasks[0]?.input ?? job.unusedTemplate ?? "stdin";
  const values = new AnsibleValues();
  // These are found anew in each round of a watch.
  let role: Role | undefined;
  let onlyFile: string | undefined;
  let folders: string[] = [];

  function before(inputs: Inputs): { source: string }[] {
    const path = pathOf(input);
    role = roleOf(path, inputs);
    onlyFile = job.tasks.length === 1 && path !== undefined && inputs.host.stat(path)?.kind === "file"
      ? path
      : undefined;
    folders = [...role ? [role.folder] : [], ...job.includeDirs, ".", inputs.folderOf(input)];
    const files = role ? [...variableFiles(role, "defaults", inputs), ...variableFiles(role, "vars", inputs)] : [];
    return files.map((source) => ({ source }));
  }

  function arrange(layers: LoadedLayer[], warn: (warning: Warning) => void): LoadedLayer[] {
    const split = layers.flatMap((layer): LoadedLayer[] => {
      const { facts, others } = splitFacts(layer.value) ?? {};
      // Facts come from the host, so they are never templates.
      return facts && others ? [{ ...layer, value: facts, file: undefined }, { ...layer, value: others }] : [layer];
    });
    values.layers = split;
    return [PRESUMED_NAMES, ...split, givenNames(role, taskEnvironment(split, warn))];
  }

  job.expand = true;
  job.yaml ??= "1.1";
  job.date = momentOf;
  job.format ??= "yaml";
  if (job.environment === "below") job.environment = "apart";
  job.options = { ...TEXT_OPTIONS, ...job.options };
  job.syntax = () => Promise.resolve(templateSyntax);
  job.profile = {
    library: values.library(
      libraryOf([...lookupFunctions(() => folders, values), ...nameFunctions(() => role, () => onlyFile)], STANDARD),
    ),
    loader(inputs) {
      const { join } = inputs.host.paths;
      const inRole = role ? [join(role.folder, "templates"), role.folder] : [];
      const searched = [...inRole, inputs.folderOf(input), ...job.includeDirs, "templates", "."];
      return inheritingHeaders(new FileLoader(inputs, [...new Set(searched)]));
    },
    finish: finishWith(job.options),
    settings: values.templateSettings,
    data: { before, clean: withoutBanner, arrange, replaces: true, values },
  };
}
