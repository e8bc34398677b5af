// The roles of a play: the template's own, those of --role, and all that their `meta/main.yml` depend on.
import { InlayError, type Source } from "../../base.ts";
import type { Inputs } from "../../job/inputs.ts";
import type { LoadLayers } from "../../job/job.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { dictGet, force, isDict, str, type Value } from "../../value/mod.ts";
import { placeOf } from "../variables/places.ts";
import type { AnsibleLayer } from "../variables/ranks.ts";
import type { Config } from "./config.ts";
import { mainFiles, type Role, roleAt, rolesIn } from "./role.ts";

/** The layers of some roles, lowest first. */
interface RoleLayers {
  readonly defaults: readonly AnsibleLayer[];
  readonly vars: readonly AnsibleLayer[];
}

/** A dependency that is nowhere to be found, such as one that `ansible-galaxy` has yet to install. */
export interface MissingRole {
  readonly name: string;
  readonly file: Source;
}

/** A role's own layers, and those of its dependencies. */
interface Read {
  readonly own: RoleLayers;
  readonly below: RoleLayers;
}

/** `items` without repeats. Each stays at its last place, which is the one that decides its rank. */
export function lastOfEach<T>(items: readonly T[]): T[] {
  return [...new Set(items.toReversed())].reverse();
}

function joined(parts: readonly RoleLayers[]): RoleLayers {
  return {
    defaults: lastOfEach(parts.flatMap(({ defaults }) => defaults)),
    vars: lastOfEach(parts.flatMap(({ vars }) => vars)),
  };
}

export class Roles {
  readonly missing: MissingRole[] = [];
  readonly #read = new Map<string, Read>();
  readonly #others: readonly Role[];

  /** `named` are the folders of --role. */
  constructor(
    readonly own: Role | undefined,
    named: readonly string[],
    readonly inputs: Inputs,
    readonly load: LoadLayers,
    readonly config: Config,
  ) {
    this.#others = named.flatMap((folder) => rolesIn(folder, inputs));
  }

  /** Each role outranks its dependencies and the roles before it. The template's own role counts as the last. */
  async layers(): Promise<RoleLayers> {
    const parts: RoleLayers[] = [];
    for (const role of [...this.#others, ...this.own ? [this.own] : []]) {
      const { below, own } = await this.#readRole(role, []);
      parts.push(below, own);
    }
    return joined(parts);
  }

  /** `chain` holds the roles that depend on this one, outermost first. */
  async #readRole(role: Role, chain: readonly Role[]): Promise<Read> {
    const known = this.#read.get(role.absolute);
    if (known) return known;
    const load = (part: string): Promise<LoadedLayer[]> =>
      this.load(mainFiles(role, part, this.inputs).map((source) => ({ source })));
    const rank = role.absolute === this.own?.absolute ? "own defaults" : "other defaults";
    const own: RoleLayers = {
      defaults: (await load("defaults")).map((layer) => ({ ...layer, rank })),
      vars: (await load("vars")).map((layer) => ({ ...layer, rank: "role vars" })),
    };
    const below: RoleLayers[] = [];
    for (const meta of await load("meta")) {
      for (const entry of listIn(meta, "dependencies")) {
        below.push(...await this.#depend(entry, meta, [...chain, role]));
      }
    }
    const read = { own, below: joined(below) };
    this.#read.set(role.absolute, read);
    return read;
  }

  /** The layers that one `entry` of `dependencies` brings. The last role of `chain` has that entry in its `meta`. */
  async #depend(entry: Value, meta: LoadedLayer, chain: readonly Role[]): Promise<RoleLayers[]> {
    const file = meta.file!;
    const name = nameIn(entry) ??
      refuse(file, ["dependencies"], 'a dependency must be a name, or a mapping with "role"');
    const role = this.#find(name, chain.at(-1)!, listIn(meta, "collections").map(str));
    if (!role) {
      this.missing.push({ name, file });
      return [];
    }
    const start = chain.findIndex(({ absolute }) => absolute === role.absolute);
    if (start >= 0) {
      const names = [...chain.slice(start), role].map((each) => `"${each.name}"`).join(" -> ");
      refuse(file, ["dependencies", name], `roles depend on each other in a circle: ${names}`);
    }
    const { below, own } = await this.#readRole(role, chain);
    // The entry's `vars` hold for the whole play. Its other keys are parameters, which only the dependency sees.
    const value = isDict(entry) ? dictGet(entry, "vars") : undefined;
    return [below, { defaults: [], vars: isDict(value) ? [{ ...meta, value, rank: "role vars" }] : [] }, own];
  }

  /** The role that `name` means in the `meta` of the role `from`. */
  #find(name: string, from: Role, collections: readonly string[]): Role | undefined {
    const { host } = this.inputs;
    const { join, isAbsolute } = host.paths;
    const home = this.#collectionOf(from);
    const inCollection = (full: string): string[] => {
      const [, space, collection, short] = /^(\w+)\.(\w+)\.(.+)$/.exec(full) ?? [];
      if (!short) return [];
      if (home === `${space}.${collection}`) return [join(from.folder, "..", short)];
      const isInstalled = /[/\\]ansible_collections(?:[/\\][^/\\]+){4}$/.test(from.absolute);
      const roots = [...isInstalled ? [join(from.folder, "../../../..")] : [], ...this.config.collectionFolders];
      return roots.map((root) => join(root, `${space}/${collection}/roles/${short}`));
    };
    const places = isAbsolute(name) ? [name] : [
      ...[name, ...[...home ? [home] : [], ...collections].map((each) => `${each}.${name}`)].flatMap(inCollection),
      ...this.config.roleFolders.map((folder) => join(folder, name)),
      join(from.folder, "..", name),
      name,
    ];
    const folder = places.find((place) => this.inputs.lookForOptional(place)?.kind === "folder");
    if (folder !== undefined) return roleAt(folder, this.inputs);
    const others = this.#others.filter(({ absolute }) => absolute !== from.absolute);
    return others.find((role) => role.name === name) ?? others.find((role) => name.endsWith(`.${role.name}`));
  }

  /** The `namespace.name` of the collection that a role lies in, if any. */
  #collectionOf({ folder, absolute }: Role): string | undefined {
    const installed = /[/\\]ansible_collections[/\\](\w+)[/\\](\w+)[/\\]roles[/\\][^/\\]+$/.exec(absolute);
    if (installed) return installed.slice(1).join(".");
    const path = this.inputs.host.paths.join(folder, "../../galaxy.yml");
    if (!this.inputs.lookForOptional(path)) return undefined;
    const { text } = this.inputs.template({ path });
    return ["namespace", "name"].map((key) => new RegExp(`^${key}: *["']?(\\w+)`, "m").exec(text)?.[1]).join(".");
  }
}

function refuse(file: Source, keys: readonly string[], message: string): never {
  throw new InlayError("data", message, { span: placeOf(file, keys) });
}

function listIn({ value, file }: LoadedLayer, key: string): Value[] {
  const list = dictGet(value, key) ?? [];
  return Array.isArray(list) ? list.map(force) : refuse(file!, [key], `"${key}" must be a list`);
}

/**
 * The name of a dependency. One that `ansible-galaxy` fetches may be given by its source, as `URL[,VERSION[,NAME]]`.
 */
function nameIn(entry: Value): string | undefined {
  const given = isDict(entry) ? dictGet(entry, "role") ?? dictGet(entry, "name") ?? dictGet(entry, "src") : entry;
  if (typeof given !== "string" || given === "") return undefined;
  const [source, , name] = given.split(",");
  return name ?? (/:\/\/|@/.test(source) ? source.replace(/^.*\/|\.git$|\.tar\.gz$/g, "") : source);
}
