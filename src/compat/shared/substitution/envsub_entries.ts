// The entries of envsub's list, from -e and from env files.
import { InlayError } from "../../../base.ts";
import type { Host } from "../../../host/host.ts";
import type { Reporter } from "../../../job/job.ts";
import { decodeRaw } from "../../../text/encoding.ts";

/** A bare name has no value. */
export type Entries = Map<string, string | undefined>;

/** A longer "name" is more likely a stray line of a key or a certificate. */
const LONGEST_SHOWN = 40;

/** One entry for each name: that of the first flag, else the last in the first file that has it. */
export function readEntries(flags: string[], files: string[], host: Host, reporter: Reporter): Entries {
  const entries: Entries = new Map();
  const add = (name: string, value: string | undefined): void => {
    if (!entries.has(name)) entries.set(name, value);
  };
  const accepts = (name: string, place: string): boolean => {
    if (/^[A-Za-z_]\w*$/.test(name)) return true;
    const shown = name.length > LONGEST_SHOWN ? "the entry" : `"${name}"`;
    reporter.warn({ name: "drop-in", message: `skipping ${shown} in ${place}: it is not a valid name` });
    return false;
  };
  for (const text of flags) {
    const entry = parseEntry(text, false);
    if (entry && accepts(entry[0], "--env")) add(entry[0], entry[1]?.trim());
  }
  for (const path of files) {
    const own: Entries = new Map();
    linesOf(path, host, reporter).forEach((line, i) => {
      const entry = parseEntry(line, true);
      if (entry && accepts(entry[0], `${path}:${i + 1}`)) own.set(...entry);
    });
    for (const [name, value] of own) add(name, value);
  }
  return entries;
}

function linesOf(path: string, host: Host, reporter: Reporter): string[] {
  try {
    return decodeRaw(host.readFile(path)).split("\n");
  } catch (error) {
    if (!(error instanceof InlayError) || error.kind !== "io") throw error;
    reporter.warn({ name: "drop-in", message: `skipping an env file: ${error.message}` });
    return [];
  }
}

/** Nothing for a blank entry. A `#` in the value starts a comment only `inFile`, and outside double quotes. */
export function parseEntry(written: string, inFile: boolean): [name: string, value: string | undefined] | undefined {
  const text = written.trim().replace(/^export /, "");
  const stop = text.search(/[=#]|$/);
  const name = text.slice(0, stop).trim();
  if (text[stop] !== "=") return name ? [name, undefined] : undefined;
  const rest = text.slice(stop + 1);
  const value = (inFile ? rest.replace(/("[^"]*")|#[^]*/g, "$1") : rest).trim();
  return [name, value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value];
}
