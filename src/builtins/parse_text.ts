import { InlayError, type Source } from "../base.ts";
import type { Value } from "../value/mod.ts";
import { toText } from "./params.ts";

/** Runs a data reader for the filter `name`. A failure loses its span, so that the report points at the template. */
export function parseText(value: Value, name: string, read: (source: Source) => Value): Value {
  const text = toText(value, `the subject of "${name}"`);
  try {
    return read({ name, text, secret: true });
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    const place = error.span ? ` at line ${error.line}, column ${error.column}` : "";
    const message = `"${name}" cannot read its text${place}: ${error.message}`;
    throw new InlayError(error.kind === "limit" ? "limit" : "render", message, { hint: error.hint });
  }
}
