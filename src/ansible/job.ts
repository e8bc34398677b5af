// --ansible: what the command adds to Ansible's profile, which is all that it finds on the disk.
import { InlayError } from "../base.ts";
import type { Inputs } from "../job/inputs.ts";
import {
  EACH_HOST,
  hasScheme,
  type Job,
  type JobProfile,
  type Layer,
  type LoadLayers,
  type Reporter,
} from "../job/job.ts";
import { STANDARD } from "../setup/settings.ts";
import { type LoadedLayer, treeOf } from "../setup/tree.ts";
import { SYNTAXES } from "../syntax/table.ts";
import { dictGet, dictHas, str } from "../value/mod.ts";
import type { Play, PlayOptions } from "./inventory/play.ts";
import { ansibleProfile, type Whereabouts } from "./profile.ts";
import { type Config, readAnsibleConfig } from "./project/config.ts";
import { lastOfEach, Roles } from "./project/dependencies.ts";
import { dataIn, type Decrypt, WITHOUT_PASSWORD } from "./project/encrypted.ts";
import { variableFilesAt } from "./project/role.ts";
import { loaderFor, locate } from "./project/whereabouts.ts";
import { momentOf } from "./variables/dates.ts";
import { withFailuresAsText } from "./variables/hostvars.ts";
import { SYNONYMS } from "./variables/names.ts";
import { type AnsibleLayer, rankOfPath } from "./variables/ranks.ts";

/** What Ansible's flags have said. */
export interface AnsibleOptions extends PlayOptions {
  readonly roles: readonly string[];
  /** The files with the passwords of Ansible Vault. */
  readonly passwordFiles: readonly string[];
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
  const isForEachHost = options.inventories.length > 0 && job.loop === EACH_HOST;
  const where: Whereabouts = { folders: [] };
  const profile = ansibleProfile(where);
  let play: Play | undefined;
  let decrypt: Decrypt | undefined;

  /** The layers that the command line names. A folder stands for the files in it, as under `group_vars`. */
  async function namedLayers(load: LoadLayers, inputs: Inputs): Promise<AnsibleLayer[]> {
    const { host } = inputs;
    const isPath = (layer: Layer): layer is { source: string } =>
      "source" in layer && !layer.under && layer.source !== "-" && !hasScheme(layer.source);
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
    config: Config,
  ): Promise<readonly AnsibleLayer[]> {
    if (options.inventories.length === 0 && options.facts === undefined) return [];
    const { factsIn, Play, VariableReader } = await import("./inventory/play.ts");
    const reader = new VariableReader(job, inputs, reporter, config);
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
    Object.assign(where, locate(job, options.inventories.length > 0, inputs, reporter));
    const config = readAnsibleConfig(inputs, (warning) => reporter.warn(warning));
    where.managed = config.managed;
    if (options.passwordFiles.length > 0) {
      decrypt = (await import("./project/vault.ts")).decrypterOf(options.passwordFiles, inputs);
    }
    const roles = new Roles(where.role, options.roles, inputs, load, config);
    const { defaults, vars } = await roles.layers();
    where.missingRole = roles.missing[0];
    const named = await namedLayers(load, inputs);
    const ofHost = await hostLayers(named, inputs, reporter, config);
    const all = [...defaults, ...ofHost, ...vars, ...named, ...play ? [play.names] : []];
    // A template may reach such a variable by its other name, and then nothing tells what the variable's value calls.
    if (all.some(({ value }) => [...SYNONYMS.keys()].some((name) => dictHas(value, name)))) await STANDARD.load("any");
    return all;
  }

  const items: JobProfile["items"] = {
    layers: (layers, names) => play!.withHost(layers, str(names.get("inventory_hostname")!)),
    describe: (names) => `for the host "${str(names.get("inventory_hostname")!)}"`,
  };

  job.expand = true;
  job.yaml ??= "1.1";
  job.date = momentOf;
  job.formatIsImplied = job.format === undefined;
  job.decrypt = (text, refuse) => (decrypt ?? WITHOUT_PASSWORD)(text, refuse);
  job.format ??= "yaml";
  if (job.environment === "below") job.environment = "apart";
  job.syntax = undefined;
  job.profile = {
    ...profile,
    loader: (inputs) => loaderFor(job, where.role, inputs),
    layers,
    dataText: (file) => dataIn(file, decrypt),
    ...options.inventories.length > 0 && { dumped: withFailuresAsText },
    ...isForEachHost && { items },
  };
}
