// The templates that gomplate's flags name. Each is read once, before the first pass.
import type { Source } from "../../base.ts";
import { usageError } from "../../cli/arguments.ts";
import type { Host } from "../../host/host.ts";
import { globTest } from "../../job/render/glob.ts";
import { cleanPath } from "../../go/sprig/paths.ts";
import { decodeRaw } from "../../text/encoding.ts";
import { pathOfUrl } from "./datasources.ts";
import type { Options } from "./options.ts";

export interface Template {
  readonly input: Source;
  /** The permissions that a new output takes. */
  readonly mode: number;
  /** For a file of --input-dir, its path within that, with "/" between the names. */
  readonly relative?: string;
}

const IGNORE_FILE = ".gomplateignore";
const USUAL_MODE = 0o644;

function read(path: string, host: Host): Template {
  if (path === "-") return { input: { name: "<stdin>", text: decodeRaw(host.readStdin()) }, mode: USUAL_MODE };
  const text = decodeRaw(host.readFile(path));
  const info = host.stat(path);
  return { input: { name: path, text, path }, mode: info?.kind === "file" ? info.mode & 0o777 : USUAL_MODE };
}

/** Whether a pattern leaves a path out or, with `!`, takes it back in. It gives nothing for one that it does not match. */
type Rule = (relative: string, isFolder: boolean) => boolean | undefined;

/** A pattern as in .gitignore, for the paths that start with `prefix`. A job's own globs cannot take a path back in. */
function ruleOf(line: string, prefix = ""): Rule {
  const pattern = line.replace(/^!/, "").replace(/[{}]/g, "\\$&");
  const matches = globTest(/\/./.test(pattern) ? pattern.replace(/\/\*\*$/, "/**/*") : `**/${pattern}`);
  return (relative, isFolder) => {
    return (isFolder || !line.endsWith("/")) && matches(relative.slice(prefix.length)) ? line[0] !== "!" : undefined;
  };
}

function readFolder(folder: string, { excludes, includes, outputDir }: Options, host: Host): Template[] {
  const [given, wanted] = [excludes, includes].map((lines) => lines.map((line) => ruleOf(line)));
  const target = outputDir !== undefined && host.stat(outputDir) && host.realPath(outputDir);

  function walk(prefix: string, outer: Rule[], allAreWanted: boolean): Template[] {
    const here = host.paths.join(folder, prefix);
    const names = host.readDir(here).map(({ name }) => name);
    const lines = names.includes(IGNORE_FILE) ? read(host.paths.join(here, IGNORE_FILE), host).input.text : "";
    const own = lines.split("\n").map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
    const rules = [...outer, ...own.map((line) => ruleOf(line, prefix))];
    return names.flatMap((name) => {
      const [path, relative] = [host.paths.join(here, name), prefix + name];
      const isFolder = host.stat(path)?.kind === "folder";
      const verdict = (list: Rule[]): boolean | undefined =>
        list.reduce<boolean | undefined>((before, rule) => rule(relative, isFolder) ?? before, undefined);
      if (verdict([...rules, ...given])) return [];
      const isWanted = verdict(wanted) ?? allAreWanted;
      if (isFolder) return host.realPath(path) === target ? [] : walk(`${relative}/`, rules, isWanted);
      return isWanted ? [{ ...read(path, host), relative }] : [];
    });
  }
  return walk("", [], includes.length === 0);
}

/** The templates to render. */
export function readTemplates(options: Options, host: Host): Template[] {
  const { text, inputDir, files } = options;
  if (text !== undefined) return [{ input: { name: "<arg>", text }, mode: USUAL_MODE }];
  if (inputDir !== undefined) return readFolder(inputDir, options, host);
  return (files.length > 0 ? files : ["-"]).map((path) => read(path, host));
}

/** The templates of -t, in the order of their names. A file of a folder is called `ALIAS/FILE`. */
export function readNested({ templates }: Options, host: Host): Map<string, Source> {
  const entries = templates.flatMap((text): [string, Source][] => {
    const [, alias = text, place] = /^(?:([^=]*)=)?(.*)/s.exec(text)!;
    const [, scheme] = /^(?!file:)([a-z][a-z\d+.-]+):\/\//i.exec(place) ?? [];
    if (scheme && !host.stat(place)) {
      throw usageError(`inlay does not have gomplate's templates of the kind "${scheme}:"`, "name a file or a folder");
    }
    const path = pathOfUrl(place, host);
    if (host.stat(path)?.kind !== "folder") return [[alias, read(path, host).input]];
    return host.readDir(path).flatMap(({ name }) => {
      const file = host.paths.join(path, name);
      return host.stat(file)?.kind === "folder" ? [] : [[cleanPath(`${alias}/${name}`), read(file, host).input]];
    });
  });
  return new Map(entries.sort(([a], [b]) => a < b ? -1 : Number(a > b)));
}
