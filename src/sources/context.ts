import type { ReadOptions } from "../data/formats/reading.ts";
import type { FormatName } from "../data/formats/table.ts";
import { InlayError } from "../base.ts";
import type { FileInfo, Host } from "../host/host.ts";
import { type DataEncoding, decodeData, type Encoding } from "../text/encoding.ts";

/** What a source needs of the run that reads it. A job's `Inputs` is one. */
export interface Reading {
  readonly host: Host;
  look(path: string): FileInfo | undefined;
  read(path: string): Uint8Array;
  /** Set by a source that can change without any file changing. */
  remote: boolean;
}

/** How text that a source gives is read as data. */
export interface DataOptions extends ReadOptions {
  /** For stdin, and for data whose name does not tell. */
  format?: FormatName;
  encoding?: Encoding;
  /** For data, this wins over `encoding`. */
  dataEncoding?: DataEncoding;
  /** Hears which format a source was parsed in. */
  onFormat?: (format: FormatName) => void;
  /** The source will be read again and again, so what it lends for a time is kept and renewed. */
  watch?: boolean;
}

/** The value of an environment variable. An empty one counts as unset. */
export type Variables = (name: string) => string | undefined;

export function variablesOfHost(host: Host): Variables {
  return (name) => host.variable(name) || undefined;
}

const fetched = new WeakMap<Reading, Map<string, Promise<unknown>>>();

/**
 * Fetches what `key` names once in a run, so that all who use it see the same thing. They share the result, and a
 * template may change a list or a mapping, so each should make its own value of it.
 */
export function onceInRun<T>(reading: Reading, key: string, fetch: () => Promise<T>): Promise<T> {
  const results = fetched.get(reading) ?? new Map<string, Promise<unknown>>();
  fetched.set(reading, results);
  if (!results.has(key)) results.set(key, fetch());
  return results.get(key) as Promise<T>;
}

export function readText(reading: Reading, path: string, encoding?: DataEncoding): string {
  return decodeData(reading.read(path), path, encoding);
}

/** A file in the user's home folder, if it is there. */
export function homeFile(reading: Reading, variable: Variables, name: string): string | undefined {
  const home = variable("HOME") ?? variable("USERPROFILE");
  const path = home && reading.host.paths.join(home, name);
  return path && reading.look(path)?.kind === "file" ? path : undefined;
}

/** A variable that is true or false. */
export function switchOf(variable: Variables, name: string): boolean | undefined {
  const text = variable(name);
  if (text === undefined) return undefined;
  if (/^(?:1|t|true|0|f|false)$/i.test(text)) return /^[1t]/i.test(text);
  throw new InlayError("data", `${name} must be true or false`);
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
/** A timer that is set for longer fires at once. */
const LONGEST_MS = 2 ** 31 - 1;

/** A variable that holds seconds, or a length of time such as `1m30s`, in milliseconds. */
export function durationOf(variable: Variables, name: string): number | undefined {
  let total = 0;
  const rest = variable(name)?.replace(/(\d+(?:\.\d+)?)(ms|s|m|h|$)/gy, (_, count: string, unit: string) => {
    total += Number(count) * UNIT_MS[unit || "s"];
    return "";
  });
  if (rest) throw new InlayError("data", `${name} must be a length of time, such as 30 or 500ms`);
  return Math.min(total, LONGEST_MS) || undefined;
}

export function countOf(variable: Variables, name: string): number | undefined {
  const text = variable(name);
  if (text === undefined) return undefined;
  if (/^\d{1,4}$/.test(text)) return Number(text);
  throw new InlayError("data", `${name} must be a whole number`);
}
