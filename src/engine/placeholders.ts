// Under --escape json, yaml and shell, how a value is escaped depends on the text around it. So each printed value leaves
// a placeholder, which is replaced when the whole output is there. This is what the engine asks of `escape/` for that.
import type { Span } from "../base.ts";
import type { Escaper, Markup, Printed, Value } from "../value/mod.ts";
import type { Library } from "./builtin.ts";

/** How one tag prints. */
export interface PrintingTag {
  readonly span: Span;
  /** The tag can only print text that it spells out. */
  readonly isFixed: boolean;
  readonly indentedBy: Printed["indentedBy"];
  /** Under `--auto-indent`, what the later lines of a literal get. */
  readonly indent: (text: string) => string;
  readonly escaper: Escaper;
  /** Called if the value is written as one whole literal. */
  readonly ifWhole?: () => void;
  readonly print: (value: Value) => string;
}

/** The values that one render has printed. */
export interface Placeholders {
  /** What goes into the output for now, for a value that `tag` prints. */
  print(value: Value, tag: PrintingTag): string;
  /** As `print`, where escaping is off. Values that were printed into `value` while it was on are still escaped. */
  printRaw(value: Value, tag: PrintingTag): Value;
  /** Whether `text` holds a placeholder. */
  areIn(text: string): boolean;
  /** A template's own text, which may hold placeholders, as a value. */
  safe(text: string): Markup;
  /** One whole literal of the output language, as a value. */
  literal(text: string): Markup;
  /** The `result` of the filter of a `filter` block or a block `set`, as the block's text. */
  asBlock(result: Value): Markup;
  /** `text` with each value as it prints without escaping. */
  plain(text: string): string;
  /** A whole output, with each value escaped for its place. `into` is the same text with marks, to be filled instead. */
  place(text: string, into?: string): string;
}

/** One of those languages. */
export interface PlacingMode {
  placeholders(main: Span): Placeholders;
  /** `library`, whose built-ins keep track of the values in the text that they are given. */
  track(library: Library): Library;
}
