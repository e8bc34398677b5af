// gomplate's -d sources, which are read when a template first asks for them.
import { usageError } from "../../cli/arguments.ts";
import { didYouMean, fail, ifPossible, InlayError, type Warning } from "../../base.ts";
import { type FormatName, formatOfPath, formatOfType } from "../../data/formats/table.ts";
import { refuseWorkbook } from "../../data/formats/workbook.ts";
import { mergeAll } from "../../data/merge.ts";
import { describe } from "../../go/stdlib/values.ts";
import type { Host } from "../../host/host.ts";
import { decodeData, decodeRaw, encodeText } from "../../text/encoding.ts";
import { Deferred, type Dict, isDict, resolvedOnRead, type Value, withDeferred } from "../../value/mod.ts";
import { readRows } from "./csv.ts";
import { FORMATS } from "./formats.ts";
import { withTextKeys } from "./functions/data.ts";
import { aliasOf } from "./settings.ts";

export interface Datasource {
  /** Only `file`, `env`, `stdin` and `merge` can be read. Any other fails when it is used. */
  readonly scheme: string;
  /** The path, the variable's name, or the sources to merge with `|` between. */
  readonly path: string;
  /** The content type that `?type=` gives. */
  readonly type?: string;
}

/** The path of a `file:` URL. Any other text is a path as it is. */
export function pathOfUrl(place: string, host: Host): string {
  const [, encoded] = /^file:(?:\/\/[^/?#]*)?([^?#]*)/i.exec(place) ?? [];
  if (encoded === undefined) return place;
  try {
    const path = decodeURIComponent(encoded);
    return host.os === "windows" ? path.replace(/^\/(?=[a-z]:)/i, "") : path;
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    throw usageError(`the URL "${place}" has a bad % escape`, "write a percent sign as %25");
  }
}

export function datasourceAt(url: string, host: Host): Datasource {
  if (/^merge:/i.test(url)) return { scheme: "merge", path: url.slice("merge:".length) };
  const [, place, type] = /^(.*?)(?:\?type=([^&#]*).*)?$/s.exec(url)!;
  const written = /^[a-z][a-z\d+.-]*(?=:)/i.exec(place)?.[0].toLowerCase();
  const scheme = place === "-"
    ? "stdin"
    : !written || (host.os === "windows" && written.length === 1)
    ? "file"
    : written;
  const path = scheme === "file" ? pathOfUrl(place, host) : place.replace(/^[^:]*:\/*/, "");
  return { scheme, path, type: type?.replace(/%2f/gi, "/").replace(/%2b/gi, "+") };
}

export function parseDatasource(text: string, host: Host): [alias: string, source: Datasource] {
  const alias = aliasOf(text);
  if (text.includes("=")) return [alias, datasourceAt(text.slice(alias.length + 1), host)];
  if (text !== "" && !text.includes("/")) return [alias, { scheme: "file", path: text }];
  throw usageError(`the datasource "${text}" needs an alias`, `write -d ALIAS=${text || "PATH"}`);
}

/** The format of a source. Plain text has none. */
export function formatOf({ scheme, path, type }: Datasource): FormatName | undefined {
  if (type === undefined) return scheme === "env" || scheme === "merge" ? undefined : formatOfPath(path);
  if (type === "text/plain") return undefined;
  return type === "application/x-env" ? "env" : formatOfType(type) ?? fail(`cannot read data of the type "${type}"`);
}

function checkScheme({ scheme }: Datasource): void {
  if (["file", "env", "stdin", "merge"].includes(scheme)) return;
  throw new InlayError("data", `inlay does not have gomplate's datasources of the kind "${scheme}:"`, {
    hint: "use a file, env:, stdin: or merge:, or fetch the data with inlay --syntax go -d",
  });
}

/** The datasources of one call. */
export class Datasources {
  /** Those of the flags, and those that the templates have defined. */
  byAlias: Map<string, Datasource>;
  readonly #values = new Map<string, Value>();

  constructor(
    readonly given: ReadonlyMap<string, Datasource>,
    readonly host: Host,
    readonly warn: (warning: Warning) => void,
  ) {
    this.byAlias = new Map(given);
  }

  /** Loads the reader of the source that a flag calls `alias`. If its format is not known yet, loads all readers. */
  async load(alias: string | undefined): Promise<void> {
    const source = alias === undefined ? undefined : this.given.get(alias);
    const formats = source && source.scheme !== "merge" ? [ifPossible(() => formatOf(source))] : Object.keys(FORMATS);
    await Promise.all(formats.map((format) => format && FORMATS[format].load()));
  }

  /** The source called `alias`, or the file `within` it if it is a folder. */
  find(alias: string, within?: string): Datasource {
    const { byAlias, host } = this;
    const source = byAlias.get(alias) ?? (/^\w{3,}:/.test(alias) ? datasourceAt(alias, host) : undefined) ??
      fail(`no datasource is called "${alias}"`, didYouMean(alias, byAlias.keys()) ?? `add -d ${alias}=FILE`);
    checkScheme(source);
    if (within === undefined) return source;
    if (source.scheme === "merge") fail("a merge: datasource has no files within it");
    const { path, type = source.type } = datasourceAt(`./${within}`, host);
    return { ...source, path: host.paths.join(source.path, path), type };
  }

  /** Whether `alias` may name a `merge:` source. It is `undefined` where the template computes it. */
  mayMerge(alias: string | undefined): boolean {
    return (this.given.get(alias ?? "")?.scheme ?? "merge") === "merge";
  }

  /** The sources that a `merge:` source is made of, each named by an alias or a URL; or else the source itself. */
  partsOf(source: Datasource, within: readonly Datasource[] = []): Datasource[] {
    checkScheme(source);
    if (source.scheme !== "merge") return [source];
    if (within.includes(source)) fail("a merge: datasource is one of its own parts");
    const names = source.path.split("|");
    if (names.length < 2 || names.includes("")) {
      fail("a merge: datasource needs at least two parts", "write merge:FIRST|SECOND");
    }
    const parts = names.map((name) => this.byAlias.get(name) ?? datasourceAt(name, this.host));
    // A repeated part would change nothing, so it is read once.
    return [...new Set(parts.flatMap((part) => this.partsOf(part, [...within, source])))];
  }

  /** The first part wins. Maps are merged deeply. */
  #merged(source: Datasource): Value {
    const layers = this.partsOf(source).map((part) => {
      const value = this.value(part);
      if (isDict(value)) return withDeferred(value) as Dict;
      throw new InlayError(
        "data",
        `"${part.path || part.scheme}" holds ${describe(value)}, and only maps can be merged`,
      );
    });
    return resolvedOnRead(mergeAll(layers.reverse()));
  }

  bytes({ scheme, path }: Datasource): Uint8Array {
    if (scheme === "stdin") return this.host.readStdin();
    if (scheme === "file") return this.host.readFile(path);
    return encodeText(this.host.variable(path) ?? fail(`the variable "${path}" of a datasource is not set`));
  }

  /** What a source holds: its data, its text if it has no format, or the names in it if it is a folder. */
  value(source: Datasource): Value {
    // A merge is not cached, since `defineDatasource` may give its aliases other sources in each render.
    if (source.scheme === "merge") return this.#merged(source);
    const key = JSON.stringify(source);
    if (!this.#values.has(key)) this.#values.set(key, this.#read(source));
    return this.#values.get(key)!;
  }

  #read(source: Datasource): Value {
    const { host, warn } = this;
    const name = source.scheme === "file" ? source.path : `<${source.scheme}>`;
    if (source.scheme === "file" && host.stat(name)?.kind === "folder") {
      return host.readDir(name).map(({ name }) => name);
    }
    const format = formatOf(source);
    const bytes = this.bytes(source);
    if (!format) return decodeRaw(bytes);
    if (format === "csv") return readRows(decodeData(bytes, name), ",", `"${name}"`);
    refuseWorkbook(bytes, name, true);
    const { decode, read } = FORMATS[format].code;
    const text = decode(bytes, name, undefined, warn);
    const options = { warn, env: { get: host.variable }, whenUsed: (use: () => Value) => new Deferred(use) };
    return resolvedOnRead(withTextKeys(read({ name, text, secret: true }, options) ?? new Map()));
  }
}
