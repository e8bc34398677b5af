// The functions that read more than their arguments: the environment, files, datasources and other templates.
import { fail, ifPossible } from "../../../base.ts";
import type { Caller, Reach } from "../../../engine/builtin.ts";
import { doubt } from "../../../go/template/calls.ts";
import { EnvMap } from "../../../go/template/root.ts";
import { runNamed, runText } from "../../../go/template/named.ts";
import { YAML_WRITER } from "../../../go/sprig/helm.ts";
import { cleanPath, splitPath } from "../../../go/sprig/paths.ts";
import { parseGoJson } from "../../../go/stdlib/json.ts";
import type { Functions, Traits } from "../../../go/stdlib/signature.ts";
import { expandVariables } from "../../../go/sprig/defaults.ts";
import { trimSpace } from "../../../go/stdlib/text.ts";
import { decodeRaw } from "../../../text/encoding.ts";
import { compareText, type Value } from "../../../value/mod.ts";
import { datasourceAt, formatOf } from "../datasources.ts";
import type { Context } from "./context.ts";
import { toText } from "./conv.ts";

const ANY_VARIABLE: Traits = { reach: () => ({ env: () => true }) };
const NAMED_VARIABLE: Traits = {
  reach: ([name]) => ({ env: (variable) => name === undefined || [name, `${name}_FILE`].includes(variable) }),
};

export function envFunctions(context: Context): Functions {
  /** The variable, or failing that the text of the file that `NAME_FILE` names, as Docker's secrets are given. */
  function getenv({ env }: Caller, name: string): string {
    const path = env.get(`${name}_FILE`);
    if (env.get(name) || !path) return env.get(name) ?? "";
    const bytes = ifPossible(() => context.host.readFile(path));
    if (!bytes) doubt("the variable's _FILE names a file that cannot be read, so it counts as unset", "check the path");
    return bytes ? trimSpace(decodeRaw(bytes)) : "";
  }
  return {
    "env.Getenv getenv": ["any string...", function (name: Value, fallback: string = ""): string {
      return getenv(this, toText(name)) || fallback;
    }, NAMED_VARIABLE],
    "env.ExpandEnv": ["any", function (text: Value): string {
      return expandVariables(toText(text), (name) => getenv(this, name));
    }, ANY_VARIABLE],
    "env.HasEnv": ["any", function (name: Value): boolean {
      return this.env.get(toText(name)) !== undefined;
    }, NAMED_VARIABLE],
    "env.Env": ["", function (): Value {
      return new EnvMap(this.env);
    }, ANY_VARIABLE],
  };
}

export function sourceFunctions(context: Context): Functions {
  const { host, sources } = context;
  const value = (alias: string, within?: string): Value => sources.value(sources.find(alias, within));
  // With a second argument, the file's name is known only in the render.
  const reads: Traits = { reach: (args) => ({ load: () => sources.load(args.length === 1 ? args[0] : undefined) }) };
  const oldValues = new Map<string, Value>();

  /** In gomplate 0.5, every number of a JSON file is a float. */
  function oldValue(alias: string, within?: string): Value {
    const source = sources.find(alias, within);
    if (formatOf(source) !== "json" || within !== undefined) return sources.value(source);
    if (!oldValues.has(alias)) {
      oldValues.set(alias, parseGoJson(decodeRaw(sources.bytes(source)), `"${source.path}"`) ?? new Map());
    }
    return oldValues.get(alias)!;
  }

  return {
    datasource: ["string string?", context.isOld ? oldValue : value, reads],
    ds: ["string string?", value, reads],
    include: ["string string?", (alias: string, within?: string) => {
      const source = sources.find(alias, within);
      return source.scheme === "merge"
        ? YAML_WRITER.code.gomplateYaml(sources.value(source))
        : decodeRaw(sources.bytes(source));
    }, {
      reach: ([alias]) => ({
        load: async () => sources.mayMerge(alias) && await Promise.all([sources.load(alias), YAML_WRITER.load()]),
      }),
    }],
    datasourceExists: ["string", (alias: string) => sources.byAlias.has(alias)],
    datasourceReachable: ["string string?", (alias: string, within?: string) => {
      if (!sources.byAlias.has(alias)) return false;
      return sources.partsOf(sources.find(alias, within)).every((source) => {
        return ifPossible(() => (source.scheme === "file" && host.stat(source.path)) || sources.bytes(source)) !==
          undefined;
      });
    }],
    defineDatasource: ["string string", (alias: string, url: string) => {
      if (!sources.byAlias.has(alias)) sources.byAlias.set(alias, datasourceAt(url, host));
      return "";
    }],
    listDatasources: ["", () => [...sources.byAlias.keys()].sort(compareText)],
    "file.Read": ["any", (path: Value) => decodeRaw(host.readFile(toText(path)))],
    "file.ReadDir": ["any", (path: Value) => host.readDir(toText(path)).map(({ name }) => name)],
    "file.Exists": ["any", (path: Value) => host.stat(toText(path)) !== undefined],
    "file.IsDir": ["any", (path: Value) => host.stat(toText(path))?.kind === "folder"],
  };
}

export function templateFunctions(context: Context): Functions {
  const reach = (): Reach => ({ data: () => true, env: () => true });
  const dotOr = (caller: Caller, dot: Value | undefined): Value => dot === undefined ? context.root(caller) : dot;
  return {
    "tmpl.Exec": ["string any?", function (name: string, dot?: Value): Value {
      return runNamed(this, name, dotOr(this, dot));
    }, { reach }],
    "tmpl.Inline tpl": ["string any? any?", function (first: string, second?: Value, third?: Value): Value {
      if (typeof second === "string") return runText(this, second, dotOr(this, third), first);
      return third === undefined ? runText(this, first, dotOr(this, second)) : fail('"tpl" takes [NAME] TEXT [DOT]');
    }, { reach, runsText: true }],
    "tmpl.Path": ["", function (): string {
      return this.main.path ?? "";
    }],
    "tmpl.PathDir": ["", function (): string {
      return this.main.path === undefined ? "" : cleanPath(splitPath(this.main.path)[0]);
    }],
  };
}
