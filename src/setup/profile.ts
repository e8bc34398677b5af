import type { Builtin, Library } from "../engine/builtin.ts";
import type { Hooks, Loader, Syntax, TextOptions } from "../engine/settings.ts";
import type { Value } from "../value/mod.ts";
import type { ValueRules } from "./expand.ts";
import type { LoadedLayer } from "./tree.ts";

/** How another tool, such as Ansible or j2cli, renders differently from inlay, beyond what options can express. */
export interface Profile {
  /** The tool's syntax, unless the user names one. */
  readonly syntax?: Syntax;
  /** The tool's defaults. The user's options win. */
  readonly options?: TextOptions;
  /** Gives the tool's built-ins, in place of the `standard` ones. */
  readonly library?: (standard: Library) => Library;
  readonly builtins?: readonly Builtin[];
  readonly globals?: ReadonlyMap<string, Value>;
  /** Wraps the loader that finds includes. */
  readonly includes?: (loader: Loader) => Loader;
  readonly hooks?: Hooks;
  /** Rearranges the layers of data that were read. The result has the lowest precedence first. */
  readonly arrange?: (layers: readonly LoadedLayer[]) => LoadedLayer[];
  /** A later layer replaces a top-level key whole, and does not merge with it. */
  readonly replaces?: boolean;
  /** How the templates within the data are rendered. */
  readonly values?: ValueRules;
}
