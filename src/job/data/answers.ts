// Reads and writes the `--answers` file. It is one JSON object, and every later release must be able to open it.
import { parseStrictJson } from "../../data/formats/json.ts";
import { writeJson } from "../../data/writers/json.ts";
import { InlayError } from "../../base.ts";
import { decodeData } from "../../text/encoding.ts";
import { aTypeName, type Dict, dictEntries, dictFrom, isDict, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import { writeOutputs } from "../output/write.ts";

/** A file that is missing or empty holds no answers. */
export function readAnswers(path: string, inputs: Inputs): Dict {
  const text = inputs.look(path) ? decodeData(inputs.read(path), path) : "";
  const value = text.trim() === "" ? new Map() : parseStrictJson({ name: path, text, secret: true });
  if (isDict(value)) return value;
  throw new InlayError("data", `"${path}" holds ${aTypeName(value)} at the top, not a mapping of answers`, {
    file: path,
  });
}

/** Adds `answers` to what the file holds now, which may be more than when the run began. */
export function storeAnswers(path: string, answers: ReadonlyMap<string, Value>, inputs: Inputs): void {
  inputs.seen.delete(path);
  const all = dictFrom([...dictEntries(readAnswers(path, inputs)), ...answers]);
  const text = `${writeJson(all, { indent: 2, ensureAscii: false, allowNan: false })}\n`;
  const output = { path, bytes: new TextEncoder().encode(text), newMode: 0o600 };
  writeOutputs(inputs.host, [output], { ifChanged: true, makeParents: true });
  // A run's own answers must not set off another round of --watch.
  inputs.seen.delete(path);
  inputs.look(path);
}
