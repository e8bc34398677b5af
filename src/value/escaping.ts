// The types that the engine and the escapers share, so that a value is escaped to suit its position in the output.
import { type Escaper, Markup, type Value } from "./types.ts";

/**
 * One whole literal of the output language, as `quote` or `to_json` writes it. A literal is not escaped again where a
 * whole value may stand. Inside quotes it is escaped like any other text.
 */
export abstract class Literal extends Markup {
  /** `original` is the text before other filters, such as `indent`, changed it. */
  constructor(text: string, escaper: Escaper, readonly original: string = text) {
    super(text, escaper);
  }
}

/** A value that a tag prints. */
export interface Printed {
  /**
   * `literal` is a {@linkcode Literal}. `fixed` is text that the tag itself spells out, as in `{{ "," if more }}`, or
   * nothing at all where such a tag has no `else`.
   */
  readonly kind: "data" | "literal" | "fixed";
  readonly value: Value;
  /** The value's text without escaping. */
  readonly text: string;
  /** `filter`: the tag's `indent` has indented the later lines of `text`. `line`: `--auto-indent` asks for that. */
  readonly indentedBy: "filter" | "line" | undefined;
  /** The value as one literal. */
  whole(): string;
  /** Throws an error that points at the tag. */
  refuse(message: string, hint?: string): never;
}

/** Returns the escaped text of each of `values`. `texts` is the template's literal text around and between them. */
export type Placer = (texts: readonly string[], values: readonly Printed[]) => readonly string[];
