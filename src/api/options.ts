import { ALL_BUILTINS } from "../builtins/all.ts";
import { libraryOf } from "../builtins/library.ts";
import { ESCAPE_MODES } from "../escape/modes.ts";
import type { Library } from "../engine/builtin.ts";
import { callJs, extensionsOf } from "../engine/js_values.ts";
import type { Loader, RenderOptions, Settings, Syntax as FrontEnd } from "../engine/settings.ts";
import { InlayError, type Source } from "../base.ts";
import { jinja } from "../syntax/jinja/jinja.ts";
import { withoutMark } from "../text/encoding.ts";
import { renderOptionsOf } from "./check.ts";
import { withoutDelimiters } from "./expression.ts";

/** A template language, as `@inlay/inlay/syntaxes` exports them. What else it holds is inlay's own affair. */
export interface Syntax {
  /** What `--syntax` calls it. */
  readonly name: string;
}

/** How templates are read and run. The options mirror the command's flags. */
export interface Options extends RenderOptions {
  /** What errors call the template. */
  name?: string;
  /** A syntax from `@inlay/inlay/syntaxes`; Jinja by default. */
  syntax?: Syntax;
  /** The source is one expression without delimiters, in Jinja, `go`, `replvar` or `expr`. */
  expression?: boolean;
  /** Text in the data is a template, as under `--expand`. The data must then be an object or a `Map` that you trust. */
  expand?: boolean;
  /** Renders as Ansible's `template` module does, which includes `expand`. */
  ansible?: boolean;
  /** More filters. Each gets the value and then the arguments, as ordinary JavaScript values; state their types. */
  filters?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** More tests, called as filters are. */
  tests?: Options["filters"];
  /** Values and functions that every template sees, below the data. */
  globals?: Readonly<Record<string, unknown>>;
  /** The source of each template that can be included, imported or extended, by name. */
  templates?: Readonly<Record<string, string>>;
  /** Gives the source of a template that `templates` lacks, or nothing. `from` names the template that asks. */
  loader?: (name: string, from: string) => string | null | undefined;
  /** The environment: what `env()` reads, and top-level names below the data. */
  env?: Readonly<Record<string, string | undefined>>;
  /** `steps` bounds the work of one render, for a template that is not trusted. */
  limits?: { steps?: number };
}

let standard: Library | undefined;

/** The engine's settings for checked `options`. Templates that they do not give are sought with `files`. */
export function settingsOf(options: Options, files?: Loader): Settings {
  const { syntax = jinja, escape = syntax.rules?.escape ?? "none", env, limits } = options as Options & {
    syntax?: FrontEnd;
  };
  const { builtins, globals } = extensionsOf(options);
  const base = syntax.isJinja ? standard ??= libraryOf(ALL_BUILTINS) : libraryOf([]);
  return {
    ...renderOptionsOf(options),
    syntax: options.expression ? withoutDelimiters(syntax) : syntax,
    globals,
    library: builtins.length > 0 ? libraryOf(builtins, base) : base,
    loader: options.templates || options.loader ? textLoader(options, files) : files,
    env: env && new Map(Object.entries(env).filter((entry): entry is [string, string] => entry[1] !== undefined)),
    escape,
    ...escape !== "none" && ESCAPE_MODES[escape],
    steps: limits?.steps,
    callJs,
  };
}

function textLoader({ templates = {}, loader }: Options, files: Loader | undefined): Loader {
  const known = new Map<string, Source & { given: string }>();
  return {
    explain: files?.explain,
    files: files?.files,
    load(name, from) {
      const given = Object.hasOwn(templates, name) ? templates[name] : loader?.(name, from.name);
      if (given === undefined || given === null) return files?.load(name, from);
      if (typeof given !== "string") throw new InlayError("usage", `the source of "${name}" is not a string`);
      if (known.get(name)?.given !== given) known.set(name, { name, given, text: withoutMark(given) });
      return known.get(name);
    },
  };
}
