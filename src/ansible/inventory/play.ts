// A play on the hosts of an inventory: who is in it, and the names that tell templates so.
import { InlayError } from "../../base.ts";
import { STANDARD } from "../../setup/settings.ts";
import type { LoadedLayer, Stack } from "../../setup/tree.ts";
import { str, type Value } from "../../value/mod.ts";
import { RANDOM } from "../lookups/password.ts";
import { OMIT } from "../rendering/text.ts";
import { uncopied } from "../variables/copies.ts";
import { HostVars, type OpenHost, variablesOfHost } from "../variables/hostvars.ts";
import { PRESUMED_NAMES, WITHOUT_CONNECTION } from "../variables/names.ts";
import type { AnsibleLayer } from "../variables/ranks.ts";
import { factsIn } from "./fact_files.ts";
import { HostLayers } from "./host_layers.ts";
import { groupsOf, type Host, type Inventory, membersOf } from "./inventory.ts";
import { limitedHosts } from "./patterns.ts";
import type { VariableReader } from "./reader.ts";
import { readInventory } from "./sources.ts";

export { factsIn } from "./fact_files.ts";
export { VariableReader } from "./reader.ts";

/** Under these names `hostvars` has the control machine, even if the inventory does not. It lists the first. */
const LOCAL_NAMES = ["localhost", "127.0.0.1", "::1"];

export interface PlayOptions {
  readonly inventories: readonly string[];
  readonly limit?: string;
  /** The folder of facts. */
  readonly facts?: string;
}

export class Play {
  /** The hosts that are rendered for, in order. */
  readonly hosts: readonly string[];
  /** The names that Ansible gives a play's templates. They outrank every file. */
  readonly names: LoadedLayer;
  readonly #inventory: Inventory;
  readonly #hostLayers: HostLayers;
  readonly #factsOf: (host: string) => LoadedLayer[];
  readonly #layers = new Map<string, readonly AnsibleLayer[]>();
  /** Those of `names` that the values under `hostvars` see too. */
  readonly #sharedNames: LoadedLayer;

  /** A host's templates may be read in the middle of a render, too late to load what they call. So this loads all. */
  static async open(options: PlayOptions, reader: VariableReader, openHost: OpenHost): Promise<Play> {
    const play = new Play(options, reader, openHost);
    // A fault in a file that many hosts share is reported once, and before any render.
    for (const host of play.hosts) play.layersOf(host);
    await Promise.all([STANDARD.load("any"), RANDOM.load()]);
    return play;
  }

  private constructor({ inventories, limit, facts }: PlayOptions, reader: VariableReader, openHost: OpenHost) {
    const { inventory, folders } = readInventory(inventories, reader);
    const { host } = reader.inputs;
    const namesOf = (hosts: readonly Host[]): string[] => hosts.map(({ name }) => name);
    this.#inventory = inventory;
    this.#hostLayers = new HostLayers(inventory.all, folders, reader);
    this.#factsOf = facts === undefined ? () => [] : factsIn(facts, reader);
    const hosts = this.hosts = uncopied(namesOf(limitedHosts(inventory, limit, reader)));

    const shared: Record<string, Value> = {
      playbook_dir: host.cwd(),
      groups: uncopied(new Map(Array.from(inventory.groups, ([name, group]) => [name, namesOf(membersOf(group))]))),
      ansible_inventory_sources: inventories.map((path) =>
        path.includes(",") ? path : host.paths.resolve(host.cwd(), path)
      ),
      ...limit !== undefined && { ansible_limit: limit },
    };
    const hostvars = new HostVars(
      [...new Set([...inventory.hosts.keys(), "localhost"])],
      (name) => variablesOfHost(openHost((stack) => this.#outsidePlay(stack, str(name))), reader.warn),
      LOCAL_NAMES,
    );
    const lists = {
      ansible_play_hosts_all: hosts,
      ansible_play_hosts: hosts,
      ansible_play_batch: hosts,
      play_hosts: hosts,
    };
    const layer = { label: "--inventory", isImplied: true };
    this.names = { ...layer, value: { ...shared, ...lists, hostvars } };
    // `omit` is not listed, so that a host's variables can be printed whole.
    this.#sharedNames = { ...layer, value: shared, unlisted: (name) => name === "omit" ? OMIT : undefined };
  }

  /** The variables of a host, lowest first. Its files are read when it is first asked for. */
  layersOf(name: string): readonly AnsibleLayer[] {
    if (!this.#layers.has(name)) this.#layers.set(name, this.#hostLayers.of(this.#host(name), this.#factsOf(name)));
    return this.#layers.get(name)!;
  }

  /** `layers`, which are those of one host, with the variables of the host `name` in place of that one's. */
  withHost(layers: readonly AnsibleLayer[], name: string): LoadedLayer[] {
    const start = layers.findIndex(({ isOfHost }) => isOfHost);
    return layers.filter(({ isOfHost }) => !isOfHost).toSpliced(start, 0, ...this.layersOf(name));
  }

  #host(name: string): Host {
    const { hosts } = this.#inventory;
    const host = hosts.get(name);
    if (host) return host;
    if (!LOCAL_NAMES.includes(name)) throw new InlayError("data", `the inventory has no host "${name}"`);
    return LOCAL_NAMES.flatMap((each) => hosts.get(each) ?? [])[0] ??
      { name, groups: new Set(), layers: [{ label: "--inventory", value: { ansible_connection: "local" } }] };
  }

  /**
   * The stack of a host under `hostvars`. It has no roles, and no file from the command line that is another host's.
   */
  #outsidePlay(stack: Stack, name: string): Stack {
    const isForHost = ({ rank, owner }: AnsibleLayer): boolean => {
      if (rank === "host_vars") return owner === name;
      if (rank === "group_vars") return groupsOf(this.#host(name)).some((group) => group.name === owner);
      return rank === "facts" ? this.hosts.includes(name) : rank === undefined || rank === "group_vars/all";
    };
    const named = stack.layers.filter((layer: AnsibleLayer) => layer.isNamed && isForHost(layer));
    return {
      ...stack,
      layers: [PRESUMED_NAMES, WITHOUT_CONNECTION, ...this.layersOf(name), ...named, this.#sharedNames],
    };
  }
}
