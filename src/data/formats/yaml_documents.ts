// From a YAML parser's findings to the values of a file's documents, and to the one tree that they make.
import type { Source } from "../../base.ts";
import { deferredIn, type Dict, dictEntries, dictGet, equals, force, isDict, type Value } from "../../value/mod.ts";
import { mergeAll } from "../merge.ts";
import { dataSpan, type ReadOptions, refuse } from "./reading.ts";
import { Composer, type Listener } from "./yaml_compose.ts";
import { Builder } from "./yaml_nodes.ts";

/** Runs one of the two parsers over a text. */
export type Parse = (listener: Listener) => void;

interface Document {
  readonly start: number;
  readonly value: Value;
}

const KEEP_APART =
  "to get a list of the documents, give the file's text with --tags -D NAME=file:PATH and use from_yaml_all";

/** Each collection becomes a value as soon as it ends, so a large file's nodes are never all held at once. */
export function readDocuments(parse: Parse, source: Source, options: ReadOptions): Document[] {
  const builder = new Builder(source, options);
  const composer = new Composer(source, (node, key) => {
    builder.value(node, key);
    node.items.length = 0;
  });
  parse(composer);
  return composer.roots.map((root) => ({ start: root.start, value: builder.value(root) }));
}

/** The documents merged in order, passing over empty ones. */
export function readMerged(parse: Parse, source: Source, options: ReadOptions): Value | undefined {
  const documents = readDocuments(parse, source, options).filter(({ value }) => value !== null);
  if (documents.length < 2) return documents[0]?.value;
  const stray = documents.find(({ value }) => !isDict(force(value)));
  if (stray) {
    refuse(source, stray.start, "this YAML document is not a mapping, so it cannot merge with the others", KEEP_APART);
  }
  const merged = mergeAll(documents.map(({ value }) => value as Dict));
  // Under a name, the file is as likely a list of things, such as Kubernetes manifests, as layers of settings.
  const lost = options.isNamed && documents.find(({ value }) => !survives(value, merged));
  if (lost) {
    const message = "the file's YAML documents are merged, and a later one overwrites values of this one";
    options.warn?.({ name: "merged-documents", message, span: dataSpan(source, lost.start), hint: KEEP_APART });
  }
  return merged;
}

/** Whether all of `value` is still in `merged`. Stand-ins are not worked out, so they count as different. */
function survives(value: Value, merged: Value | undefined): boolean {
  if (value === merged) return true;
  if (isDict(value) && isDict(merged)) {
    return dictEntries(value).every(([key, item]) => survives(item, dictGet(merged, key)));
  }
  return merged !== undefined && deferredIn([value, merged]).length === 0 && equals(value, merged);
}
