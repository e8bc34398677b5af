// gomplate's -d sources: JSON files that are read when a template first asks for them.
import { usageError } from "../../cli/arguments.ts";
import { didYouMean, fail, InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { jsonOfKind } from "../../syntax/go/functions.ts";
import type { Functions } from "../../syntax/go_stdlib/signature.ts";
import { decodeRaw } from "../../text/encoding.ts";
import type { Value } from "../../value/mod.ts";

/** A file, or a URL of some other scheme, which fails only when it is used. */
export type Datasource = { readonly path: string } | { readonly scheme: string };

export function parseDatasource(text: string, windows: boolean): [alias: string, source: Datasource] {
  const equals = text.indexOf("=");
  if (equals < 0) {
    if (text !== "" && !text.includes("/")) return [text.split(".")[0], { path: text }];
    throw usageError(`the datasource "${text}" needs an alias`, `write -d ALIAS=${text || "PATH"}`);
  }
  const [alias, place] = [text.slice(0, equals), text.slice(equals + 1)];
  const scheme = /^[a-z][a-z\d+.-]*(?=:)/i.exec(place)?.[0].toLowerCase();
  if (!scheme || (windows && scheme.length === 1)) return [alias, { path: place }];
  if (scheme !== "file") return [alias, { scheme }];
  try {
    const path = decodeURIComponent(/^file:(?:\/\/[^/?#]*)?([^?#]*)/i.exec(place)![1]);
    return [alias, { path: windows ? path.replace(/^\/(?=[a-z]:)/i, "") : path }];
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    throw usageError(`the URL of the datasource "${alias}" has a bad % escape`, "write a percent sign as %25");
  }
}

export function datasourceFunctions(sources: ReadonlyMap<string, Datasource>, host: Host): Functions {
  const loaded = new Map<string, Value>();
  function load(alias: string): Value {
    const source = sources.get(alias) ??
      fail(`no datasource is called "${alias}"`, didYouMean(alias, sources.keys()) ?? `add -d ${alias}=FILE.json`);
    if ("scheme" in source) {
      throw new InlayError("data", `the datasource "${alias}" must be a file, not a URL of "${source.scheme}:"`);
    }
    if (!/\.json$/i.test(source.path)) {
      throw new InlayError("data", `the datasource "${alias}" must end in .json, which "${source.path}" does not`);
    }
    return jsonOfKind("map", decodeRaw(host.readFile(source.path)), `"${source.path}"`);
  }
  return {
    datasource: ["string", (alias: string) => {
      if (!loaded.has(alias)) loaded.set(alias, load(alias));
      return loaded.get(alias)!;
    }],
  };
}
