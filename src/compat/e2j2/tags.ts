// e2j2's variables: the environment, with each tag replaced by its value.
import { strip } from "../../builtins/python/text.ts";
import { parseStrictJson } from "../../data/formats/json.ts";
import { fail, InlayError, MAX_DEPTH, tooDeep } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { Inputs } from "../../job/inputs.ts";
import { readText } from "../../sources/context.ts";
import { base64Tag, fileTag, jsonTag, listTag } from "../../sources/local.ts";
import { dictEntries, dictFrom, isDict, type Value } from "../../value/mod.ts";
import { environmentOf } from "../shared/environment.ts";
import { configMarkers, type MarkerOptions } from "./markers.ts";
import { check, parseObject, SWITCH, type TagSettings } from "./schema.ts";

export interface TagOptions extends MarkerOptions {
  readonly nested_tags?: boolean;
}

interface TagKind {
  readonly read: (rest: string, inputs: Inputs, settings: TagSettings) => Value | Promise<Value>;
  readonly hasSettings?: boolean;
  /** Whether --nested-tags looks into its value. */
  readonly nests?: boolean;
}

const service = (name: "consul" | "vault" | "dns"): TagKind => ({
  hasSettings: true,
  read: async (...args) => (await import("./services.ts"))[name](...args),
});

const TAGS = new Map<string, TagKind>(Object.entries<TagKind>({
  file: { read: (path, inputs) => fileTag(path, inputs) },
  json: { read: (text) => jsonTag(withoutArrows(text)), hasSettings: true, nests: true },
  jsonfile: {
    read: (path, inputs) => {
      return parseStrictJson({ name: path, text: readText(inputs, path), secret: true }, { constants: true });
    },
    hasSettings: true,
    nests: true,
  },
  base64: { read: (text) => base64Tag(paddedPart(text)) },
  list: { read: listTag, nests: true },
  escape: { read: (text) => text },
  consul: service("consul"),
  vault: service("vault"),
  dns: service("dns"),
}));

/** Ruby's `"key" => value`. */
function withoutArrows(text: string): string {
  return /"\s*=>\s*["{[]/.test(text) ? text.replace(/"\s*=>/g, '":') : text;
}

/** The Base64 digits of `text`, up to the padding that completes a group of four. */
function paddedPart(text: string): string {
  let digits = "";
  for (const [, run, padding] of text.replace(/[^A-Za-z\d+/=]/g, "").matchAll(/([^=]+)(=*)/g)) {
    digits += run;
    if (digits.length % 4 >= 2 && digits.length % 4 + padding.length >= 4) return digits;
  }
  return digits.length % 4 === 0 ? digits : fail("its Base64 is cut short, or lacks its padding");
}

export interface Variables {
  readonly values: Map<Value, Value>;
  /** Each variable whose tag failed, and why. */
  readonly failures: Map<string, InlayError>;
}

/** The named variables, in the order of the environment. Their tags are all read at once. */
export async function resolveVariables(names: readonly string[], options: TagOptions, host: Host): Promise<Variables> {
  const wanted = new Set(names);
  const env = environmentOf(host);
  const unset = names.find((name) => !env.has(name));
  if (unset !== undefined) throw new InlayError("data", `the environment variable "${unset}" is not set`);
  const entries = [...env].filter(([name]) => wanted.has(name));
  const inputs = new Inputs(host, undefined);
  const outcomes = await Promise.allSettled(entries.map(([, text]) => resolve(text, options, inputs, 0)));
  const variables: Variables = { values: new Map(), failures: new Map() };
  for (const [i, outcome] of outcomes.entries()) {
    const [name] = entries[i];
    if (outcome.status === "rejected") {
      if (!(outcome.reason instanceof InlayError)) throw outcome.reason;
      variables.failures.set(name, outcome.reason);
      continue;
    }
    const { value, flatten } = outcome.value;
    if (flatten && isDict(value)) { for (const [key, item] of dictEntries(value)) variables.values.set(key, item); }
    variables.values.set(name, value);
  }
  return variables;
}

async function resolve(
  text: string,
  options: TagOptions,
  inputs: Inputs,
  depth: number,
): Promise<{ value: Value; flatten?: boolean }> {
  const name = /^([a-z\d]+):/.exec(text)?.[1] ?? "";
  const tag = TAGS.get(name);
  if (!tag) return { value: text };
  const after = strip(text.slice(name.length + 1), null);
  const [settings, rest] = tag.hasSettings ? splitSettings(name, after, options, inputs.host) : [{}, after];
  const value = await tag.read(rest, inputs, settings);

  async function within(part: Value, depth: number): Promise<Value> {
    // A file may name itself.
    if (depth > MAX_DEPTH) throw tooDeep("the value of a tag");
    if (typeof part === "string") return (await resolve(part, options, inputs, depth)).value;
    if (!Array.isArray(part) && !isDict(part)) return part;
    const entries: [Value, Value][] = [];
    for (const [key, item] of Array.isArray(part) ? part.entries() : dictEntries(part)) {
      entries.push([key, await within(item, depth + 1)]);
    }
    return Array.isArray(part) ? entries.map(([, item]) => item) : dictFrom(entries);
  }
  const nests = options.nested_tags && tag.nests && typeof value !== "string";
  return { value: nests ? await within(value, depth) : value, flatten: settings.flatten === true };
}

/** The settings in `NAME_CONFIG` under those in a `config={...}:` prefix, and the text after that prefix. */
function splitSettings(name: string, text: string, options: TagOptions, host: Host): [TagSettings, string] {
  const variable = `${name.toUpperCase()}_CONFIG`;
  let settings = parseObject(host.variable(variable) || "{}", variable);
  let rest = text;
  if (text.startsWith("config=")) {
    const marked = text.slice("config=".length);
    const [start, end] = configMarkers(options, marked);
    const at = marked.startsWith(start) ? findOutsideStrings(marked, `${end}:`, start.length) : -1;
    if (at < 0) fail(`its settings must be written as config=${start}"key": value${end}:`);
    settings = { ...settings, ...parseObject(`{${marked.slice(start.length, at)}}`, "config=") };
    rest = strip(marked.slice(at + end.length + 1), null);
  }
  check(settings, { flatten: SWITCH }, "ignore");
  return [settings, rest];
}

function findOutsideStrings(json: string, wanted: string, from: number): number {
  for (let at = from, quoted = false; at < json.length; at++) {
    if (!quoted && json.startsWith(wanted, at)) return at;
    if (json[at] === '"') quoted = !quoted;
    else if (json[at] === "\\") at++;
  }
  return -1;
}
