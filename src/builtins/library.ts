import type { Builtin, BuiltinKind, Library } from "../engine/builtin.ts";

/** A file of built-ins, known by its members before it is loaded. */
export interface Group {
  /** The names of its members of each kind, with spaces between. */
  readonly names: Partial<Record<BuiltinKind, string>>;
  readonly load: () => Promise<{ builtins: readonly Builtin[] }>;
}

/** A table for each kind, by name. Joining kind and name into one key would cost more than most built-ins do. */
type ByKind<T> = Record<BuiltinKind, Map<string, T>>;

function byKind<T>(): ByKind<T> {
  return { filter: new Map(), test: new Map(), function: new Map(), method: new Map() };
}

function file(table: ByKind<Builtin>, builtins: readonly Builtin[]): ByKind<Builtin> {
  for (const builtin of builtins) {
    for (const name of [builtin.name, ...builtin.aliases ?? []]) table[builtin.kind].set(name, builtin);
  }
  return table;
}

function split(key: string): [BuiltinKind, string] {
  const colon = key.indexOf(":");
  return [key.slice(0, colon) as BuiltinKind, key.slice(colon + 1)];
}

const COLLECTION = /^(?:ansible\.(?:builtin|legacy|utils|netcommon)|community\.general)\./;

/** Ansible lets a filter or test be called by its full name too, as in `ansible.builtin.quote`. */
function getByFullName<T>(table: Map<string, T>, name: string): T | undefined {
  return COLLECTION.test(name) ? table.get(name.replace(COLLECTION, "")) : undefined;
}

/** Each undefined name is also sought among the functions, so a miss there must be cheap. */
function get<T>(table: Map<string, T>, kind: BuiltinKind, name: string): T | undefined {
  return table.get(name) ?? (kind === "filter" || kind === "test" ? getByFullName(table, name) : undefined);
}

/** A library of built-ins that are at hand, over another if given. */
export function libraryOf(builtins: readonly Builtin[], base?: Library): Library {
  const known = file(byKind(), builtins);
  // Over another library, a full name still means the built-in that these replace.
  const own: Library["find"] = (kind, name) => base ? known[kind].get(name) : get(known[kind], kind, name);
  return {
    has: (kind, name) => own(kind, name) !== undefined || (base?.has(kind, name) ?? false),
    find: (kind, name) => own(kind, name) ?? base?.find(kind, name),
    load: (keys) => base?.load(keys === "any" ? keys : [...keys].filter((key) => !own(...split(key)))),
    names: (kind) => [...known[kind].keys(), ...base?.names(kind) ?? []],
  };
}

function byName(groups: readonly Group[], kind: BuiltinKind): Map<string, Group> {
  const homes = new Map<string, Group>();
  for (const group of groups) {
    for (const name of group.names[kind]?.split(" ") ?? []) homes.set(name, group);
  }
  return homes;
}

/** A library that imports a group only when `load` names one of its members. */
export function lazyLibrary(groups: readonly Group[]): Library {
  const homes: Partial<ByKind<Group>> = {};
  const loaded = byKind<Builtin>();
  const done = new Set<Group>();
  const homesOf = (kind: BuiltinKind): Map<string, Group> => homes[kind] ??= byName(groups, kind);
  const homeOf = (kind: BuiltinKind, name: string): Group | undefined => get(homesOf(kind), kind, name);

  async function loadGroup(group: Group): Promise<void> {
    file(loaded, (await group.load()).builtins);
    done.add(group);
  }

  return {
    has: (kind, name) => homeOf(kind, name) !== undefined,
    names: (kind) => [...homesOf(kind).keys()],
    load(keys) {
      const named = keys === "any" ? groups : [...keys].flatMap((key) => homeOf(...split(key)) ?? []);
      return Promise.all([...new Set(named)].filter((group) => !done.has(group)).map(loadGroup));
    },
    find(kind, name) {
      const builtin = get(loaded[kind], kind, name);
      if (!builtin && homeOf(kind, name)) throw new Error(`the ${kind} "${name}" was not loaded`);
      return builtin;
    },
  };
}
