import type { InlayError, Warning } from "../base.ts";
import type { Edit } from "../data/defines.ts";
import type { KeyPath } from "../data/path.ts";
import type { Loader, RenderOptions, Syntax, Variables } from "../engine/settings.ts";
import type { Profile } from "../setup/profile.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import type { DataOptions } from "../sources/context.ts";
import type { Dict } from "../value/mod.ts";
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

/** Reads layers together, and gives one result for each. */
export type LoadLayers = (layers: readonly Layer[]) => Promise<LoadedLayer[]>;

/** The loop of a job that is rendered for each host of an inventory. */
export const EACH_HOST = "inventory_hostname in ansible_play_hosts";

/** A profile, with the hooks that need files. */
export interface JobProfile extends Profile {
  /** Replaces the usual search for includes. */
  readonly loader?: (inputs: Inputs, task: Task) => Loader | undefined;
  /** Reads the job's layers, and those that the profile adds to them. */
  readonly layers?: (load: LoadLayers, inputs: Inputs, reporter: Reporter) => Promise<LoadedLayer[]>;
  /** Set if the job's loop is the profile's own. `names` show the item. Templates see its layers, and no loop. */
  readonly items?: {
    layers(ofJob: readonly LoadedLayer[], names: Variables): LoadedLayer[];
    /** Words that tell the item in an error. */
    describe(names: Variables): string;
  };
  /** The part of a data file's text that is data. */
  readonly dataText?: (text: string) => string;
}

/** A plain description of one run. The options for reading data, which it extends, go to each reader as they are. */
export interface Job extends Omit<DataOptions, "env" | "isNamed" | "onFormat" | "warn" | "whenUsed"> {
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
  /** The path of a JSON Schema, which types the data and checks it. */
  schema?: string;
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
  /** Files that run before each template. The text of those in `imacros` is dropped. */
  include?: string[];
  imacros?: string[];
  /** Each output gets `#line` directives. */
  lineMarkers?: boolean;
  /** Nothing is written. Each line is printed after the place that wrote it. */
  blame?: boolean;
  profile?: JobProfile;

  /** The head of a Jinja loop. Each task is rendered once for each of its items, and the task's output is a template. */
  loop?: string;
  /** A variable of the loop, whose mapping is laid over the data for each item. */
  spread?: string;
  /** The names within a folder are templates. */
  renderNames?: boolean;
  /** A result that is only white space makes no file. */
  skipEmpty?: boolean;
  /** The endings that make a file in a folder a template. */
  extensions?: string[];
  /** Every other text file in a folder is a template too, and keeps its name. */
  rendersAllText?: boolean;
  exclude: string[];
  /** Remove the outputs of an earlier run that this one no longer makes. */
  prune?: boolean;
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
  /** The templates are only checked for mistakes. */
  lint?: boolean;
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
  /** The failure that the warnings since the last call amount to under `-Werror`, if any. */
  takeFatal?(): InlayError | undefined;
  /** News that is shown unless the user asked for quiet. */
  notice(text: string): void;
  /** Shown only on request. */
  detail(text: string): void;
  /** `stage` says what has been done to so many files, where that is not the render. */
  progress(done: number, total: number, stage?: string): void;
}

/** Ends the job if a warning counts as an error. Call it before anything is written or run. */
export function stopIfFatal(reporter: Reporter): void {
  const failure = reporter.takeFatal?.();
  if (failure) throw failure;
}

export const TEMPLATE_EXTENSIONS: readonly string[] = [".j2", ".jinja", ".jinja2", ".tpl"];

/** The first of `endings` that `name` has, in any letter case. */
export function templateEnding(name: string, endings = TEMPLATE_EXTENSIONS): string | undefined {
  return endings.find((each) => name.length > each.length && name.toLowerCase().endsWith(each.toLowerCase()));
}
