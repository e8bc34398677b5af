// Inventories in YAML or JSON: the nested form that people write, and the flat one of `ansible-inventory --list`.
import { InlayError, type Source } from "../../base.ts";
import type { ReadOptions } from "../../data/formats/reading.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import {
  aTypeName,
  Deferred,
  type Dict,
  dictEntries,
  dictFrom,
  dictGet,
  dictHas,
  dictSize,
  dictValues,
  force,
  isDict,
  str,
  truthy,
  type Value,
} from "../../value/mod.ts";
import { placeOf } from "../variables/places.ts";
import { addHosts } from "./host_names.ts";
import type { Group, Inventory, Place } from "./inventory.ts";

/** The keys that lead to a value. */
type Keys = readonly Value[];
type Options = Pick<ReadOptions, "warn" | "decrypt">;

export function readYamlInventory(inventory: Inventory, layer: LoadedLayer, options: Options): void {
  const reader = new Reader(inventory, layer, options);
  const top = layer.value;
  if (truthy(force(dictGet(top, "plugin") ?? null))) {
    reader.refuse(["plugin"], "this file sets up an inventory plug-in, and inlay runs none", SAVE_THE_LIST);
  }
  // Only the flat form has `_meta`, or lists of hosts or children.
  const hasList = (group: Value): boolean =>
    isDict(group) && ["hosts", "children"].some((key) => Array.isArray(dictGet(group, key)));
  const isJson = /^\s*\{/.test(layer.file!.text);
  if (dictHas(top, "_meta") || (isJson && dictValues(top).some((group) => Array.isArray(group) || hasList(group)))) {
    reader.listing(top);
  } else for (const [name, group] of dictEntries(top)) reader.nested(name, group, []);
}

export const SAVE_THE_LIST = 'save what "ansible-inventory --list" prints, and name that file';

class Reader {
  readonly #file: Source;

  constructor(readonly inventory: Inventory, layer: LoadedLayer, readonly options: Options) {
    this.#file = layer.file!;
  }

  refuse(keys: Keys, message: string, hint?: string): never {
    throw new InlayError("data", message, { span: placeOf(this.#file, keys), hint });
  }

  /** Reads a group of the nested form, with all that lies below it. */
  nested(name: Value, given: Value, above: Keys): Group | undefined {
    const keys = [...above, name];
    const body = force(given);
    if (body !== null && !isDict(body)) return this.#passOver(keys, "a group must be a mapping or empty");
    const group = this.inventory.group(this.#name(name, keys));
    for (const [key, value] of body ? dictEntries(body) : []) {
      const at = [...keys, key];
      if (key === "vars") this.#variables(group.name, "group", this.#mapping(value, at), at);
      else if (key === "children") {
        for (const [childName, childBody] of dictEntries(this.#mapping(value, at))) {
          // A child that is passed over can still name a group that is declared elsewhere.
          const child = this.nested(childName, childBody, at) ?? this.inventory.groups.get(str(childName)) ??
            this.refuse([...at, childName], `the group "${str(childName)}" must be a mapping or empty`);
          this.inventory.addChild(group, child, this.#place([...at, childName]));
        }
      } else if (key === "hosts") {
        for (const [host, variables] of dictEntries(this.#mapping(value, at))) this.#host(group, host, variables, at);
      } else this.#passOver(at, 'a group has only "hosts", "children" and "vars"');
    }
    return group;
  }

  #host(group: Group, key: Value, given: Value, above: Keys): void {
    const keys = [...above, key];
    const written = this.#name(key, keys);
    const variables = force(given);
    if (truthy(variables) && !isDict(variables)) this.refuse(keys, `the variables of "${written}" must be a mapping`);
    const layer = isDict(variables) ? this.#layerOf(`host ${written}`, variables, keys) : undefined;
    addHosts(this.inventory, group, written, layer, this.#place(keys));
  }

  /** Reads the flat form. Its hosts are plain names, without ranges or ports. */
  listing(top: Dict): void {
    const { inventory } = this;
    for (const [name, given] of dictEntries(top).filter(([name]) => name !== "_meta")) {
      const group = inventory.group(this.#name(name, [name]));
      const body = Array.isArray(given) ? { hosts: given } : this.#mapping(given, [name]);
      for (const host of this.#names(body, [name, "hosts"])) inventory.addHost(group, host);
      this.#listedVariables(group.name, "group", dictGet(body, "vars"), [name, "vars"]);
      for (const child of this.#names(body, [name, "children"])) {
        inventory.addChild(group, inventory.group(child), this.#place([name, "children", child]));
      }
    }
    const keys = ["_meta", "hostvars"];
    const hosts = this.#mapping(dictGet(this.#mapping(dictGet(top, "_meta"), ["_meta"]), "hostvars"), keys);
    for (const [name, variables] of dictEntries(hosts)) {
      if (inventory.hosts.has(str(name))) this.#listedVariables(str(name), "host", variables, [...keys, name]);
    }
  }

  #names(group: Dict, keys: Keys): string[] {
    const names = dictGet(group, keys[1]) ?? [];
    if (!Array.isArray(names)) this.refuse(keys, `"${keys[1]}" must be a list`);
    return names.map((name) => this.#name(force(name), [...keys, name]));
  }

  #listedVariables(name: string, kind: string, given: Value | undefined, keys: Keys): void {
    /** `value`, with a stand-in for each dict by which the flat form spells `!unsafe` or `!vault`. */
    const decoded = (value: Value, at: Keys): Value => {
      if (Array.isArray(value)) return value.map((item) => decoded(item, at));
      if (!isDict(value)) return value;
      const unsafe = dictGet(value, "__ansible_unsafe");
      if (unsafe !== undefined) return new Deferred(() => unsafe);
      const encrypted = dictGet(value, "__ansible_vault");
      if (encrypted !== undefined) {
        return new Deferred(() => this.options.decrypt!(str(encrypted), (...report) => this.refuse(at, ...report)));
      }
      return dictFrom(dictEntries(value).map(([key, item]) => [key, decoded(item, [...at, key])]));
    };
    this.#variables(name, kind, this.#mapping(decoded(given ?? null, keys), keys), keys);
  }

  #variables(name: string, kind: string, variables: Dict, keys: Keys): void {
    if (dictSize(variables) === 0) return;
    this.inventory.addVariables(name, this.#layerOf(`${kind} ${name}`, variables, keys), this.#place(keys));
  }

  #layerOf(owner: string, value: Dict, keys: Keys): LoadedLayer {
    const file = this.#file;
    return { label: `${file.name} (${owner})`, value, file, hasDeferred: true, start: () => placeOf(file, keys).start };
  }

  /** The mapping at `keys`. As in Ansible, one name may stand for a mapping with that key alone. */
  #mapping(given: Value | undefined, keys: Keys): Dict {
    const value = force(given) ?? new Map();
    if (typeof value === "string") return new Map([[value, null]]);
    if (isDict(value)) return value;
    const hint = Array.isArray(value) ? 'write each entry as "NAME:", without a "-"' : undefined;
    return this.refuse(keys, `"${str(keys.at(-1)!)}" must be a mapping, not ${aTypeName(value)}`, hint);
  }

  #name(name: Value, keys: Keys): string {
    if (typeof name === "string" && name !== "") return name;
    return this.refuse(keys, "the name of a host or group must be text", "put it in quotes");
  }

  #place(keys: Keys): Place {
    return () => placeOf(this.#file, keys);
  }

  #passOver(keys: Keys, hint: string): undefined {
    const message = `"${str(keys.at(-1)!)}" is passed over, as Ansible does`;
    this.options.warn?.({ name: "inventory-key", message, span: placeOf(this.#file, keys), hint });
  }
}
