import type { Source, Warning } from "../../base.ts";
import {
  deferredIn,
  type Dict,
  dictEntries,
  dictGet,
  dictHas,
  dictKeys,
  force,
  isDict,
  isHashable,
  mapLeaves,
  resolvedOnRead,
  tuple,
  type Value,
} from "../../value/mod.ts";
import { put } from "../mapping.ts";
import { hasRadix, misprint } from "./misprints.ts";
import { type Doubted, doubter, type ReadOptions, refuse, whenUsed } from "./reading.ts";
import { CORE, INVALID, LEGACY, printsUnlike, resolvePlain, type Schema } from "./yaml_scalar.ts";

/** What both YAML parsers produce. An alias is the node that it names, met again. */
export type YamlNode = ScalarNode | CollectionNode;

interface NodeBase {
  start: number;
  /** A standard tag by its short name, such as "str". Any other is as written, so it starts with "!". */
  tag?: string;
  tagStart?: number;
  /** Its value, once that is built. Aliases share it. */
  value?: Value;
  /** For a block scalar, from the full parser: whether it is `>`, and whether its last line has an end. */
  block?: { readonly folded: boolean; readonly ended: boolean };
}

export interface ScalarNode extends NodeBase {
  readonly kind: "plain" | "quoted";
  readonly text: string;
}

export interface CollectionNode extends NodeBase {
  readonly kind: "sequence" | "mapping";
  /** The items, or keys and values in turn. */
  readonly items: YamlNode[];
}

/** The value of each document. */
export function buildDocuments(roots: readonly YamlNode[], source: Source, options: ReadOptions): Value[] {
  const builder = new Builder(source, options);
  return roots.map((root) => builder.value(root));
}

/** Makes the values of one file's nodes. */
export class Builder {
  readonly #source: Source;
  readonly #options: ReadOptions;
  readonly #schema: Schema;
  readonly #doubted: Doubted;

  constructor(source: Source, options: ReadOptions) {
    this.#source = source;
    this.#options = options;
    this.#doubted = doubter("number-spelling", source, options);
    this.#schema = options.yaml === "1.1" ? LEGACY : CORE;
  }

  /** `key` is the nearest one above the node, for messages. */
  value(node: YamlNode, key?: YamlNode): Value {
    if (node.value === undefined) node.value = this.#build(node, key);
    return node.value;
  }

  #build(node: YamlNode, key?: YamlNode): Value {
    if (node.tag === "!unsafe") return this.#unsafe(node, key);
    if (node.tag?.[0] === "!" && node.tag !== "!") return this.#foreign(node);
    if ("text" in node) return this.#scalar(node, key);
    return node.kind === "mapping" ? this.#mapping(node) : this.#sequence(node, key);
  }

  /** Ansible's mark for text that is never a template. On a list or a mapping it covers all the text inside. */
  #unsafe(node: YamlNode, key?: YamlNode): Value {
    const value = "text" in node ? node.text : this.#build({ ...node, tag: undefined }, key);
    return mapLeaves(value, (leaf) => typeof leaf === "string" ? whenUsed(this.#options, () => leaf) : leaf);
  }

  /** A value that only another program can read, such as `!vault` or `!Ref`. */
  #foreign(node: YamlNode): Value {
    const { tag, tagStart = node.start } = node;
    const { decrypt } = this.#options;
    if (tag === "!vault" && decrypt && "text" in node) {
      return whenUsed(
        this.#options,
        () => decrypt(node.text, (...report) => refuse(this.#source, tagStart, ...report)),
      );
    }
    // Outside a data file, the whole text may be a secret that only happens to start with "!".
    const named = this.#options.whenUsed || tag === "!vault" ? `the YAML tag ${tag}` : "a YAML tag";
    // A tag with nothing after it may be a password that lacks its quotes, so it is not shown.
    const [message, hint] = node.kind === "plain" && node.text === ""
      ? ["the value is a YAML tag with nothing after it", 'put quotes around a value that starts with "!"']
      : [`the value has ${named}, which inlay does not read`, "give the value with -D or in a later file"];
    return whenUsed(this.#options, () => refuse(this.#source, tagStart, message, hint));
  }

  #refuse(node: YamlNode, problem: string, hint?: string): never {
    return refuse(this.#source, node.start, `invalid YAML: ${problem}`, hint);
  }

  #misfit(node: YamlNode): never {
    return this.#refuse(node, "the value does not fit its tag");
  }

  #scalar(node: ScalarNode, key?: YamlNode): Value {
    const { tag, text } = node;
    const schema = this.#schema;
    if (tag === undefined || tag === "!") {
      if (tag === "!" ? schema === CORE : node.kind === "quoted") return text;
      const value = resolvePlain(text, schema);
      if (value === INVALID) this.#refuse(node, "there is no such date or number", "put it in quotes");
      if (this.#options.date && typeof value === "string" && schema.timestamp(text)) return this.#options.date(value);
      return this.#options.warn && (text === "" || printsUnlike(value, text))
        ? this.#misprinted(value, node, key)
        : value;
    }
    if (tag === "str") return text;
    let value;
    if (tag === "null") value = schema === LEGACY ? null : schema.null(text);
    else if (tag === "bool") value = schema.bool(schema === LEGACY ? text.toLowerCase() : text);
    else if (tag === "int") value = schema.int(text);
    else if (tag === "float") value = schema.float(text) ?? CORE.float(text);
    else if (tag === "timestamp") value = schema === LEGACY ? schema.timestamp(text) : text;
    if (value === undefined || value === INVALID) return this.#misfit(node);
    return tag === "timestamp" && schema === LEGACY ? this.#options.date?.(value as string) ?? value : value;
  }

  /** A value that prints otherwise than it is written. For a key, `key` is the node itself. */
  #misprinted(value: Value, node: ScalarNode, key?: YamlNode): Value {
    const { whenPrinted } = this.#options;
    const name = key && key !== node && "text" in key ? key.text : undefined;
    // An empty value has no place of its own.
    const offset = value === null && key ? key.start : node.start;
    const warning = (): Warning => misprint(value, node.text, name, this.#source, offset);
    if (whenPrinted && key !== node) whenPrinted(value, node.text, name, warning);
    else if (value !== null && !hasRadix(node.text)) {
      const { message, hint } = warning();
      return this.#doubted(value, offset, message, hint!);
    }
    return value;
  }

  #sequence(node: CollectionNode, key?: YamlNode): Value[] {
    const items = node.items.map((item) => this.value(item, key));
    if (node.tag === undefined || node.tag === "!" || node.tag === "seq") return items;
    if (node.tag !== "omap" && node.tag !== "pairs") this.#misfit(node);
    return items.map((item, i) => {
      const entries = isDict(item) ? dictEntries(item) : [];
      if (entries.length !== 1) this.#misfit(node.items[i]);
      // A tuple cannot hold a stand-in.
      if (deferredIn(item).length === 0) return tuple(entries[0]);
      return whenUsed(this.#options, () => tuple(entries[0].map((part) => resolvedOnRead(part))));
    });
  }

  #mapping(node: CollectionNode): Dict {
    const { tag, items } = node;
    if (tag !== undefined && tag !== "!" && tag !== "map" && tag !== "set") this.#misfit(node);
    let own: Dict = {};
    const inherited: Dict[] = [];
    for (let i = 0; i < items.length; i += 2) {
      const keyNode = items[i];
      const value = this.value(items[i + 1], keyNode);
      if (keyNode.tag ? keyNode.tag === "merge" : keyNode.kind === "plain" && keyNode.text === "<<") {
        // Last to first, so that the first wins and keys come in PyYAML's order.
        for (const parent of Array.isArray(value) ? value.toReversed() : [value]) {
          inherited.push(
            isDict(force(parent))
              ? parent as Dict
              : this.#refuse(keyNode, '"<<" takes a mapping or a list of mappings'),
          );
        }
        continue;
      }
      // A key cannot be a stand-in, so it fails or warns at once.
      const key = force(this.value(keyNode, keyNode));
      if (typeof key !== "string" && !isHashable(key)) {
        this.#refuse(keyNode, "a list or a mapping cannot be a key", 'put quotes around a value that starts with "{{"');
      }
      if (this.#schema === CORE && dictHas(own, key)) {
        this.#refuse(keyNode, "the key is repeated in its mapping", "remove one; under --yaml 1.1 the last one wins");
      }
      own = put(own, key, value, i / 2);
    }
    if (inherited.length === 0) return own;
    let all: Dict = {};
    for (const dict of [...inherited, own]) for (const key of dictKeys(dict)) all = put(all, key, dictGet(dict, key)!);
    return all;
  }
}
