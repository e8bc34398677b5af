// `lookup`, `query` and `q`, for the lookups that read only data, the environment and files.
import { fail, InlayError, type Source } from "../../base.ts";
import { type Builtin, type Caller, func, type Keywords, text, toText } from "../../builtins/params.ts";
import { ANYTHING } from "../../engine/builtin.ts";
import { dictEntries, dictGet, isDict, str, textOf, truthy, Undefined, type Value } from "../../value/mod.ts";
import { unencrypted } from "../project/encrypted.ts";
import { ordinary } from "../rendering/exact_text.ts";
import type { LookedUp } from "../rendering/text.ts";
import type { AnsibleValues } from "../rendering/values.ts";
import { type Call, find, fnmatch, type Lookup } from "./call.ts";
import { entries, flattened, nested, plain, subelements } from "./lists.ts";
import { password } from "./password.ts";
import { sequence } from "./sequence.ts";
import { csvfile, ini } from "./tables.ts";

/**
 * Whether one of a call's `terms` may be `name`. A term that is `undefined` is not a constant, and so may be anything.
 */
const mayName = (terms: readonly (Value | undefined)[], name: unknown): boolean =>
  terms.some((term) => term === undefined || term === name);

const LOOKUPS: Record<string, Lookup> = {
  env: {
    options: ["default"],
    reach: (terms) => ({ env: (name) => mayName(terms.map((term) => term && str(term).trim().split(/\s/)[0]), name) }),
    run: ({ caller, terms, option }) =>
      terms.map((term) => caller.env.get(toText(term, "a name").trim().split(/\s/)[0]) ?? option("default", "")!),
  },
  vars: {
    options: ["default"],
    reach: (terms) => ({ data: ([name]) => mayName(terms, name) }),
    run: ({ caller, terms, option, values }) =>
      terms.map((term) => {
        const value = caller.tree.get(toText(term, "the name of a variable"));
        if (value !== undefined && !(value instanceof Undefined)) return value;
        if (option("default") !== undefined) values.doubt(value?.absence ?? { key: term }, caller);
        return option("default") ?? value ?? caller.undefined(`the variable "${term}" is undefined`);
      }),
  },
  varnames: {
    options: [],
    reach: () => ({ builtins: ["test:search"] }),
    run: ({ caller, terms }) =>
      terms.flatMap((term) => [...caller.tree.keys()].filter((name) => caller.apply("test", "search", [name, term]))),
  },
  file: {
    options: ["lstrip", "rstrip"],
    run: (call) =>
      call.terms.map((term) => {
        const { text } = unencrypted(call.caller.files.read(find(call, term, "files")));
        const start = truthy(call.option("lstrip", false)!) ? text.trimStart() : text;
        return truthy(call.option("rstrip", true)!) ? start.trimEnd() : start;
      }),
  },
  template: {
    options: ["template_vars", "convert_data"],
    reach: () => ANYTHING,
    run: (call) => call.terms.map((term) => template(call, term)),
  },
  first_found: { options: ["files", "paths", "skip"], run: firstFound },
  fileglob: {
    options: [],
    run: (call) =>
      call.terms.flatMap((term) => {
        const { files } = call.caller;
        const [, folder = "", pattern] = /^(.*\/)?(.*)$/s.exec(toText(term, "a pattern"))!;
        const matches = fnmatch(pattern);
        // In Python's globs, `*` does not match hidden files.
        const found = call.places(folder || ".", "files").map((place) =>
          files.list(place).filter((name) => matches(name) && (name[0] !== "." || pattern[0] === "."))
            .map((name) => files.resolve(name, place)).filter((path) => files.kindOf(path) === "file")
        );
        return found.find((paths) => paths.length > 0) ?? [];
      }),
  },
  list: { options: [], run: ({ terms }) => plain(terms) },
  items: { options: [], run: ({ terms }) => plain(terms).flat() },
  flattened: { options: [], run: ({ terms }) => flattened(plain(terms)) },
  dict: { options: [], run: ({ terms }) => plain(terms).flatMap(entries) },
  nested: { options: [], run: ({ terms }) => nested(plain(terms)) },
  subelements: { options: [], run: ({ terms }) => subelements(plain(terms)) },
  sequence,
  ini,
  csvfile,
  password,
};

/** The `LookedUp` source of each file. Reusing the object lets the engine compile the file only once. */
const lookedUp = new WeakMap<Source, LookedUp>();

function template(call: Call, term: Value): Value {
  const { caller, option, values } = call;
  const given = option("template_vars", new Map())!;
  if (!isDict(given)) return fail('"template_vars" must be a dict');
  const path = find(call, term, "templates");
  const file = unencrypted(caller.files.read(path));
  // A file without a tag is not rendered, so it stays text even if it spells a dict.
  if (!/\{[{%#]|^#jinja2:/.test(file.text)) return file.text;
  if (!lookedUp.has(file)) lookedUp.set(file, { ...file, folder: caller.files.resolve("..", path) });
  const extra = new Map<string, Value>([["template_path", term], ["template_fullpath", path]]);
  for (const [key, item] of dictEntries(given)) extra.set(str(key), item);
  const render = (): string => caller.renderApart(lookedUp.get(file)!, extra);
  const get = (name: string): Value | undefined => extra.has(name) ? extra.get(name) : caller.tree.get(name);
  return values.lookedUp(lookedUp.get(file)!, get, render, truthy(option("convert_data", true)!));
}

function firstFound({ caller, terms, option, places }: Call): Value[] {
  let skips = truthy(option("skip", false)!);
  const split = (value: Value | undefined, marks: RegExp): string[] =>
    [value ?? []].flat(2).flatMap((each) => toText(each, "the name of a file").split(marks)).filter(Boolean);
  function candidates(term: Value): string[] {
    if (Array.isArray(term)) return term.flatMap(candidates);
    if (isDict(term)) skips = truthy(dictGet(term, "skip") ?? skips);
    const files = split(isDict(term) ? dictGet(term, "files") : term, /[,;]/);
    const paths = split(isDict(term) ? dictGet(term, "paths") : option("paths"), /[,:;]/);
    if (paths.length === 0) return files;
    return paths.flatMap((path) => files.map((file) => file[0] === "/" ? file : `${path}/${file}`));
  }
  const found = candidates(terms.length > 0 ? [...terms] : option("files", [])!)
    .flatMap((path) => places(path, "files")).find((place) => caller.files.kindOf(place) !== undefined);
  if (found !== undefined || skips) return found === undefined ? [] : [found];
  throw new InlayError("not-found", "first_found found no file", { hint: "pass skip=true to go on without one" });
}

function lookupNamed(name: Value | undefined): Lookup | undefined {
  const short =
    textOf(name ?? null)?.replace(/^ansible\.(?:builtin|legacy)\.|^community\.general\.(?=flattened$)/, "") ?? "";
  return Object.hasOwn(LOOKUPS, short) ? LOOKUPS[short] : undefined;
}

/**
 * `term`, rendered if it holds a tag, as Ansible does. That is allowed only for text that is written in the call
 * itself, so that data is never run as a template.
 */
function rendered(caller: Caller, term: Value): Value {
  if (term instanceof Undefined) return term.fail();
  if (typeof term !== "string" || !/\{[{%]/.test(term)) return term;
  const { source, start, end } = caller.at;
  if (!source.text.slice(start, end).includes(term)) {
    fail("a lookup's term holds a tag, and does not stand in the call");
  }
  return caller.renderApart({ name: source.name, text: term, secret: source.secret, isDataValue: source.isDataValue });
}

/** `lookup`, `query` and `q`. `folders` gives the folders in which a relative path is looked for, in order. */
export function lookupFunctions(folders: () => readonly string[], values: AnsibleValues): Builtin[] {
  function run(caller: Caller, name: string, terms: Value[], keywords: Keywords): Value[] | null {
    const lookup = lookupNamed(name) ??
      fail(`inlay has no lookup "${name}"`, `it has ${Object.keys(LOOKUPS).join(", ")}; pass the value with -D`);
    const stray = [...keywords.keys()].find((key) => !["wantlist", "errors", ...lookup.options].includes(key));
    if (stray !== undefined) fail(`inlay's lookup "${name}" has no option "${stray}"`);
    const places: Call["places"] = (path, kind) => {
      const { files } = caller;
      const all = folders().flatMap((
        folder,
      ) => [files.resolve(path, `${folder}/${kind}`), files.resolve(path, folder)]);
      // If templates may read none of the places, keep them all, so that the first one gives the permission error.
      return all.some(files.allows) ? [...new Set(all.filter(files.allows))] : all;
    };
    const option: Call["option"] = (key, fallback) => keywords.has(key) ? keywords.get(key) : fallback;
    const given = terms.map((term) => rendered(caller, ordinary(term)));
    try {
      return lookup.run({ caller, values, terms: given, option, places });
    } catch (error) {
      const errors = option("errors", "strict");
      if (!(error instanceof InlayError && error.kind === "not-found") || errors === "strict") throw error;
      if (errors === "warn") caller.warn("failed-lookup", "found nothing", error.message);
      return null;
    }
  }

  const reaches: Builtin["reaches"] = ([name, ...terms]) =>
    name === undefined || terms.some((term) => /\{[{%]/.test(textOf(term ?? "") ?? ""))
      ? ANYTHING
      : lookupNamed(name)?.reach?.(terms) ?? {};
  const shared = { params: [text("name")], rest: true, keywords: true, callOnly: true, reaches } as const;
  return [
    func({
      ...shared,
      name: "lookup",
      doc: "What a lookup finds. Several texts are joined with commas.",
      example: [`{{ lookup("env", "NO_SUCH_NAME", default="-") }}`, "-"],
      run(name, terms, keywords): Value {
        const found = run(this, name, terms, keywords);
        if (truthy(keywords.get("wantlist") ?? false)) return found ?? [];
        if (found === null || found.length === 0) return found;
        if (found.length === 1) return found[0];
        return found.every((item) => textOf(item) !== undefined) ? found.map(str).join(",") : found;
      },
    }),
    func({
      ...shared,
      name: "query",
      aliases: ["q"],
      doc: "What a lookup finds, as a list.",
      example: [`{{ query("vars", "nope", default=1) }}`, "[1]"],
      run(name, terms, keywords): Value {
        return run(this, name, terms, keywords) ?? [];
      },
    }),
  ];
}
