// What the engine and an output language tell each other, so that a value is escaped to suit where it stands.
import { type Escaper, Markup, type Value } from "./types.ts";

/**
 * One whole literal of the output language, as `quote` or `to_json` writes it. It is not escaped again where a whole
 * value may stand. Inside quotes it is text like any other.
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
  /** What it prints as without escaping. */
  readonly text: string;
  /** `filter`: the tag's `indent` has indented the later lines of `text`. `line`: `--auto-indent` asks for that. */
  readonly indentedBy: "filter" | "line" | undefined;
  /** The value as one literal. */
  whole(): string;
  /** Fails at the tag. */
  refuse(message: string, hint?: string): never;
}

/** Gives what to write for each of `values`. `texts` are the template's own, which stand around and between them. */
export type Placer = (texts: readonly string[], values: readonly Printed[]) => readonly string[];
