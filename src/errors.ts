import type { WarningName } from "./warnings/catalog.ts";

/** The category of an error, for a program that handles failures by kind. */
export type ErrorKind =
  | "syntax"
  | "undefined"
  | "not-found"
  | "render"
  | "data"
  | "limit"
  | "io"
  | "permission"
  | "usage";

/** A named text that positions point into. */
export interface Source {
  /** The path, or a stand-in such as `<stdin>`. */
  readonly name: string;
  /** The whole text. */
  readonly text: string;
  /** The path of the file that the text was read from, if any. */
  readonly path?: string;
  /** The text is data, which may hold secrets, so reports give the position and never quote the line. */
  readonly secret?: boolean;
  /** This template is a text value in the data, as under `--expand`, and not a template file. */
  readonly isDataValue?: boolean;
  /** The files that run before this template. A prelude without a `source` is searched for like an include. */
  readonly preludes?: readonly { readonly name: string; readonly keepsText: boolean; readonly source?: Source }[];
}

/** A range of a source, in string offsets. Lines and columns are computed on demand. */
export interface Span {
  /** The text that the offsets point into. */
  readonly source: Source;
  /** The offset of the first character. */
  readonly start: number;
  /** The offset after the last character. */
  readonly end: number;
}

/** A second place that explains an error, such as the include that led to it. */
export interface Note {
  /** The words that come before the position, such as "included from". */
  readonly text: string;
  /** The place. */
  readonly span: Span;
}

/** Something that is probably a mistake, though the run goes on. */
export interface Warning {
  /**
   * The kind of warning, as the -W flags name it. The drop-ins take no such flags, so their warnings share one name.
   */
  readonly name: WarningName | "drop-in";
  readonly message: string;
  readonly span?: Span;
  readonly hint?: string;
}

/** The optional parts of an {@linkcode InlayError}. */
export interface ErrorDetails {
  /** Where it happened. */
  span?: Span;
  /** The file at fault, where there is no position in it. */
  file?: string;
  /** A suggested fix. */
  hint?: string;
  /** The path or name that the message is about. */
  subject?: string;
  /** The problem with `subject`, for a caller that rewords the start of the message. */
  reason?: string;
  /** The underlying error. */
  cause?: unknown;
}

/**
 * Every failure that inlay reports. Messages name variables and never show their values.
 *
 * @example
 * ```ts
 * import { InlayError, render } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * assert.throws(() => render("host = {{ db.hots }}", { db: { host: "pg1" } }), (error) => {
 *   assert(error instanceof InlayError);
 *   assert.deepEqual([error.kind, error.line, error.column], ["undefined", 1, 11]);
 *   return error.hint === 'did you mean "db.host"?';
 * });
 * ```
 */
export class InlayError extends Error {
  /** The category of the error. */
  readonly kind: ErrorKind;
  /** A suggested fix, where inlay can tell. */
  hint: string | undefined;
  /**
   * Where it happened, if in a text.
   * @internal
   * @ignore
   */
  declare span: Span | undefined;
  /**
   * The includes and calls that led here, innermost first.
   * @internal
   * @ignore
   */
  declare readonly notes: Note[];
  /**
   * The path or name that the message is about.
   * @internal
   * @ignore
   */
  declare readonly subject: string | undefined;
  /**
   * The part of the message that says what is wrong with `subject`.
   * @internal
   * @ignore
   */
  declare readonly reason: string;
  /** Further failures of the same run, such as the other undefined names. */
  readonly others: InlayError[] = [];
  readonly #file: string | undefined;

  /**
   * Only inlay constructs these errors.
   * @internal
   * @ignore
   */
  constructor(kind: ErrorKind, message: string, details: ErrorDetails = {}) {
    super(clipped(message), "cause" in details ? { cause: details.cause } : undefined);
    this.name = "InlayError";
    this.kind = kind;
    this.hint = details.hint && clipped(details.hint);
    this.#file = details.file;
    // Not enumerable: a span holds a whole file, which must not land in a log when the error is printed.
    Object.defineProperties(this, {
      span: { value: details.span, writable: true },
      notes: { value: [] },
      subject: { value: details.subject },
      reason: { value: details.reason ?? this.message },
    });
    // Bun gives every error its own `line` and `column` properties, which would hide the getters below.
    Reflect.deleteProperty(this, "line");
    Reflect.deleteProperty(this, "column");
  }

  /** The name of the template or data file at fault. */
  get file(): string | undefined {
    return this.span?.source.name ?? this.#file;
  }

  /** The line, counted from 1. */
  get line(): number | undefined {
    return this.span && positionOf(this.span).line;
  }

  /** The column in code points, counted from 1. */
  get column(): number | undefined {
    return this.span && positionOf(this.span).column;
  }
}

/** Shortens a very long message. A template may use any value as a name, and the message would quote all of it. */
function clipped(text: string): string {
  return text.length > 10_000 ? `${text.slice(0, 200)}…${text.slice(-200)}` : text;
}

export interface Position {
  line: number;
  column: number;
  /** The offset at which the line begins. */
  lineStart: number;
}

/** A cache of the line starts of the last text asked about. One file may get thousands of reports. */
let known = { text: "", starts: [0] };

export function positionOf({ source: { text }, start }: Span): Position {
  if (known.text !== text) {
    known = { text, starts: [0] };
    for (const { index } of text.matchAll(/\n|\r(?!\n)/g)) known.starts.push(index + 1);
  }
  let [line, after] = [1, known.starts.length];
  while (line < after) {
    const middle = (line + after + 1) >> 1;
    if (known.starts[middle - 1] <= start) line = middle;
    else after = middle - 1;
  }
  const lineStart = line === 1 && text.charCodeAt(0) === 0xfeff && start > 0 ? 1 : known.starts[line - 1];
  let column = 1;
  for (let i = lineStart; i < start; i += text.codePointAt(i)! > 0xffff ? 2 : 1) column++;
  return { line, column, lineStart };
}

/** `file:line:column`. */
export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${span.source.name}:${line}:${column}`;
}

/** Stops a render over a bad value. The engine adds the position of the expression that was running. */
export function fail(message: string, hint?: string): never {
  throw new InlayError("render", message, { hint });
}

/** Runs `work`, and returns its result or the `InlayError` that it throws. */
export function attempt<T>(work: () => T): T | InlayError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InlayError) return error;
    throw error;
  }
}

/** Runs `work`, and returns `undefined` if it throws an `InlayError`. */
export function ifPossible<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof InlayError ? undefined : result;
}

/** Returns the first error, with all the rest added to its `others`. */
export function combine([first, ...rest]: readonly InlayError[]): InlayError {
  for (const error of rest) {
    first.others.push(error);
    for (const other of error.others.splice(0)) first.others.push(other);
  }
  return first;
}
