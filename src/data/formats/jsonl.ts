import { checkItems, InlayError, type Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { parseStrictJson } from "./json.ts";
import { cleanSource, dataSpan } from "./reading.ts";

/** Reads JSON Lines: a list with the value of each line that is not blank. */
export function readJsonl(given: Source): Value {
  const source = cleanSource(given);
  const values: Value[] = [];
  for (const { 0: line, index } of source.text.matchAll(/[^\n]+/g)) {
    if (line.trim() === "") continue;
    try {
      values.push(parseStrictJson({ name: source.name, text: line }, { constants: true }));
    } catch (error) {
      if (error instanceof InlayError && error.span) {
        error.span = dataSpan(source, index + error.span.start);
        if (error.kind === "data") error.hint ??= "each line must hold one whole JSON value";
      }
      throw error;
    }
    checkItems(values.length, source.name);
  }
  return values;
}
