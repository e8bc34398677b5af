import type { TextOptions } from "../../mod.ts";

/** A template with all that is needed to render it, for inlay and for Jinja2 alike. */
export interface Case {
  source: string;
  /** JSON text, which keeps `1.0` and big integers. */
  data: string;
  templates?: Record<string, string>;
  options: CaseOptions;
}

export interface CaseOptions extends TextOptions {
  undefined: "error" | "empty" | "chain";
  escape?: "html";
}

/** What a render gave: its output, or its error. */
export interface Outcome {
  output?: string;
  error?: string;
  /** The kind of inlay's error; "crash" if it is no InlayError, which is a fault even where Jinja2 fails too. */
  kind?: string;
}
