// From options and a profile to the engine's settings. The command, the drop-ins and the library all come through here.
import { GROUPS } from "../builtins/groups.ts";
import { lazyLibrary, libraryOf } from "../builtins/library.ts";
import type { Builtin, Library } from "../engine/builtin.ts";
import type { Facilities, Loader, RenderOptions, Settings, Syntax } from "../engine/settings.ts";
import type { ESCAPE_MODES } from "../escape/modes.ts";
import { jinja } from "../syntax/jinja/jinja.ts";
import type { Value } from "../value/mod.ts";
import type { Profile } from "./profile.ts";

/** Jinja's filters, tests, functions and methods, and inlay's. Each group is imported when a template names a member. */
export const STANDARD = lazyLibrary(GROUPS);

/** The user's options, and the modules that only the caller can load. */
export interface Choices extends Facilities {
  readonly options: RenderOptions;
  readonly syntax?: Syntax;
  readonly profile?: Profile;
  /** In place of `STANDARD`, for a caller that cannot wait for an import. */
  readonly standard?: Library;
  /** Needed only where `escapeOf` names a language. */
  readonly escapeModes?: typeof ESCAPE_MODES;
}

/** Built-ins and globals from a plug-in, from a caller of the library, or from a profile. */
export interface Additions {
  readonly builtins?: readonly Builtin[];
  readonly globals?: ReadonlyMap<string, Value>;
}

export function escapeOf({ options, syntax }: Choices): NonNullable<RenderOptions["escape"]> {
  return options.escape ?? syntax?.rules?.escape ?? "none";
}

export function settingsOf(choices: Choices): Settings {
  const { options, profile = {}, syntax = profile.syntax ?? jinja, standard, escapeModes, ...rest } = choices;
  const escape = escapeOf(choices);
  const library = syntax.isJinja ? standard ?? STANDARD : libraryOf([]);
  return withAdditions({
    ...rest,
    ...profile.options,
    ...options,
    ...profile.hooks,
    ...escape !== "none" && escapeModes![escape],
    escape,
    syntax,
    library: profile.library?.(library) ?? library,
  }, profile);
}

/** `settings` with more built-ins and globals, which win over those of the same name. */
export function withAdditions(settings: Settings, { builtins, globals }: Additions): Settings {
  return {
    ...settings,
    library: builtins?.length ? libraryOf(builtins, settings.library) : settings.library,
    globals: globals?.size ? new Map([...settings.globals ?? [], ...globals]) : settings.globals,
  };
}

/** `settings` for templates that find their includes with `loader`. */
export function withLoader(settings: Settings, loader: Loader | undefined, profile: Profile = {}): Settings {
  return { ...settings, loader: loader && (profile.includes?.(loader) ?? loader) };
}

/** `settings` for plain Jinja with its usual delimiters, in which the head of `--for` is written under any syntax. */
export function asJinja(settings: Settings): Settings {
  const { syntax, library, loader, globals, undefined: mode, env, fixedTime, warn } = settings;
  const facilities: Facilities = { env, fixedTime, warn };
  return {
    ...facilities,
    syntax: jinja,
    library: syntax.isJinja ? library : STANDARD,
    loader,
    globals,
    undefined: mode,
  };
}
