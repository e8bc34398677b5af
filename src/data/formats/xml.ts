import { parseXml, type XmlDocument, XmlElement, XmlError, XmlText } from "npm:@rgrove/parse-xml@5.0.0";
import { MAX_DEPTH, type Source } from "../../base.ts";
import { isDict, isSpace, singleElements, type Value } from "../../value/mod.ts";
import { mappingOf } from "../mapping.ts";
import { cleanSource, malformed, refuseDepth } from "./reading.ts";
import { Doctype, subsetIn } from "./xml_doctype.ts";

/** Reads XML in the shape that Python's xmltodict gives it. */
export function readXml(given: Source): Value | undefined {
  const source = cleanSource(given);
  if (source.text.trim() === "") return undefined;
  const { text } = source;
  const [start, end] = subsetIn(text) ?? [0, 0];
  const subset = text.slice(start, end);
  // The parser would end the subset at any "]>", even one in a comment or in quotes.
  const root = parse(source, text.slice(0, start) + subset.replaceAll("]", " ") + text.slice(end)).root!;
  return mappingOf([[root.name, new Shaper(source, new Doctype(source, subset)).valueOf(root, 1)]]);
}

/** The parser knows no declared entities, so it leaves each one's name between two of these, which XML forbids. */
const MARK = "\0";

/** The parser's messages that quote the file or speak in its own terms. */
const REWORDED: readonly [RegExp, problem: string, hint?: string][] = [
  [/^Duplicate attribute/, "the attribute is repeated"],
  [/^Unclosed start tag/, 'expected an attribute, ">" or "/>"'],
  [/^Unclosed end tag/, 'expected ">"'],
  [/^Missing end tag/, "expected the end tag of the element that is open", "in text, write < as &lt;"],
  [/^Unterminated reference/, 'expected ";" to end the entity', "write & as &amp;"],
  [/^Attribute value expected/, 'expected "=" and a value in straight quotes'],
  [/^Extra content/, "there is more after the root element", "put everything inside one element"],
  [/^XML declaration isn't allowed/, "the XML declaration is not at the very start", "remove what is before it"],
];

/** Parses the file's text, or that of an entity which is used at offset `usedAt`. */
function parse(source: Source, text: string, usedAt?: number): XmlDocument {
  try {
    return parseXml(text, {
      includeOffsets: true,
      resolveUndefinedEntity: (reference) => MARK + reference.slice(1, -1) + MARK,
    });
  } catch (error) {
    // The parser calls itself for each level, so it fails in no other way than by filling the stack.
    if (!(error instanceof XmlError)) return refuseDepth(source, usedAt ?? 0);
    const said = error.message.slice(0, error.message.indexOf(" (line "));
    const [, problem = said.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()), hint] =
      REWORDED.find(([pattern]) => pattern.test(said)) ?? [];
    if (usedAt !== undefined) {
      return malformed("XML", source, usedAt, `in what the DOCTYPE puts here, ${problem}`, hint);
    }
    // The parser counts code points.
    let at = 0;
    for (let i = 0; i < error.pos; i++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
    return malformed("XML", source, at, problem, hint);
  }
}

/** `text` without Python's white space at its ends. */
function stripped(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** What has been found in one element so far. */
interface Content {
  readonly entries: Map<string, Value>;
  text: string;
}

/** Makes values of elements. Where a method takes `usedAt`, it is inside an entity that the file uses at that offset. */
class Shaper {
  readonly #source: Source;
  readonly #doctype: Doctype;
  /** The pieces of the DOCTYPE that have been parsed, by their text. */
  readonly #parsed = new Map<string, XmlElement>();

  constructor(source: Source, doctype: Doctype) {
    this.#source = source;
    this.#doctype = doctype;
  }

  valueOf(element: XmlElement, depth: number, usedAt?: number): Value {
    if (depth > MAX_DEPTH) refuseDepth(this.#source, usedAt ?? element.start);
    const content: Content = { entries: this.#attributesOf(element, usedAt), text: "" };
    this.#gather(element, content, depth, usedAt);
    const text = stripped(content.text);
    if (content.entries.size === 0) return text || null;
    if (text) content.entries.set("#text", text);
    return mappingOf(content.entries);
  }

  #gather(element: XmlElement, content: Content, depth: number, usedAt?: number): void {
    for (const node of element.children) {
      if (node instanceof XmlElement) {
        const value = this.valueOf(node, depth + 1, usedAt);
        const earlier = content.entries.get(node.name);
        if (earlier === undefined && isDict(value)) singleElements.add(value);
        else if (isDict(earlier)) singleElements.delete(earlier);
        if (Array.isArray(earlier)) earlier.push(value);
        else content.entries.set(node.name, earlier === undefined ? value : [earlier, value]);
      } else if (node instanceof XmlText) {
        const parts = node.text.split(MARK);
        content.text += parts[0];
        for (let i = 1; i < parts.length; i += 2) {
          const at = usedAt ?? node.start;
          if (usedAt === undefined) this.#doctype.admit(parts[i], at);
          this.#gather(this.#piece(`<e>${this.#doctype.textOf(parts[i])}</e>`, at), content, depth, at);
          content.text += parts[i + 1];
        }
      }
    }
  }

  #attributesOf({ name, attributes, start }: XmlElement, usedAt?: number): Map<string, Value> {
    const entries = new Map<string, Value>();
    for (const key in attributes) entries.set(`@${key}`, this.#expanded(attributes[key], start, usedAt));
    for (const [key, { fallback, isTokens }] of this.#doctype.attributes.get(name) ?? []) {
      this.#doctype.spend(0, 1);
      const at = usedAt ?? start;
      const value = entries.get(`@${key}`) as string ??
        (fallback && this.#expanded(this.#asAttribute(fallback, at), at));
      if (value !== undefined) entries.set(`@${key}`, isTokens ? value.split(" ").filter(Boolean).join(" ") : value);
    }
    return entries;
  }

  /** An attribute's value with its entities put in. Its element begins at `start`. */
  #expanded(value: string, start: number, usedAt?: number): string {
    if (!value.includes(MARK)) return value;
    return value.split(MARK).map((part, i) => {
      if (i % 2 === 0) return part;
      const at = usedAt ?? start;
      if (usedAt === undefined) this.#doctype.admit(part, at);
      return this.#expanded(this.#asAttribute(this.#doctype.textOf(part), at), at, at);
    }).join("");
  }

  #asAttribute(text: string, at: number): string {
    return this.#piece(`<e a="${text.replaceAll('"', "&quot;")}"/>`, at).attributes.a;
  }

  #piece(text: string, at: number): XmlElement {
    if (!this.#parsed.has(text)) this.#parsed.set(text, parse(this.#source, text, at).root!);
    return this.#parsed.get(text)!;
  }
}
