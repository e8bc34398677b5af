// How Ansible reads and prints the text of a template.
import { InlayError, type Source } from "../../base.ts";
import { Bytes } from "../../builtins/python/bytes.ts";
import type { Ast } from "../../engine/ast.ts";
import type { Loader, Settings, Syntax, TextOptions } from "../../engine/settings.ts";
import { type HeaderOptions, readHeader } from "../../syntax/jinja/header.ts";
import { jinja } from "../../syntax/jinja/jinja.ts";
import { decodeRaw } from "../../text/encoding.ts";
import { collect, DictView, Range, str, Stream, type Value } from "../../value/mod.ts";
import { unencrypted } from "../project/encrypted.ts";
import { forgetAtEachBody, notePrinted } from "./exact_text.ts";
import { traceTypeNames } from "./type_names.ts";

export const TEXT_OPTIONS: TextOptions = { trimBlocks: true, keepTrailingNewline: false, newline: "lf" };

/** The value of `omit`. It means something only to a task's arguments. */
export const OMIT = "__omit_place_holder__";

/** A generator, a range or a view of a dict as the list of its items; any other value as it is. */
export function unrolled(value: Value): Value {
  return value instanceof Stream || value instanceof Range || value instanceof DictView
    ? collect(value.iterate())
    : value;
}

/** The text that a tag prints for `value`. Unlike Jinja2, Ansible prints nothing for None. */
export function show(value: Value): string {
  notePrinted(value);
  if (value instanceof Bytes) return decodeRaw(value.bytes);
  return value === null ? "" : str(unrolled(value));
}

/** `text`, padded so that it ends in at least as many line ends as `template` does. */
export function withLastNewlines(text: string, template: Source, newline = "\n"): string {
  const count = (within: string): number => {
    let start = within.length;
    while (within[start - 1] === "\n") start--;
    return within.length - start;
  };
  return text + newline.repeat(Math.max(0, count(template.text) - count(text)));
}

/** Checks a whole output for `omit`, and restores the template's final line ends, as Ansible does. */
export function finish(text: string, template: Source, options: TextOptions): string {
  if ("folder" in template) return text;
  if (text.includes(OMIT)) {
    throw new InlayError("render", `the result of "${template.name}" holds the value of "omit"`, {
      hint: "omit leaves out a task's argument, and nothing in a file: test for it, or give another default",
    });
  }
  const isCrlf = readHeader(template, 0, options)[0].newline === "crlf";
  return withLastNewlines(text, template, isCrlf ? "\r\n" : "\n");
}

/** An included file. A `#jinja2:` line counts only in the main template, and then for all that it includes. */
interface Included extends Source {
  readonly main: Source;
}

export const mainOf = (source: Source): Source => (source as Included).main ?? source;

/** A template that the `template` lookup renders. Its result is a value, not an output file. */
export interface LookedUp extends Source {
  /** Where its includes are looked for first. */
  readonly folder: string;
}

/** Wraps `loader` so that each included file knows its main template, whose `#jinja2:` options it is parsed with. */
export function inheritingHeaders(loader: Loader): Loader {
  const known = new WeakMap<Source, Map<string, Included>>();
  return {
    explain: loader.explain,
    files: loader.files,
    load(name, from, ahead) {
      const main = mainOf(from);
      const { folder = "" } = main as LookedUp;
      const beside = folder && loader.files!.resolve(name, folder);
      const isBeside = beside && loader.files!.allows(beside) && loader.files!.kindOf(beside) === "file";
      const source = loader.load(isBeside ? beside : name, from, ahead);
      if (!source) return undefined;
      const header = `${/^#jinja2:.*/.exec(main.text)?.[0]}\n${folder}`;
      if (!known.has(source)) known.set(source, new Map());
      const versions = known.get(source)!;
      if (!versions.has(header)) versions.set(header, { ...source, main });
      return versions.get(header);
    },
  };
}

/** Parses Jinja, and adjusts the AST for `ExactText` and `type_debug`. */
export function parseForAnsible(source: Source, settings: Settings): Ast {
  const ast = jinja.parse(unencrypted(source), settings);
  if (/end(?:macro|set|call)/.test(source.text)) forgetAtEachBody(ast);
  if (source.text.includes("type_debug")) traceTypeNames(ast);
  return ast;
}

export const templateSyntax: Syntax = {
  ...jinja,
  parse(source, settings) {
    if (mainOf(source) === source) return parseForAnsible(source, settings);
    const options: HeaderOptions = { ...readHeader(mainOf(source), 0, settings)[0], header: false };
    return parseForAnsible(source, { ...settings, ...options });
  },
};
