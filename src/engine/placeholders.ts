// Under --escape json, yaml and shell, how a value is escaped depends on the text around it. So each printed value
// leaves a placeholder, which is replaced once the output is complete. `escape/` implements these interfaces.
import type { Span } from "../base.ts";
import type { Escaper, Markup, Printed, Value } from "../value/mod.ts";
import type { Library } from "./builtin.ts";

/** How one tag prints. */
export interface PrintingTag {
  readonly span: Span;
  /** The tag can only print string constants. */
  readonly isFixed: boolean;
  readonly indentedBy: Printed["indentedBy"];
  /** Indents the later lines of a literal, under `--auto-indent`. */
  readonly indent: (text: string) => string;
  readonly escaper: Escaper;
  /** Called if the value is written as one whole literal. */
  readonly ifWhole?: () => void;
  readonly print: (value: Value) => string;
}

/** The values that one render has printed. */
export interface Placeholders {
  /** Records a value that `tag` prints, and returns its placeholder. */
  print(value: Value, tag: PrintingTag): string;
  /** As `print`, where escaping is off. Values that were printed into `value` while it was on are still escaped. */
  printRaw(value: Value, tag: PrintingTag): Value;
  /** Whether `text` holds a placeholder. */
  areIn(text: string): boolean;
  /** Wraps template output, which may hold placeholders, as a safe value. */
  safe(text: string): Markup;
  /** One whole literal of the output language, as a value. */
  literal(text: string): Markup;
  /** Turns the `result` of the filter of a `filter` block or a block `set` into the block's text. */
  asBlock(result: Value): Markup;
  /** `text` with each value as it prints without escaping. */
  plain(text: string): string;
  /** Puts the escaped values into a whole output, or into `into`, which is the same `text` with origin marks. */
  place(text: string, into?: string): string;
}

/** An output language whose escaping uses placeholders. */
export interface PlacingMode {
  placeholders(main: Span): Placeholders;
  /** Wraps `library`, so that its built-ins keep track of the placeholders in their arguments. */
  track(library: Library): Library;
}
