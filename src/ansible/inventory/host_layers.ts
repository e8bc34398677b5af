// The layers of variables that an inventory has for each host.
import type { LoadedLayer } from "../../setup/tree.ts";
import { variableFilesAt } from "../project/role.ts";
import { identityOf } from "../variables/hostvars.ts";
import type { AnsibleLayer, Rank } from "../variables/ranks.ts";
import { type Group, groupsOf, type Host } from "./inventory.ts";
import type { VariableReader } from "./reader.ts";

/** The endings that Ansible tries in `group_vars` and `host_vars`. It reads only the first that it finds. */
const ENDINGS = ["", ".yml", ".yaml", ".json"];

export class HostLayers {
  /** The folders of the inventory, and then the working folder, which stands for the playbook's. */
  readonly #folders: readonly string[];
  readonly #listings = new Map<string, ReadonlySet<string>>();
  readonly #files = new Map<string, readonly string[]>();
  readonly #ranked = new WeakMap<LoadedLayer, AnsibleLayer>();

  constructor(readonly all: Group, folders: readonly string[], readonly reader: VariableReader) {
    const { host } = reader.inputs;
    const given = [...folders, "."];
    const places = given.map((folder) => host.paths.resolve(host.cwd(), folder));
    this.#folders = given.filter((_, i) => places.lastIndexOf(places[i]) === i);
  }

  /** The layers of `host`, lowest first. Hosts share the same object for a layer, so its templates are found once. */
  of(host: Host, facts: readonly LoadedLayer[]): AnsibleLayer[] {
    const { all } = this;
    const groups = groupsOf(host);
    const names = groups.map(({ name }) => name);
    const identity = { ...identityOf(host.name), group_names: names.toSorted() };
    return [
      ...this.#rank("inventory group", [all, ...groups].flatMap(({ layers }) => layers)),
      ...this.#rank("group_vars/all", this.#read("group_vars", [all.name])),
      ...this.#rank("group_vars", this.#read("group_vars", names)),
      ...this.#rank("inventory host", [...host.layers, { label: "--inventory", value: identity, isImplied: true }]),
      ...this.#rank("host_vars", this.#read("host_vars", [host.name])),
      ...this.#rank("facts", facts),
    ];
  }

  #rank(rank: Rank, layers: readonly LoadedLayer[]): AnsibleLayer[] {
    const { host } = this.reader.inputs;
    return layers.map((layer) => {
      if (!this.#ranked.has(layer)) {
        const path = rank.includes("_vars") ? host.paths.resolve(host.cwd(), layer.label) : undefined;
        this.#ranked.set(layer, { ...layer, rank, path, isOfHost: true });
      }
      return this.#ranked.get(layer)!;
    });
  }

  /** The files for `names`. All of those beside one inventory rank below all of those in the next folder. */
  #read(kind: "group_vars" | "host_vars", names: readonly string[]): LoadedLayer[] {
    const { join } = this.reader.inputs.host.paths;
    return this.#folders.flatMap((folder) => names.flatMap((name) => this.#filesOf(join(folder, kind), name)))
      .map((path) => this.reader.layer(path));
  }

  #filesOf(folder: string, name: string): readonly string[] {
    const { inputs } = this.reader;
    if (!this.#listings.has(folder)) {
      const entries = inputs.lookForOptional(folder)?.kind === "folder" ? inputs.host.readDir(folder) : [];
      this.#listings.set(folder, new Set(entries.map((entry) => entry.name)));
    }
    const ending = ENDINGS.find((each) => this.#listings.get(folder)!.has(name + each));
    if (ending === undefined) return [];
    const path = inputs.host.paths.join(folder, name + ending);
    if (!this.#files.has(path)) this.#files.set(path, variableFilesAt(path, inputs));
    return this.#files.get(path)!;
  }
}
