// Errors and warnings as plain records, for programs: the library's callers, editors and CI.
import { InlayError, positionOf, type Warning } from "./errors.ts";

/** An error or a warning, with the fields of `--message-format json`. */
export interface Diagnostic {
  /** Only an error fails a render. */
  readonly severity: "error" | "warning";
  /** A warning's name, such as `looks-false`, or an error's kind, such as `syntax`. */
  readonly name: string;
  /** The description of the problem, which names values, and never shows them. */
  readonly message: string;
  /** The name of the template or data file, if the fault is in one. */
  readonly file: string | undefined;
  /** The line, counted from 1. */
  readonly line: number | undefined;
  /** The column in code points, counted from 1. */
  readonly column: number | undefined;
  /** A suggested fix, where inlay can tell. */
  readonly hint: string | undefined;
}

export function diagnosticOf(problem: InlayError | Warning): Diagnostic {
  const { message, span, hint } = problem;
  const { line, column } = span ? positionOf(span) : { line: undefined, column: undefined };
  return problem instanceof InlayError
    ? { severity: "error", name: problem.kind, message, file: problem.file, line, column, hint }
    : { severity: "warning", name: problem.name, message, file: span?.source.name, line, column, hint };
}

/** A key that is equal for two reports of one problem at one place, so that only the first is shown. */
export function keyOf(problem: InlayError | Warning): string {
  const file = problem instanceof InlayError ? problem.file : problem.span?.source.name;
  return `${file}:${problem.span?.start}:${problem.message}`;
}
