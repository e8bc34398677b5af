import type { Builtin, BuiltinKind, Library } from "../engine/builtin.ts";

/** A file of built-ins, known by its members before it is loaded. */
export interface Group {
  /** `kind:name` for each member, with spaces between. */
  readonly keys: string;
  readonly load: () => Promise<{ builtins: readonly Builtin[] }>;
}

export function keysOf({ kind, name, aliases = [] }: Builtin): string[] {
  return [name, ...aliases].map((each) => `${kind}:${each}`);
}

function namesIn(keys: Iterable<string>, kind: BuiltinKind): string[] {
  return [...keys].filter((key) => key.startsWith(`${kind}:`)).map((key) => key.slice(kind.length + 1));
}

/** Ansible lets a filter or test be called by its full name too, as in `ansible.builtin.quote`. */
function shortKey(key: string): string {
  return key.replace(/:(ansible\.(builtin|legacy|utils|netcommon)|community\.general)\./, ":");
}

/** Remembers what `find` found, as joining a key and hashing it costs more than most built-ins do. */
function remembering(find: Library["find"]): Library["find"] {
  const found = { filter: new Map(), test: new Map(), function: new Map(), method: new Map() };
  return (kind, name) => {
    let builtin: Builtin | undefined = found[kind].get(name);
    if (!builtin && (builtin = find(kind, name))) found[kind].set(name, builtin);
    return builtin;
  };
}

/** A library of built-ins that are at hand, over another if given. */
export function libraryOf(builtins: readonly Builtin[], base?: Library): Library {
  const known = new Map(builtins.flatMap((builtin) => keysOf(builtin).map((key) => [key, builtin] as const)));
  // Over another library, a full name still means the built-in that these replace.
  const own = (key: string): Builtin | undefined => known.get(base ? key : shortKey(key));
  return {
    has: (kind, name) => own(`${kind}:${name}`) !== undefined || (base?.has(kind, name) ?? false),
    find: remembering((kind, name) => own(`${kind}:${name}`) ?? base?.find(kind, name)),
    load: (keys) => base?.load(keys === "any" ? keys : [...keys].filter((key) => !known.has(key))),
    names: (kind) => [...namesIn(known.keys(), kind), ...base?.names(kind) ?? []],
  };
}

/** A library that imports a group only when `load` names one of its members. */
export function lazyLibrary(groups: readonly Group[]): Library {
  const homes = new Map<string, Group>();
  for (const group of groups) for (const key of group.keys.split(" ")) homes.set(key, group);
  const loaded = new Map<string, Builtin>();

  async function loadGroup(group: Group): Promise<void> {
    for (const builtin of (await group.load()).builtins) for (const key of keysOf(builtin)) loaded.set(key, builtin);
  }

  return {
    has: (kind, name) => homes.has(shortKey(`${kind}:${name}`)),
    names: (kind) => namesIn(homes.keys(), kind),
    load(keys) {
      const wanted = Array.from(keys === "any" ? homes.keys() : keys, shortKey).filter((key) => !loaded.has(key));
      return Promise.all([...new Set(wanted.flatMap((key) => homes.get(key) ?? []))].map(loadGroup));
    },
    find: remembering((kind, name) => {
      const key = shortKey(`${kind}:${name}`);
      if (homes.has(key) && !loaded.has(key)) throw new Error(`the ${kind} "${name}" was not loaded`);
      return loaded.get(key);
    }),
  };
}
