import {
  type Event,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "npm:js-yaml@5.6.0";
import { MAX_DEPTH, type Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { cleanSource, malformed, type ReadOptions, refuseDepth, refuseEscape } from "./reading.ts";
import { Composer, type Listener } from "./yaml_compose.ts";
import { readDocuments, readMerged } from "./yaml_documents.ts";
import { indentFlowLines } from "./yaml_indent.ts";
import type { YamlNode } from "./yaml_nodes.ts";

/** Reads a YAML file. Its documents merge in order. */
export function readYaml(given: Source, options: ReadOptions = {}): Value | undefined {
  const { source, events } = parse(cleanSource(given));
  return readMerged((listener) => replay(source, events, listener), source, options);
}

/** The value of each document. */
export function readYamlDocuments(given: Source, options: ReadOptions = {}): Value[] {
  const { source, events } = parse(cleanSource(given));
  return readDocuments((listener) => replay(source, events, listener), source, options).map(({ value }) => value);
}

/** The root node of each document, for a dialect with types of its own. Line ends must be "\n". */
export function readYamlNodes(given: Source): YamlNode[] {
  const { source, events } = parse(given);
  const composer = new Composer(source);
  replay(source, events, composer);
  return composer.roots;
}

/** Fails unless the text is YAML. Tags are passed over: `!Ref` means something to whoever reads the file. */
export function checkYaml(given: Source, { yaml }: ReadOptions): undefined {
  const { source, events } = parse(cleanSource(given));
  const untagged = events.map((event) => "tagStart" in event ? { ...event, tagStart: -1, tagEnd: -1 } : event);
  readDocuments((listener) => replay(source, untagged, listener), source, { yaml });
}

const STANDARD_TAG = /^tag:yaml\.org,2002:(str|null|bool|int|float|timestamp|seq|omap|pairs|map|set|merge)$/;

/** The events, and the text that they point into. */
function parse(source: Source, indented = false): { source: Source; events: Event[] } {
  try {
    // It counts scalars, and some collections twice. `Composer` holds the exact limit.
    return { source, events: parseEvents(source.text, { maxDepth: MAX_DEPTH * 2 + 2 }) };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason === "deficient indentation" && !indented) return parse(indentFlowLines(source), true);
    const at = error.mark?.position ?? 0;
    if (error.reason.includes("maxDepth")) refuseDepth(source, at);
    if (/escape sequence|hexadecimal/.test(error.reason)) refuseEscape("YAML", source, at);
    // The few reasons that quote the file are about tags, and a password may start with "!".
    const problem = /tag (?:name|handle)/.test(error.reason) ? "a malformed tag" : error.reason;
    const hint = problem === "bad indentation of a mapping entry"
      ? 'line the key up with its neighbours, and put quotes around a value that holds ": " or starts with a symbol'
      : undefined;
    return malformed("YAML", source, at, `${problem}`, hint);
  }
}

function scalarText(text: string, event: ScalarEvent): string {
  if (event.style !== SCALAR_STYLE.DOUBLE_QUOTED || event.fast) return getScalarValue(text, event);
  // js-yaml drops the empty lines after an escaped line break, each of which stands for a newline.
  const mended = text.slice(event.valueStart, event.valueEnd).replace(
    /\\(?:\n[ \t\n]*|[^])/g,
    (escape) => escape[1] === "\n" ? "\\n".repeat(escape.split("\n").length - 2) + "\\\n" : escape,
  );
  return getScalarValue(mended, { ...event, valueStart: 0, valueEnd: mended.length });
}

/**
 * Hands the events to `listener`, and lets go of each. js-yaml only parses: its own values would lose floats, big ints and
 * key order.
 */
function replay({ text }: Source, events: Event[], listener: Listener): void {
  const handles = new Map<string, string>();

  const tagAt = (start: number, end: number): string => {
    const written = text.slice(start, end);
    if (written === "!") return written;
    const full = written[1] === "<"
      ? written.slice(2, -1)
      : written.replace(/^!(?:[^!]*!)?/, (handle) => handles.get(handle) ?? handle);
    return STANDARD_TAG.exec(full)?.[1] ?? written;
  };

  events.reverse();
  for (let event = events.pop(); event; event = events.pop()) {
    if (event.type === EVENT_ID.DOCUMENT) {
      listener.document();
      handles.clear();
      handles.set("!!", "tag:yaml.org,2002:");
      for (const directive of event.directives) {
        if (directive.kind === "tag") handles.set(directive.handle, directive.prefix);
      }
    } else if (event.type === EVENT_ID.POP) listener.close();
    else if (event.type === EVENT_ID.ALIAS) {
      listener.alias(text.slice(event.anchorStart, event.anchorEnd), event.anchorStart - 1);
    } else {
      const node: YamlNode = event.type === EVENT_ID.SCALAR
        ? scalarNode(text, event)
        : { kind: event.type === EVENT_ID.MAPPING ? "mapping" : "sequence", start: event.start, items: [] };
      if (event.tagStart >= 0) {
        node.tag = tagAt(event.tagStart, event.tagEnd);
        node.tagStart = event.tagStart;
      }
      listener.node(node, event.anchorStart >= 0 ? text.slice(event.anchorStart, event.anchorEnd) : undefined);
    }
  }
}

function scalarNode(text: string, event: ScalarEvent): YamlNode {
  const kind = event.style === SCALAR_STYLE.PLAIN ? "plain" : "quoted";
  const node: YamlNode = { kind, start: event.valueStart, text: scalarText(text, event) };
  if (event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK) {
    node.block = { folded: event.style === SCALAR_STYLE.FOLDED_BLOCK, ended: text[event.valueEnd - 1] === "\n" };
  }
  return node;
}
