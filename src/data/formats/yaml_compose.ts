// Joining what a YAML parser finds into nodes: nesting, anchors and aliases, and their limits.
import { InlayError, MAX_DEPTH, MAX_ITEMS, type Source } from "../../base.ts";
import { dataSpan, malformed, refuseDepth } from "./reading.ts";
import type { CollectionNode, YamlNode } from "./yaml_nodes.ts";

/** Hears what a parser finds, in the order of the text. */
export interface Listener {
  document(): void;
  /** A scalar, or the start of a collection, which is empty as yet and lasts until its `close`. */
  node(node: YamlNode, anchor?: string): void;
  close(): void;
  alias(name: string, at: number): void;
}

/** A node with the count and the depth of what it holds, aliases written out. */
interface Measured<Node = YamlNode> {
  readonly node: Node;
  size: number;
  height: number;
  open: boolean;
}

/** Gets each collection as soon as it is whole, with the nearest key above it. */
type Finish = (node: CollectionNode, key?: YamlNode) => void;

/** Makes the nodes of one file. */
export class Composer implements Listener {
  /** The root node of each document. */
  readonly roots: YamlNode[] = [];
  readonly #source: Source;
  readonly #finish?: Finish;
  readonly #stack: Measured<CollectionNode>[] = [];
  readonly #anchors = new Map<string, Measured>();
  #aliased = 0;
  /** The last position seen, which an empty scalar takes for its own. */
  #at = 0;

  constructor(source: Source, finish?: Finish) {
    this.#source = source;
    this.#finish = finish;
  }

  document(): void {
    this.#anchors.clear();
  }

  node(node: YamlNode, anchor?: string): void {
    node.start = this.#at = Math.max(this.#at, node.start);
    if ("items" in node) this.#stack.push({ node, size: 1, height: 1, open: true });
    else this.#add(node, 1, 0);
    if (anchor === undefined) return;
    this.#anchors.set(anchor, "items" in node ? this.#stack.at(-1)! : { node, size: 1, height: 0, open: false });
  }

  close(): void {
    const closed = this.#stack.pop();
    if (!closed) return;
    closed.open = false;
    const key = this.#stack.findLast(({ node }) => node.kind === "mapping")?.node.items.at(-1);
    this.#add(closed.node, closed.size, closed.height);
    this.#finish?.(closed.node, key);
  }

  alias(name: string, at: number): void {
    this.#at = at;
    const source = this.#source;
    const target = this.#anchors.get(name) ??
      malformed("YAML", source, at, "no anchor above has this name", 'put quotes around a value that starts with "*"');
    if (target.open) malformed("YAML", source, at, "the alias is inside the value that it names");
    if ((this.#aliased += target.size) > MAX_ITEMS) {
      throw new InlayError("limit", "the YAML aliases expand to more than the limit of 10 million nodes", {
        span: dataSpan(source, at),
      });
    }
    this.#add(target.node, target.size, target.height);
  }

  #add(node: YamlNode, size: number, height: number): void {
    if (this.#stack.length + height > MAX_DEPTH) refuseDepth(this.#source, this.#at);
    const parent = this.#stack.at(-1);
    (parent?.node.items ?? this.roots).push(node);
    if (!parent) return;
    parent.size += size;
    parent.height = Math.max(parent.height, height + 1);
  }
}
