// --ansible: what the command adds to Ansible's profile, which is all that it finds on the disk.
import { InlayError } from "../base.ts";
import { Inputs, pathOf } from "../job/inputs.ts";
import { EACH_HOST, type Job, type JobProfile, type Layer, type LoadLayers, type Reporter } from "../job/job.ts";
import { FileLoader } from "../job/render/loader.ts";
import { type LoadedLayer, treeOf } from "../setup/tree.ts";
import { SYNTAXES } from "../syntax/table.ts";
import { dictGet, str } from "../value/mod.ts";
import { momentOf } from "./variables/dates.ts";
import { lastOfEach, Roles } from "./project/dependencies.ts";
import { withoutBanner } from "./variables/facts.ts";
import type { Play, PlayOptions } from "./inventory/play.ts";
import { ansibleProfile, type Whereabouts } from "./profile.ts";
import { type AnsibleLayer, rankOfPath } from "./variables/ranks.ts";
import { neighbourDefining, roleOf, variableFilesAt } from "./project/role.ts";

/** What Ansible's flags have said. */
export interface AnsibleOptions extends PlayOptions {
  readonly roles: readonly string[];
  /** The job's data holds the variables of all hosts at once, which serves to learn what names there are. */
  readonly mergesHosts?: boolean;
}

/** Gives `job` Ansible's rules. What its own flags have set stays. */
export function actAsAnsible(job: Job, options: AnsibleOptions): void {
  if (job.syntax && job.syntax !== SYNTAXES.jinja) throw new InlayError("usage", "--ansible takes no other --syntax");
  if (options.limit !== undefined && job.prune) {
    throw new InlayError("usage", "--prune would remove the files of the hosts that --limit leaves out", {
      hint: "prune in a run over all the hosts",
    });
  }
  if (options.limit !== undefined && options.inventories.length === 0) {
    throw new InlayError("usage", "--limit needs --inventory");
  }
  if (options.inventories.length > 0 && job.edits.some(({ path }) => path[0] === "hostvars")) {
    throw new InlayError("usage", '"hostvars" comes from the inventory, and no flag can change it', {
      hint: "to set a variable for every host, write -D NAME=VALUE",
    });
  }
  const input = job.tasks[0]?.input ?? job.unusedTemplate ?? "stdin";
  const isForEachHost = options.inventories.length > 0 && job.loop === EACH_HOST;
  const where: Whereabouts = { folders: [] };
  const profile = ansibleProfile(where);
  let play: Play | undefined;

  function locate(inputs: Inputs): void {
    const path = pathOf(input);
    const role = where.role = roleOf(path, inputs);
    const isOnlyFile = job.tasks.length === 1 && path !== undefined && inputs.host.stat(path)?.kind === "file";
    where.onlyFile = isOnlyFile ? path : undefined;
    where.folders = [...role ? [role.folder] : [], ...job.includeDirs, ".", inputs.folderOf(input)];
    // The search is only for a hint, so the result does not depend on what it reads.
    where.neighbourDefining = role && ((name) => neighbourDefining(name, role, new Inputs(inputs.host, job.encoding)));
  }

  /** The layers that the command line names. A folder stands for the files in it, as under `group_vars`. */
  async function namedLayers(load: LoadLayers, inputs: Inputs): Promise<AnsibleLayer[]> {
    const { host } = inputs;
    const isPath = (layer: Layer): layer is { source: string } =>
      "source" in layer && !layer.under && !/^\w{3,}:|^-$/.test(layer.source);
    const layers = job.layers.flatMap((layer): Layer[] =>
      isPath(layer) && host.stat(layer.source)?.kind === "folder"
        ? variableFilesAt(layer.source, inputs).map((source) => ({ source }))
        : [layer]
    );
    const paths = new Set(layers.filter(isPath).map(({ source }) => source));
    return (await load(layers)).map((loaded) => {
      const path = paths.has(loaded.label) ? host.paths.resolve(host.cwd(), loaded.label) : "";
      return { ...loaded, ...rankOfPath(path, where.role?.absolute), path, isNamed: true };
    });
  }

  /** The layers of the first host. Under `EACH_HOST`, each item has its own in their place. */
  async function hostLayers(
    named: LoadedLayer[],
    inputs: Inputs,
    reporter: Reporter,
  ): Promise<readonly AnsibleLayer[]> {
    if (options.inventories.length === 0 && options.facts === undefined) return [];
    const { factsIn, Play, VariableReader } = await import("./inventory/play.ts");
    const reader = new VariableReader(job, inputs, reporter);
    if (options.inventories.length === 0) {
      const name = dictGet(treeOf({ layers: named, edits: job.edits, replaces: true }), "inventory_hostname");
      if (typeof name === "string") {
        return factsIn(options.facts!, reader)(name).map((layer) => ({ ...layer, rank: "facts" }));
      }
      throw new InlayError("usage", "--facts needs a host", {
        hint: "pass --inventory, or -D inventory_hostname=NAME",
      });
    }
    play = await Play.open(options, reader, profile.values.openHost);
    if (options.mergesHosts || job.inspect?.show === "variables") {
      return lastOfEach(play.hosts.flatMap((host) => play!.layersOf(host)));
    }
    if (isForEachHost || play.hosts.length === 1) return play.layersOf(play.hosts[0]);
    const flag = job.loop !== undefined && job.tasks.length > 0
      ? "--for"
      : job.inspect?.show === "data"
      ? "--dump"
      : "--explain";
    throw new InlayError("usage", `${flag} works for one host, but there are ${play.hosts.length}`, {
      hint: `choose one, as in --limit ${play.hosts[0]}`,
    });
  }

  async function layers(load: LoadLayers, inputs: Inputs, reporter: Reporter): Promise<LoadedLayer[]> {
    locate(inputs);
    const roles = new Roles(where.role, options.roles, inputs, load);
    const { defaults, vars } = await roles.layers();
    where.missingRole = roles.missing[0];
    const named = await namedLayers(load, inputs);
    return [...defaults, ...await hostLayers(named, inputs, reporter), ...vars, ...named, ...play ? [play.names] : []];
  }

  function loader(inputs: Inputs): FileLoader {
    const { role } = where;
    const inRole = role ? [inputs.host.paths.join(role.folder, "templates"), role.folder] : [];
    const searched = [...inRole, inputs.folderOf(input), ...job.includeDirs, "templates", "."];
    return new FileLoader(inputs, [...new Set(searched)]);
  }

  const items: JobProfile["items"] = {
    layers: (layers, names) => play!.withHost(layers, str(names.get("inventory_hostname")!)),
    describe: (names) => `for the host "${str(names.get("inventory_hostname")!)}"`,
  };

  job.expand = true;
  job.yaml ??= "1.1";
  job.date = momentOf;
  job.formatIsImplied = job.format === undefined;
  job.format ??= "yaml";
  if (job.environment === "below") job.environment = "apart";
  job.syntax = undefined;
  job.profile = { ...profile, loader, layers, dataText: withoutBanner, ...isForEachHost && { items } };
}
