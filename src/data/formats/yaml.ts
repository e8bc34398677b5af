import {
  type Event,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "npm:js-yaml@5.6.0";
import { InlayError, MAX_DEPTH, MAX_ITEMS, type Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { cleanSource, dataSpan, malformed, type ReadOptions, refuseDepth } from "./reading.ts";
import { indentFlowLines } from "./yaml_indent.ts";
import { buildData, buildDocuments, type YamlNode } from "./yaml_nodes.ts";

/** Reads a YAML file. Its documents merge in order. */
export function readYaml(given: Source, options: ReadOptions = {}): Value | undefined {
  const { source, events } = parse(cleanSource(given));
  return buildData(compose(source, events), source, options);
}

/** The value of each document. */
export function readYamlDocuments(given: Source, options: ReadOptions = {}): Value[] {
  const { source, events } = parse(cleanSource(given));
  return buildDocuments(compose(source, events), source, options);
}

/** The root node of each document, for a dialect with types of its own. Line ends must be "\n". */
export function readYamlNodes(given: Source): YamlNode[] {
  const { source, events } = parse(given);
  return compose(source, events);
}

/** Fails unless the text is YAML. Tags are passed over: `!Ref` means something to whoever reads the file. */
export function checkYaml(given: Source, options: ReadOptions): undefined {
  const { source, events } = parse(cleanSource(given));
  const untagged = events.map((event) => "tagStart" in event ? { ...event, tagStart: -1, tagEnd: -1 } : event);
  buildDocuments(compose(source, untagged), source, options);
}

const STANDARD_TAG = /^tag:yaml\.org,2002:(str|null|bool|int|float|timestamp|seq|omap|pairs|map|set|merge)$/;

/** The events, and the text that they point into. */
function parse(source: Source, indented = false): { source: Source; events: Event[] } {
  try {
    // It counts scalars, and some collections twice. `compose` holds the exact limit.
    return { source, events: parseEvents(source.text, { maxDepth: MAX_DEPTH * 2 + 2 }) };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason === "deficient indentation" && !indented) return parse(indentFlowLines(source), true);
    const at = error.mark?.position ?? 0;
    if (error.reason.includes("maxDepth")) refuseDepth(source, at);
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

/** A node with the count and the depth of what it holds, aliases written out. */
interface Measured {
  readonly node: YamlNode;
  size: number;
  height: number;
  open: boolean;
}

/** The root node of each document. js-yaml only parses: its own values would lose floats, big ints and key order. */
function compose(source: Source, events: readonly Event[]): YamlNode[] {
  const { text } = source;
  const roots: YamlNode[] = [];
  const stack: Measured[] = [];
  const anchors = new Map<string, Measured>();
  const handles = new Map<string, string>();
  let aliased = 0;
  // An empty scalar has no position, so it takes the last one seen.
  let at = 0;

  const add = ({ node, size, height }: Measured): void => {
    if (stack.length + height > MAX_DEPTH) refuseDepth(source, at);
    const parent = stack.at(-1);
    (parent && "items" in parent.node ? parent.node.items : roots).push(node);
    if (!parent) return;
    parent.size += size;
    parent.height = Math.max(parent.height, height + 1);
  };

  const tagAt = (start: number, end: number): string => {
    const written = text.slice(start, end);
    if (written === "!") return written;
    const full = written[1] === "<"
      ? written.slice(2, -1)
      : written.replace(/^!(?:[^!]*!)?/, (handle) => handles.get(handle) ?? handle);
    return STANDARD_TAG.exec(full)?.[1] ?? written;
  };

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) {
      anchors.clear();
      handles.clear();
      handles.set("!!", "tag:yaml.org,2002:");
      for (const directive of event.directives) {
        if (directive.kind === "tag") handles.set(directive.handle, directive.prefix);
      }
    } else if (event.type === EVENT_ID.POP) {
      const closed = stack.pop();
      if (!closed) continue;
      closed.open = false;
      add(closed);
    } else if (event.type === EVENT_ID.ALIAS) {
      at = event.anchorStart - 1;
      const target = anchors.get(text.slice(event.anchorStart, event.anchorEnd)) ??
        malformed(
          "YAML",
          source,
          at,
          "no anchor above has this name",
          'put quotes around a value that starts with "*"',
        );
      if (target.open) malformed("YAML", source, at, "the alias is inside the value that it names");
      if ((aliased += target.size) > MAX_ITEMS) {
        throw new InlayError("limit", "the YAML aliases expand to more than the limit of 10 million nodes", {
          span: dataSpan(source, at),
        });
      }
      add(target);
    } else {
      const open = event.type !== EVENT_ID.SCALAR;
      at = Math.max(at, open ? event.start : event.valueStart);
      const node: YamlNode = open
        ? { kind: event.type === EVENT_ID.MAPPING ? "mapping" : "sequence", start: at, items: [] }
        : {
          kind: event.style === SCALAR_STYLE.PLAIN ? "plain" : "quoted",
          start: at,
          text: scalarText(text, event),
        };
      if (!open && (event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK)) {
        node.block = { folded: event.style === SCALAR_STYLE.FOLDED_BLOCK, ended: text[event.valueEnd - 1] === "\n" };
      }
      const measured = { node, size: 1, height: open ? 1 : 0, open };
      if (event.tagStart >= 0) {
        node.tag = tagAt(event.tagStart, event.tagEnd);
        node.tagStart = event.tagStart;
      }
      if (event.anchorStart >= 0) {
        node.anchored = true;
        anchors.set(text.slice(event.anchorStart, event.anchorEnd), measured);
      }
      if (open) stack.push(measured);
      else add(measured);
    }
  }
  return roots;
}
