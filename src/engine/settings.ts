import type { Source, Span, Warning } from "../base.ts";
import type { Escaper, UndefinedMode, Value } from "../value/mod.ts";
import type { Ast, Expr, NodeOf } from "./ast.ts";
import type { Caller, Environment, EscapeMode, Files, Keywords, Library } from "./builtin.ts";
import type { PlacingMode } from "./placeholders.ts";

/** The allowed values of each option that has a fixed set of values. */
export const CHOICES = {
  undefined: ["error", "empty", "chain", "keep"],
  escape: ["none", "html", "json", "yaml", "shell"],
  newline: ["keep", "lf", "crlf"],
} as const;

/** How template text is read. Apart from `newline`, these are Jinja's. */
export interface TextOptions {
  /** Drop the first line end after a `{% %}` tag or a comment. */
  trimBlocks?: boolean;
  /** Drop the white space between the start of a line and a `{% %}` tag or a comment. */
  lstripBlocks?: boolean;
  /** In place of `{%`. */
  blockStart?: string;
  /** In place of `%}`. */
  blockEnd?: string;
  /** In place of `{{`. */
  variableStart?: string;
  /** In place of `}}`. */
  variableEnd?: string;
  /** In place of `{#`. */
  commentStart?: string;
  /** In place of `#}`. */
  commentEnd?: string;
  /** A line that starts with this is a statement. */
  lineStatementPrefix?: string;
  /** This prefix starts a comment that runs to the end of the line. */
  lineCommentPrefix?: string;
  /** `false` drops the last line end of each template, as stock Jinja2 does. */
  keepTrailingNewline?: boolean;
  /** The line ends of the template's text; `keep` by default. */
  newline?: "keep" | "lf" | "crlf";
}

/** The options that affect a template's output. The command's flags and the library's options set the same fields. */
export interface RenderOptions extends TextOptions {
  /** The effect of using an undefined name; `error` by default. */
  undefined?: "error" | "empty" | "chain" | "keep";
  /** The language in which each printed value is written as one safe literal. */
  escape?: "none" | "html" | "json" | "yaml" | "shell";
  /** Later lines of a printed value or an include take the indentation of the tag's line. */
  autoIndent?: boolean;
}

/** A piece of a template as it is written. */
export interface Part {
  /** `text` for literal text; for a tag, its kind, such as `expression`, `statement` or `comment`. */
  readonly kind: string;
  /** The literal text, or what stands between the tag's delimiters. */
  readonly text: string;
  /** The name in a tag of the `interpolate` syntax. */
  readonly name?: string;
  /** The default in a tag of the `interpolate` syntax, if it has one. */
  readonly default?: string;
  /** The tags directly inside a tag of the `templatestr` syntax, if it has any. */
  readonly inner?: readonly Part[];
}

/** How a syntax differs from Jinja at run time. */
export interface Rules {
  readonly truth?: (value: Value) => boolean;
  readonly print?: (value: Value) => string;
  /** The mode that applies when the user chose none. */
  readonly undefined?: UndefinedMode;
  /** The escaping that applies when the user chose none. */
  readonly escape?: EscapeMode;
  /** Adapts the `standard` escaper of a mode to the way the syntax prints. */
  readonly escaper?: (mode: EscapeMode, standard: Escaper) => Escaper;
}

/** A front end: it turns text into the engine's AST. */
export interface Syntax {
  readonly name: string;
  /** Only Jinja's templates have the standard filters, tests and functions. */
  readonly isJinja?: boolean;
  readonly rules?: Rules;
  parse(source: Source, settings: Settings): Ast;
  parts(source: Source, settings: Settings): Part[];
  /** Reads the whole source as one expression, without delimiters. */
  expression?(source: Source, settings: Settings): Expr;
}

/** Finds the files that `include`, `import`, `extends` and `read_file` name. */
export interface Loader {
  /**
   * The file that the template `from` calls `name`, as the same object each time; `undefined` if there is none. `ahead`
   * means that the file is only analysed before a render, so the output does not depend on it yet.
   */
  load(name: string, from: Source, ahead?: boolean): Source | undefined;
  /** The files that templates may read, by their paths. Absent if the loader does not read from disk. */
  readonly files?: Files;
  /** A hint for when `name` was not found. */
  explain?(name: string, from: Source): string | undefined;
}

/** The top-level names of the data: a `Map`, or an object that computes values on demand. */
export interface Variables {
  get(name: string): Value | undefined;
  keys(): Iterable<string>;
  /** The names that `--for` binds, for hints. */
  readonly loopNames?: readonly string[];
}

/** The data values that do not print as they are written, such as `2.10`. */
export interface Misprints {
  /** Whether there is one under `key`, or without a key, whether there is any. */
  has(key?: string): boolean;
  /** The warning for printing `value`, which was read under `key`. */
  find(key: Value, value: Value, evenWithRadix: boolean): Warning | undefined;
}

/** The environment, limits and callbacks that a render gets from the program that runs it. */
export interface Facilities {
  readonly env?: Environment;
  /** The value of `SOURCE_DATE_EPOCH`, which counts even where templates may not see the environment. */
  readonly fixedTime?: () => string | undefined;
  readonly warn?: (warning: Warning) => void;
  readonly misprints?: Misprints;
  /** The most work that one render may do. */
  readonly steps?: number;
  /** The seconds that one render may take. The clock is read as steps are counted, so `steps` must be set too. */
  readonly seconds?: number;
  /** Calls a function in a library caller's data. The command's data holds none. */
  readonly callJs?: (fn: unknown, label: string, caller: Caller, args: Value[], keywords?: Keywords) => Value;
}

/** The places where a profile may change how templates run. */
export interface Hooks {
  /** How a tag prints a value that is not text, if not as the syntax does. */
  readonly show?: (value: Value) => string;
  /** Called as each template starts. May return a function that converts the text of its macros and block `set`s. */
  readonly captures?: (template: Source, main: Source, settings: Settings) => ((text: string) => Value) | undefined;
  /** Whether each loop iteration looks up afresh the data that only the loop's body names, as Jinja2 does. */
  readonly rereadsData?: (template: Source) => boolean;
  /** Advice for a top-level name that `data` lacks. */
  readonly hintFor?: (name: string, data: Variables) => string | undefined;
  /** A macro may be printed, as in Jinja2. */
  readonly printsMacros?: boolean;
  /** Changes the whole text of each render. */
  readonly finish?: (text: string, template: Source, settings: Settings) => string;
}

/** Marks each piece of output with the place that wrote it. See `source_map/`. */
export interface OriginMarks {
  /** The `text` of a text node, with marks. */
  text(text: string, node: NodeOf<"text">, source: Source): string;
  markOf(place: Span): string;
  /**
   * The text that a tag prints, marked with the tag's `mark` or with the marks that `detach` took from that text. Only
   * a tag that reads a variable of the template's own can print a text that was made before the tag ran.
   */
  printed(mark: string, readsVariable: boolean, print: () => string): string;
  /** Removes the marks from output that becomes a value. */
  detach(marked: string): string;
  /** The whole output without its marks. `place` escapes its values. */
  finish(marked: string, main: Source, place: (text: string, into: string) => string): string;
}

/** Everything that decides how templates are compiled and run, other than the data. */
export interface Settings extends Readonly<RenderOptions>, Facilities, Hooks {
  readonly syntax: Syntax;
  readonly library: Library;
  readonly loader?: Loader;
  /** Names that the data may override, and that imported templates see too. */
  readonly globals?: ReadonlyMap<string, Value>;
  /** The escaper of the language that `escape` names. Without one, printed values are not escaped. */
  readonly escaper?: Escaper;
  /** Escapes printed values to suit their position in the whole output. Without a placer, each value is one literal. */
  readonly placer?: PlacingMode;
  readonly origins?: OriginMarks;
  /** Renders with these settings are nested in another render, and count against its limits. */
  readonly isWithinRender?: boolean;
  /** How often a body runs as closures before it becomes one function. Tests set this, to cover both back ends. */
  readonly hotAfter?: number;
}

/** `settings` without escaping or indenting, for a template whose result is a value or a file name and not output. */
export function forValues(settings: Settings): Settings {
  return { ...settings, escape: "none", escaper: undefined, placer: undefined, autoIndent: false, finish: undefined };
}
