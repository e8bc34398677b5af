import { fail, InlayError } from "../../base.ts";
import { compare, dictEntries, Obj, Tuple, type Value } from "../../value/mod.ts";
import { type Collection, isCollection, Nesting, type Scalar, toData } from "./walk.ts";
import { yamlNumber } from "./yaml_number.ts";
import { Page } from "./yaml_page.ts";
import {
  chooseStyle,
  keepsBreaks,
  LINE_BREAK,
  looksTyped,
  type Place,
  type ScalarStyle,
  writeScalar,
} from "./yaml_scalar.ts";

export interface YamlOptions {
  /** From 2 to 9; anything else means 2. */
  indent?: number;
  /** The column after which lines are folded: 80 unless given, and never if negative. */
  width?: number;
  /** Which collections are written in brackets. `leaves` are those that hold only scalars. */
  flow?: "none" | "leaves" | "all";
  /** The style for every scalar that can have it. */
  style?: ScalarStyle;
  sortKeys?: boolean;
  explicitStart?: boolean;
  explicitEnd?: boolean;
  /** Quotes only the strings that PyYAML would misread, and so not `1e3`, which is a number in YAML 1.2. */
  pyyamlOnly?: boolean;
  /** Another library's choices, in place of PyYAML's. A collection that occurs twice is then written twice. */
  library?: YamlLibrary;
}

export interface YamlLibrary {
  compareKeys(a: Value, b: Value): number;
  textOf(data: Exclude<Scalar, string>): string;
  styleOf(text: string, place: Place): ScalarStyle;
  /** The dashes of a list stand further in than the key that holds it. */
  readonly indentsLists?: boolean;
}

/** One YAML document, laid out as Ansible's `to_yaml` does. A collection that occurs twice gets an anchor. */
export function writeYaml(value: Value, options: YamlOptions = {}): string {
  return new Writer(options).document(value);
}

type Leaf = Scalar | Timestamp;
type Node = Leaf | Branch;

/** A date, which is written without the quotes that text of the same look would get. */
class Timestamp {
  constructor(readonly text: string) {}
}

class Branch {
  /** The items of a list; the keys and values of a dict, by turns. */
  readonly parts: Node[] = [];
  anchor = "";
  written = false;

  constructor(readonly isDict: boolean) {}
}

/** The longest key, in bytes, that is written without `?`. */
const LONGEST_KEY = 128;
const TOP = -1;

class Writer {
  readonly #dates = new Set<Value>();
  readonly #page: Page;
  readonly #nesting = new Nesting("YAML");
  readonly #branches = new Map<Collection, Branch>();
  #anchors = 0;
  #endsOpen = false;

  constructor(readonly options: YamlOptions) {
    const { indent = 2, width = 80 } = options;
    const step = indent >= 2 && indent <= 9 ? indent : 2;
    this.#page = new Page(step, width < 0 ? Infinity : width > step * 2 ? width : 80);
  }

  document(value: Value): string {
    const page = this.#page;
    const root = this.#gather(value);
    if (this.options.explicitStart) page.token("---");
    this.#node(root, { indent: TOP, flow: false, key: false }, false);
    page.moveTo(0);
    return this.options.explicitEnd || this.#endsOpen ? `${page.text}...\n` : page.text;
  }

  /** Finds the repeated collections, since an anchor is written before its first alias is met. */
  #gather(value: Value): Node {
    const date = value instanceof Obj ? value.isoText(" ") : undefined;
    if (date !== undefined) return this.#timestamp(value, date);
    const data = toData(value, "YAML");
    if (!isCollection(data)) return data;
    // Python has only one empty tuple, so PyYAML never takes it for a repeat.
    if (data instanceof Tuple && data.length === 0) return new Branch(false);
    this.#nesting.enter(data);
    let branch = this.#branches.get(data);
    if (branch && !this.options.library) branch.anchor ||= `id${`${++this.#anchors}`.padStart(3, "0")}`;
    if (!branch) {
      this.#branches.set(data, branch = new Branch(!Array.isArray(data)));
      const parts = Array.isArray(data) ? data : this.#ordered(dictEntries(data)).flat(1);
      for (const part of parts) branch.parts.push(this.#gather(part));
    }
    this.#nesting.leave(data);
    return branch;
  }

  #timestamp(value: Value, text: string): Timestamp {
    // Ansible would give it an anchor, which only collections have here.
    if (this.#dates.has(value) && !this.options.library) {
      fail("cannot write one datetime twice as YAML", 'make it text with "| string"');
    }
    this.#dates.add(value);
    return new Timestamp(text);
  }

  #ordered(entries: [Value, Value][]): [Value, Value][] {
    const { library } = this.options;
    if (library) return entries.toSorted(([a], [b]) => library.compareKeys(a, b));
    try {
      return this.options.sortKeys ? entries.toSorted(([a], [b]) => compare(a, b)) : entries;
    } catch (error) {
      // Keys of unlike types have no order, and stay as they came.
      if (error instanceof InlayError && error.kind === "render") return entries;
      throw error;
    }
  }

  /** `place.indent` is that of the enclosing collection. */
  #node(node: Node, place: Place, inDict: boolean): void {
    const page = this.#page;
    const indent = Math.max(place.indent, 0) + page.step;
    if (!(node instanceof Branch)) return this.#scalar(node, { ...place, indent });
    if (node.written) {
      page.token(`*${node.anchor}`);
      if (place.key) page.put(" ");
      return;
    }
    node.written = !this.options.library;
    if (node.anchor) page.token(`&${node.anchor}`);
    if (place.flow || this.#flows(node)) return this.#flow(node, indent);
    // The dashes of a list stand under the key that holds it.
    const underKey = !node.isDict && inDict && !page.atMargin && !this.options.library?.indentsLists;
    this.#block(node, place.indent === TOP ? 0 : underKey ? place.indent : indent);
  }

  #flows({ parts }: Branch): boolean {
    const { flow, style } = this.options;
    if (flow === "all" || parts.length === 0) return true;
    return flow === "leaves" && !style && !parts.some((part) => part instanceof Branch);
  }

  #flow({ parts, isDict }: Branch, indent: number): void {
    const page = this.#page;
    const place = { indent, flow: true, key: false };
    page.open(isDict ? "{" : "[");
    for (let i = 0; i < parts.length; i++) {
      if (i > 0) page.put(",");
      if (page.isFull) page.moveTo(indent);
      if (isDict && fitsAsKey(parts[i])) this.#key(parts[i++], place);
      else if (isDict) {
        page.token("?");
        this.#node(parts[i++], place, true);
        if (page.isFull) page.moveTo(indent);
        page.token(":");
      }
      this.#node(parts[i], place, isDict);
    }
    page.put(isDict ? "}" : "]");
  }

  #block({ parts, isDict }: Branch, indent: number): void {
    const page = this.#page;
    const place = { indent, flow: false, key: false };
    for (let i = 0; i < parts.length; i++) {
      if (!isDict) page.mark("-", indent);
      else if (fitsAsKey(parts[i])) {
        page.moveTo(indent);
        this.#key(parts[i++], place);
      } else {
        page.mark("?", indent);
        this.#node(parts[i++], place, true);
        page.mark(":", indent);
      }
      this.#node(parts[i], place, isDict);
    }
  }

  #key(key: Node, place: Place): void {
    this.#node(key, { ...place, key: true }, true);
    this.#page.put(":");
  }

  #scalar(data: Leaf, place: Place): void {
    const { library } = this.options;
    if (library) return writeScalar(this.#page, ...spelledBy(library, data, place), place);
    const text = scalarText(data);
    const isText = typeof data === "string";
    const { pyyamlOnly = false } = this.options;
    let wanted: ScalarStyle = this.options.style || (isText && looksTyped(text, pyyamlOnly) ? "'" : "");
    // These two end a line in YAML 1.1 alone, so they are safe only as escapes.
    if (!pyyamlOnly && /[\u2028\u2029]/.test(text)) wanted = '"';
    const style = chooseStyle(text, wanted, place);
    // To PyYAML this tag says: find the type as if there were no quotes.
    if (style && !isText) this.#page.token("!");
    if (style === "|" || style === ">") this.#endsOpen = keepsBreaks(text);
    writeScalar(this.#page, text, style, place);
  }
}

function spelledBy(library: YamlLibrary, data: Leaf, place: Place): [text: string, style: ScalarStyle] {
  if (data instanceof Timestamp) return [data.text, chooseStyle(data.text, "", place)];
  return typeof data === "string" ? [data, library.styleOf(data, place)] : [library.textOf(data), ""];
}

function scalarText(data: Leaf): string {
  if (data instanceof Timestamp) return data.text;
  return data === null || typeof data === "string" || typeof data === "boolean" ? `${data}` : yamlNumber(data);
}

function fitsAsKey(key: Node): boolean {
  if (key instanceof Branch) return key.written || key.parts.length === 0;
  const text = scalarText(key);
  if (text.length > LONGEST_KEY || LINE_BREAK.test(text)) return false;
  return text.length * 3 <= LONGEST_KEY || new TextEncoder().encode(text).length <= LONGEST_KEY;
}
