import type { Diagnostic } from "../base.ts";
import type { RenderOptions } from "../engine/settings.ts";

/** A template language from `@inlay/inlay/syntaxes`. Only its `name` is public. */
export interface Syntax {
  /** The name that `--syntax` takes. */
  readonly name: string;
  /**
   * Only inlay calls this.
   * @internal
   * @ignore
   */
  readonly parse: (...args: never[]) => { readonly source: unknown; readonly body: unknown };
}

/** How templates are read and run. The options mirror the command's flags. */
export interface Options extends RenderOptions {
  /** The name of the template in errors. */
  name?: string;
  /** A syntax from `@inlay/inlay/syntaxes`; Jinja by default. */
  syntax?: Syntax;
  /** The source is one expression without delimiters, in Jinja, `go`, `replvar` or `expr`. */
  expression?: boolean;
  /** Text in the data is a template, as under `--expand`. The data must then be an object or a `Map` that you trust. */
  expand?: boolean;
  /** Renders as Ansible's `template` module does, which includes `expand`. */
  ansible?: boolean;
  /**
   * A JSON Schema that the data must fit before each render, as under `--schema`. It also fills in defaults, and gives
   * types to the text from `env`, `parseData` and `parseDefines`. A `$ref` finds a file as an include does.
   */
  schema?: object | boolean;
  /** `true` means `escape: "html"`, as in Jinja2 and Nunjucks. */
  autoescape?: boolean;
  /**
   * More filters. Each gets the value and then the arguments, as ordinary JavaScript values. Only the template knows
   * their types, so a parameter without a type is as unchecked as the result of `JSON.parse`.
   */
  filters?: Readonly<Record<string, (...args: ReturnType<typeof JSON.parse>[]) => unknown>>;
  /** More tests, called as filters are. */
  tests?: Options["filters"];
  /** Values and functions that every template sees. The data overrides them. */
  globals?: Readonly<Record<string, unknown>>;
  /** The source of each template that can be included, imported or extended, by name. */
  templates?: Readonly<Record<string, string>>;
  /** Returns the source of a template that `templates` lacks, or nothing. `from` names the template that asks. */
  loader?: (name: string, from: string) => string | null | undefined;
  /** The names of templates that run first, and whose macros and variables the template sees, as with `-include`. */
  includeFirst?: readonly string[];
  /** As `includeFirst`, but their text is dropped. */
  imacros?: readonly string[];
  /** Writes `#line` directives, so that a C compiler points at the template. */
  lineMarkers?: boolean;
  /** The environment variables, for `env()` and as top-level names that the data overrides. */
  env?: Readonly<Record<string, string | undefined>>;
  /** `steps` bounds the work of one render, for a template that is not trusted. */
  limits?: { steps?: number };
  /** The seconds that one render may take. A single call, such as of a regular expression, is not interrupted. */
  timeout?: number;
  /** Called for each likely mistake, once for each place in a render. Throw from it to fail the render. */
  onWarning?: (warning: Diagnostic) => void;
}
