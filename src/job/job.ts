import type { InlayError, Source, Warning } from "../base.ts";
import type { Edit } from "../data/defines.ts";
import type { KeyPath } from "../data/path.ts";
import type { Loader, RenderOptions, Syntax, Variables } from "../engine/settings.ts";
import type { Profile } from "../setup/profile.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import type { DataOptions } from "../sources/context.ts";
import type { Dict, Value } from "../value/mod.ts";
import type { Input, Inputs } from "./inputs.ts";

/** One template or folder of templates, and its output path. Without `output`, the result goes to stdout. */
export interface Task {
  readonly input: Input;
  readonly output?: string;
}

/** A layer of the data tree: a source to read, or a mapping in memory. */
export type Layer =
  | { readonly source: string; readonly under?: KeyPath; readonly optional?: boolean }
  | { readonly label: string; readonly value: Dict };

/** Whether a layer's source starts like a URL or a tag. One letter before the colon is a drive of Windows. */
export function hasScheme(source: string): boolean {
  return /^\w{3,}:/.test(source);
}

export type DumpFormat = "json" | "yaml" | "toml" | "env";

/** A report to show instead of rendering. */
export type Inspection =
  | { readonly show: "variables" }
  | { readonly show: "data"; readonly format: DumpFormat }
  | { readonly show: "origin"; readonly path: KeyPath };

/** Reads layers concurrently, and returns the loaded layers in order. */
export type LoadLayers = (layers: readonly Layer[]) => Promise<LoadedLayer[]>;

/** The loop of a job that is rendered for each host of an inventory. */
export const EACH_HOST = "inventory_hostname in ansible_play_hosts";

/** A profile, with the hooks that need files. */
export interface JobProfile extends Profile {
  /** Replaces the usual search for includes. */
  readonly loader?: (inputs: Inputs, task: Task) => Loader | undefined;
  /** Reads the job's layers, and those that the profile adds to them. */
  readonly layers?: (load: LoadLayers, inputs: Inputs, reporter: Reporter) => Promise<LoadedLayer[]>;
  /**
   * Set if the profile supplies the job's loop, as Ansible does for hosts. `names` holds the current item. Templates
   * see the item's layers, and no loop variables.
   */
  readonly items?: {
    layers(ofJob: readonly LoadedLayer[], names: Variables): LoadedLayer[];
    /** Describes the item, for an error. */
    describe(names: Variables): string;
  };
  /** Extracts the data from the text of a data file. */
  readonly dataText?: (file: Source) => string;
  /** Changes the data that `--dump` is about to print, in which each template is still a stand-in. */
  readonly dumped?: (value: Value, warn: (warning: Warning) => void) => Value;
}

/** A plain description of one run. The options for reading data, which it extends, go to each reader as they are. */
export interface Job extends Omit<DataOptions, "env" | "isNamed" | "onFormat" | "warn" | "whenUsed"> {
  tasks: Task[];

  /** The environment's precedence against the layers. With `apart`, only `env()` reads it. */
  environment: "below" | "above" | "apart" | "hidden";
  layers: Layer[];
  edits: Edit[];
  /** `format` comes from a profile and not from `-f`, so it does not override the name of a table or an XML file. */
  formatIsImplied?: boolean;
  /** Text in data files is a template. */
  expand?: boolean;
  /** Resolve the tags in the environment and in plain edits. */
  tags?: boolean;
  /** The paths of modules that add built-ins and data. */
  plugins?: string[];
  /** The path of a JSON Schema, which types the data and checks it. */
  schema?: string;
  /** Which of the names that a template needs are asked for at the terminal. Without this, none are. */
  prompt?: "missing" | "always";
  /** A JSON file: the last layer, and where typed answers are stored. */
  answers?: string;

  /** Loads the syntax. Jinja if absent. */
  syntax?: () => Promise<Syntax>;
  /** The options that are passed to the engine unchanged. */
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

  /** The head of a Jinja loop. Each task is rendered once for each item, and its output path is a template. */
  loop?: string;
  /** A variable of the loop, whose mapping is laid over the data for each item. */
  spread?: string;
  /** The file and folder names within a template folder are templates too. */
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
  /** A command that validates each output, with `%s` for the file's path. */
  validateWith?: string;
  depfile?: string;
  /** The targets of the depfile's rule, in place of the outputs. */
  depfileTargets?: string[];
  depfileFor?: "make" | "ninja";
  /** With `check` or `diff`, nothing is written. */
  check?: boolean;
  diff?: boolean;

  inspect?: Inspection;
  /** The templates are only checked for mistakes. */
  lint?: boolean;
  /** A template that is named but not rendered, as under `--dump`. Its location may lead to more data, as in a role. */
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

/** Receives a job's errors, warnings and progress. A failure that ends the job is thrown instead. */
export interface Reporter {
  error(error: InlayError): void;
  warn(warning: Warning): void;
  /** Under `-Werror`, an error if there has been a fatal warning since the last call. */
  takeFatal?(): InlayError | undefined;
  /** An input has changed, so a warning that fails the run is to be printed again. */
  forgetFailures?(): void;
  /** Shows a status message, unless the user gave `--quiet`. */
  notice(text: string): void;
  /** Shows a message only under `--verbose`. */
  detail(text: string): void;
  /** `stage` names what has been done to the `done` files, such as "written". Absent while rendering. */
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
