import type { InlayError, Source, Warning } from "../base.ts";
import type { Edit } from "../data/defines.ts";
import type { KeyPath } from "../data/path.ts";
import type { Builtin, Library } from "../engine/builtin.ts";
import type { Loader, RenderOptions, Settings, Syntax } from "../engine/settings.ts";
import type { DataOptions } from "../sources/context.ts";
import type { Dict, Value } from "../value/mod.ts";
import type { ValueRules } from "../setup/expand.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import type { Input, Inputs } from "./inputs.ts";

/** One template or folder of them, and where the result goes: stdout if nowhere else. */
export interface Task {
  readonly input: Input;
  readonly output?: string;
}

/** A layer of the data tree: a source to read, or a mapping at hand. */
export type Layer =
  | { readonly source: string; readonly under?: KeyPath; readonly optional?: boolean }
  | { readonly label: string; readonly value: Dict };

export type DumpFormat = "json" | "yaml" | "toml" | "env";

/** What to show instead of rendering. */
export type Inspection =
  | { readonly show: "variables" }
  | { readonly show: "data"; readonly format: DumpFormat }
  | { readonly show: "origin"; readonly path: KeyPath };

/** How a profile reads its data, where that differs from inlay's way. */
export interface DataRules {
  /** The layers to read before the job's own. */
  before(inputs: Inputs): Layer[];
  /** The part of a file's text that is data. */
  clean(text: string): string;
  /** Has the last word on the layers that were read. */
  arrange(layers: LoadedLayer[], warn: (warning: Warning) => void): LoadedLayer[];
  /** A later layer replaces a top-level key whole, and does not merge with it. */
  readonly replaces: boolean;
  readonly values: ValueRules;
}

/** How a replaced tool differs from inlay, beyond what options can say. */
export interface Profile {
  /** Replaces the usual search for includes. */
  readonly loader?: (inputs: Inputs, task: Task) => Loader | undefined;
  /** In place of the standard built-ins. */
  readonly library?: Library;
  /** These win over the library's of the same name. */
  readonly builtins?: readonly Builtin[];
  readonly globals?: ReadonlyMap<string, Value>;
  readonly data?: DataRules;
  /** These win over the engine's usual settings. */
  readonly settings?: Partial<Settings>;
  /** Has the last word on each rendered text. */
  readonly finish?: (text: string, template: Source) => string;
}

/** A plain description of one run. The options for reading data, which it extends, go to each reader as they are. */
export interface Job extends Omit<DataOptions, "env" | "isNamed" | "warn" | "whenUsed"> {
  tasks: Task[];

  /** Where the environment's names rank against the layers. `apart` keeps it for `env()` alone. */
  environment: "below" | "above" | "apart" | "hidden";
  layers: Layer[];
  edits: Edit[];
  /** Text in data files is a template. */
  expand?: boolean;
  /** Resolve the tags in the environment and in plain edits. */
  tags?: boolean;
  /** The paths of modules that add built-ins and data. */
  plugins?: string[];
  /** Which of the names that a template needs are asked for. None if absent. */
  prompt?: "missing" | "always";
  /** A JSON file: the last layer, and where typed answers are stored. */
  answers?: string;

  /** Jinja if absent. */
  syntax?: () => Promise<Syntax>;
  /** These go to the engine as they are. */
  options: RenderOptions;
  /** The seconds that all the renders of a run may take together. */
  timeout?: number;
  includeDirs: string[];
  profile?: Profile;

  /** The head of a Jinja loop. Each task is rendered once for each of its items, and the task's output is a template. */
  loop?: string;
  /** The names within a folder are templates. */
  renderNames?: boolean;
  /** A result that is only white space makes no file. */
  skipEmpty?: boolean;
  /** The endings that make a file in a folder a template. */
  extensions?: string[];
  exclude: string[];
  mode?: number;
  /** `USER[:GROUP]`. */
  owner?: string;
  ifChanged?: boolean;
  makeParents?: boolean;
  validate?: "json" | "yaml" | "toml";
  /** A command line, with `%s` for the file that it is to judge. */
  validateWith?: string;
  depfile?: string;
  /** The targets of the depfile's rule, in place of the outputs. */
  depfileTargets?: string[];
  depfileFor?: "make" | "ninja";
  /** Either of these two stops anything from being written. */
  check?: boolean;
  diff?: boolean;

  inspect?: Inspection;
  /** The template that a command line names though it only shows data. It may tell where more data lies. */
  unusedTemplate?: Input;
  watch?: boolean;
  /** A program and its arguments, to run after success. */
  exec?: string[];
}

export function newJob(settings: Partial<Job> = {}): Job {
  return {
    tasks: [],
    environment: "below",
    layers: [],
    edits: [],
    options: {},
    includeDirs: [],
    exclude: [],
    ...settings,
  };
}

/** How a job speaks to whoever runs it. A failure that ends the job is thrown instead. */
export interface Reporter {
  error(error: InlayError): void;
  warn(warning: Warning): void;
  /** News that is shown unless the user asked for quiet. */
  notice(text: string): void;
  /** Shown only on request. */
  detail(text: string): void;
  progress(done: number, total: number): void;
}

export const TEMPLATE_EXTENSIONS: readonly string[] = [".j2", ".jinja", ".jinja2", ".tpl"];

/** The first of `endings` that `name` has, in any letter case. */
export function templateEnding(name: string, endings = TEMPLATE_EXTENSIONS): string | undefined {
  return endings.find((each) => name.length > each.length && name.toLowerCase().endsWith(each.toLowerCase()));
}
