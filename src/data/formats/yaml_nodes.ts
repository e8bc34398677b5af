import type { Source } from "../../base.ts";
import {
  type Dict,
  dictEntries,
  dictHas,
  force,
  isDict,
  isHashable,
  mapLeaves,
  tuple,
  type Value,
} from "../../value/mod.ts";
import { mappingOf, put } from "../mapping.ts";
import { mergeAll } from "../merge.ts";
import { type ReadOptions, refuse, whenUsed } from "./reading.ts";
import { CORE, INVALID, LEGACY, resolvePlain, type Schema } from "./yaml_scalar.ts";

/** What both YAML parsers produce. An alias is the node that it names, met again. */
export type YamlNode = ScalarNode | CollectionNode;

interface NodeBase {
  readonly start: number;
  /** A standard tag by its short name, such as "str". Any other is as written, so it starts with "!". */
  tag?: string;
  tagStart?: number;
  /** Whether aliases may name it. They share its value. */
  anchored?: boolean;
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

/** The documents merged in order, passing over empty ones. */
export function buildData(roots: readonly YamlNode[], source: Source, options: ReadOptions): Value | undefined {
  const values = buildDocuments(roots, source, options);
  const filled = values.filter((value) => value !== null);
  if (filled.length < 2) return filled[0];
  const stray = values.findIndex((value) => value !== null && !isDict(force(value)));
  if (stray >= 0) {
    refuse(source, roots[stray].start, "this YAML document is not a mapping, so it cannot merge with the others");
  }
  return mergeAll(filled as Dict[]);
}

class Builder {
  readonly #source: Source;
  readonly #options: ReadOptions;
  readonly #schema: Schema;
  readonly #built = new Map<YamlNode, Value>();

  constructor(source: Source, options: ReadOptions) {
    this.#source = source;
    this.#options = options;
    this.#schema = options.yaml === "1.1" ? LEGACY : CORE;
  }

  value(node: YamlNode): Value {
    let value = node.anchored ? this.#built.get(node) : undefined;
    if (value !== undefined) return value;
    if (node.tag === "!unsafe") value = this.#unsafe(node);
    else if (node.tag?.[0] === "!" && node.tag !== "!") value = this.#foreign(node);
    else if ("text" in node) value = this.#scalar(node);
    else value = node.kind === "mapping" ? this.#mapping(node) : this.#sequence(node);
    if (node.anchored) this.#built.set(node, value);
    return value;
  }

  /** Ansible's mark for text that is never a template. On a list or a mapping it covers all the text inside. */
  #unsafe(node: YamlNode): Value {
    const value = "text" in node ? node.text : this.value({ ...node, tag: undefined, anchored: false });
    return mapLeaves(value, (leaf) => typeof leaf === "string" ? whenUsed(this.#options, () => leaf) : leaf);
  }

  /** A value that only another program can read, such as `!vault` or `!Ref`. */
  #foreign(node: YamlNode): Value {
    const { tag, tagStart = node.start } = node;
    // A tag with nothing after it may be a password that lacks its quotes, so it is not shown.
    const [message, hint] = node.kind === "plain" && node.text === ""
      ? ["the value is a YAML tag with nothing after it", 'put quotes around a value that starts with "!"']
      : [`the value has the YAML tag ${tag}, which inlay does not read`, "give the value with -D or in a later file"];
    return whenUsed(this.#options, () => refuse(this.#source, tagStart, message, hint));
  }

  #refuse(node: YamlNode, problem: string, hint?: string): never {
    return refuse(this.#source, node.start, `invalid YAML: ${problem}`, hint);
  }

  #misfit(node: YamlNode): never {
    return this.#refuse(node, "the value does not fit its tag");
  }

  #scalar(node: ScalarNode): Value {
    const { tag, text } = node;
    const schema = this.#schema;
    if (tag === undefined || tag === "!") {
      if (tag === "!" ? schema === CORE : node.kind === "quoted") return text;
      const value = resolvePlain(text, schema);
      return value === INVALID ? this.#refuse(node, "there is no such date or number", "put it in quotes") : value;
    }
    if (tag === "str") return text;
    let value;
    if (tag === "null") value = schema === LEGACY ? null : schema.null(text);
    else if (tag === "bool") value = schema.bool(schema === LEGACY ? text.toLowerCase() : text);
    else if (tag === "int") value = schema.int(text);
    else if (tag === "float") value = schema.float(text) ?? CORE.float(text);
    else if (tag === "timestamp") value = schema === LEGACY ? schema.timestamp(text) : text;
    return value === undefined || value === INVALID ? this.#misfit(node) : value;
  }

  #sequence(node: CollectionNode): Value[] {
    const items = node.items.map((item) => this.value(item));
    if (node.tag === undefined || node.tag === "!" || node.tag === "seq") return items;
    if (node.tag !== "omap" && node.tag !== "pairs") this.#misfit(node);
    return items.map((item, i) => {
      const entries = isDict(item) ? dictEntries(item) : [];
      return entries.length === 1 ? tuple(entries[0]) : this.#misfit(node.items[i]);
    });
  }

  #mapping(node: CollectionNode): Dict {
    const { tag, items } = node;
    if (tag !== undefined && tag !== "!" && tag !== "map" && tag !== "set") this.#misfit(node);
    let own: Dict = {};
    const inherited: Dict[] = [];
    for (let i = 0; i < items.length; i += 2) {
      const keyNode = items[i];
      const value = this.value(items[i + 1]);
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
      const key = force(this.value(keyNode));
      if (typeof key !== "string" && !isHashable(key)) {
        this.#refuse(keyNode, "a list or a mapping cannot be a key", 'put quotes around a value that starts with "{{"');
      }
      if (this.#schema === CORE && dictHas(own, key)) {
        this.#refuse(keyNode, "the key is repeated in its mapping", "remove one; under --yaml 1.1 the last one wins");
      }
      own = put(own, key, value, i / 2);
    }
    return inherited.length === 0 ? own : mappingOf([...inherited, own].flatMap(dictEntries));
  }
}
