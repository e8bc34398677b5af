// What an XML file's own DOCTYPE declares: entities, and defaults for attributes. Nothing outside the file is read.
import { checkItems, checkSize, MAX_DEPTH, type Source } from "../../base.ts";
import { Scanner } from "../../text/scanner.ts";
import { malformed, refuse, refuseDepth } from "./reading.ts";

export interface AttributeRule {
  /** The default, as it is written between its quotes. */
  readonly fallback: string | undefined;
  /** Whether the value is a list of words, whose spacing does not count. */
  readonly isTokens: boolean;
}

/** What an entity expands to in all. */
interface Cost {
  length: number;
  nodes: number;
}

/** White space, a comment, an instruction, or a declaration with its kind and body. */
const PIECE = /\s+|<!--[^]*?-->|<\?[^]*?\?>|<!([A-Z]+)\s((?:[^"'>]+(?=["'>])|"[^"]*"|'[^']*')*)>/y;
const ENTITY = /^\s*(%\s+)?([^\s"']+)\s+(?:("[^"]*"|'[^']*')\s*$|SYSTEM\s|PUBLIC\s)/;
const ATTRIBUTE =
  /\s+(\S+)\s+((?:NOTATION\s+)?\([^)]*\)|[A-Z]+)\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?("[^"]*"|'[^']*'))/gy;
const REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)([^\s#&;]+);/g;
/** Above the root element: a comment, an instruction, a quoted text, a square bracket, or the root's own start. */
const PROLOG_TOKEN = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|"[^"]*"|'[^']*'|[[\]]|<(?![!?])/g;

/** The offsets of what stands between the DOCTYPE's square brackets, if it has them. */
export function subsetIn(text: string): [start: number, end: number] | undefined {
  let start: number | undefined;
  for (const { 0: token, index } of text.matchAll(PROLOG_TOKEN)) {
    if (start === undefined && token === "<") return undefined;
    if (token === "[") start ??= index + 1;
    else if (token === "]" && start !== undefined) return [start, index];
  }
  // A quote or a comment is left open. The declarations are read to the end, so that the fault is found.
  return start === undefined ? undefined : [start, Math.max(start, text.lastIndexOf("]>"))];
}

export class Doctype {
  /** The rules for attributes, by the element's name and then the attribute's. */
  readonly attributes = new Map<string, Map<string, AttributeRule>>();
  /** Each entity's text, or null for one that is kept outside the file. */
  readonly #entities = new Map<string, string | null>();
  /** Null while an entity is being measured. */
  readonly #costs = new Map<string, Cost | null>();
  readonly #spent: Cost = { length: 0, nodes: 0 };
  readonly #source: Source;

  /** `subset` is what stands between the DOCTYPE's square brackets. */
  constructor(source: Source, subset: string) {
    this.#source = source;
    const offset = source.text.indexOf(`[${subset}]`) + 1;
    for (const scanner = new Scanner(subset); scanner.at < subset.length;) {
      const { at } = scanner;
      if (subset[at] === "%") {
        refuse(source, offset + at, "parameter entities are not read", "write its declarations in the DOCTYPE");
      }
      const piece = scanner.exec(PIECE);
      if (!piece || (piece[1] && !this.#declare(piece[1], piece[2]))) {
        malformed("XML", source, offset + at, "cannot read this declaration");
      }
    }
  }

  /** Records a declaration, and tells whether it is sound. Of two for one name, the first counts. */
  #declare(kind: string, body: string): boolean {
    if (kind === "ENTITY") {
      const [, parameter, name, literal] = ENTITY.exec(body) ?? [];
      if (name && !parameter && !this.#entities.has(name)) {
        this.#entities.set(name, literal ? withCharacters(literal.slice(1, -1)) : null);
      }
      return name !== undefined;
    }
    if (kind !== "ATTLIST") return kind === "ELEMENT" || kind === "NOTATION";
    const [element] = body.trim().split(/\s/, 1);
    const list = body.trim().slice(element.length);
    const rules = this.attributes.get(element) ?? new Map<string, AttributeRule>();
    this.attributes.set(element, rules);
    let read = 0;
    for (const [whole, name, type, literal] of list.matchAll(ATTRIBUTE)) {
      if (!rules.has(name)) rules.set(name, { fallback: literal?.slice(1, -1), isTokens: type !== "CDATA" });
      read += whole.length;
    }
    return read === list.length;
  }

  /** The text of an entity that `admit` has passed, or that such a one refers to. */
  textOf(name: string): string {
    return this.#entities.get(name)!;
  }

  /** Checks a reference at offset `at`, before it is expanded: all that it leads to must be here and within limits. */
  admit(name: string, at: number): void {
    const { length, nodes } = this.#costOf(name, at, 1);
    this.spend(length, nodes);
  }

  /** Counts what the DOCTYPE adds to the document. */
  spend(length: number, nodes: number): void {
    checkSize(this.#spent.length += length, `what ${this.#source.name} expands to`);
    checkItems(this.#spent.nodes += nodes, `what ${this.#source.name} expands to`);
  }

  #costOf(name: string, at: number, depth: number): Cost {
    const known = this.#costs.get(name);
    if (known) return known;
    const source = this.#source;
    if (known === null) malformed("XML", source, at, "the entity refers to itself");
    if (depth > MAX_DEPTH) refuseDepth(source, at);
    const text = this.#entities.get(name);
    if (text === null) refuse(source, at, "the entity is outside the file, and is never read", "write its text here");
    if (text === undefined) {
      const hint = "write the character itself, or & as &amp;. A DTD in another file is never read";
      malformed("XML", source, at, "the entity is not declared in this file", hint);
    }
    this.#costs.set(name, null);
    const cost = { length: text.length, nodes: text.split("<").length };
    for (const [, inner] of text.replace(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>/g, "").matchAll(REFERENCE)) {
      const { length, nodes } = this.#costOf(inner, at, depth + 1);
      cost.length += length;
      cost.nodes += nodes;
    }
    this.#costs.set(name, cost);
    return cost;
  }
}

/** An entity's text has its numbered characters put in when it is declared. A bad one is left for the parser. */
function withCharacters(text: string): string {
  return text.replace(/&#(x[\da-fA-F]+|\d+);/g, (whole, digits) => {
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
