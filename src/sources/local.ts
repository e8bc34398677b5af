// The tags that need no network. Each takes what follows its colon.
import { parseStrictJson, readJson } from "../data/formats/json.ts";
import { type FormatName, loadReader } from "../data/formats/table.ts";
import { InlayError } from "../base.ts";
import type { Value } from "../value/mod.ts";
import { type DataOptions, type Reading, readText } from "./context.ts";

/** Reads `text` as a data file called `name`. Empty text is an empty mapping. */
export async function parseText(text: string, name: string, format: FormatName, options: DataOptions): Promise<Value> {
  options.onFormat?.(format);
  const value = (await loadReader(format, text))({ name, text, secret: true }, options);
  return value === undefined ? new Map() : value;
}

export function jsonTag(text: string): Value {
  return parseStrictJson({ name: "json:", text, secret: true }, { constants: true });
}

export async function yamlTag(text: string, options: DataOptions = {}): Promise<Value> {
  return (await loadReader("yaml", text))({ name: "yaml:", text, secret: true }, options) ?? null;
}

export function fileTag(
  path: string,
  reading: Reading,
  { encoding, dataEncoding = encoding }: DataOptions = {},
): string {
  return readText(reading, path, dataEncoding).replaceAll("\r\n", "\n");
}

export function jsonFileTag(
  path: string,
  reading: Reading,
  { encoding, dataEncoding = encoding }: DataOptions = {},
): Value {
  const value = readJson({ name: path, text: readText(reading, path, dataEncoding), secret: true });
  return value === undefined ? new Map() : value;
}

export function listTag(text: string): string[] {
  return text.split(/,\s*/);
}

/** The YAML or JSON that a variable holds. */
export function envTag(name: string, { host }: Reading, options: DataOptions = {}): Promise<Value> {
  const text = host.variable(name);
  if (text !== undefined) return parseText(text, `env:${name}`, "yaml", options);
  const hint = host.env() ? undefined : "if it is, run Deno with --allow-env";
  throw new InlayError("data", `the environment variable "${name}" is not set`, { hint });
}

/** The text that Base64 spells, in either alphabet. White space is skipped and padding is optional. */
export function base64Tag(text: string): string {
  let binary: string;
  try {
    binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    throw new InlayError("data", "it is not valid Base64");
  }
  const decoded = utf8(Uint8Array.from(binary, (char) => char.charCodeAt(0)));
  if (decoded === undefined) throw new InlayError("data", "its Base64 does not spell UTF-8 text");
  return decoded;
}

export function utf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A part of a URL without its percent escapes, or as it is if they are not valid. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
