import {
  type Diagnostic,
  diagnosticOf,
  type InlayError,
  keyOf,
  type Note,
  placeOf,
  positionOf,
  type Span,
  type Warning,
} from "../base.ts";

/** How much of a long line is shown on each side of the fault, and of the fault itself. */
const CONTEXT = 60;
const MAX_NOTES = 8;

type Paint = (code: string, text: string) => string;
const RED = "1;31";
const YELLOW = "1;33";
const BLUE = "1;34";

export const MESSAGE_FORMATS = ["full", "short", "json"] as const;

/** The user's options for errors, warnings and notices. */
export interface MessageOptions {
  verbosity?: "quiet" | "verbose";
  format?: typeof MESSAGE_FORMATS[number];
  /** Whether warnings show their -W names. The drop-ins take no -W flags, and so show none. */
  showsNames?: boolean;
}

export interface ReportStyle extends MessageOptions {
  readonly colour?: boolean;
}

/** Formats an error and its `others`. An error that several templates share, as in an include, is shown once. */
export function formatError(error: InlayError, style: ReportStyle = {}): string {
  const reports = new Map<string, string>();
  for (const each of [error, ...error.others]) {
    if (reports.has(keyOf(each))) continue;
    reports.set(keyOf(each), oneLine(diagnosticOf(each), style) ?? format("error", RED, each, each.notes, style));
  }
  return [...reports.values()].join((style.format ?? "full") === "full" ? "\n" : "");
}

export function formatWarning(
  warning: Warning,
  style: ReportStyle = {},
  severity: Diagnostic["severity"] = "warning",
): string {
  const flag = style.showsNames ? ` [-W${severity === "error" ? "error=" : ""}${warning.name}]` : "";
  return oneLine({ ...diagnosticOf(warning), severity }, style, flag) ??
    format(severity, severity === "error" ? RED : YELLOW, { ...warning, message: warning.message + flag }, [], style);
}

export function formatNotice(message: string, style: ReportStyle): string {
  return style.format === "json" ? jsonLine({ severity: "note", message }) : `inlay: ${message}\n`;
}

/** The report in the `json` or `short` format. `undefined` for the full format. */
function oneLine(diagnostic: Diagnostic, style: ReportStyle, flag = ""): string | undefined {
  if (style.format === "json") return jsonLine(diagnostic);
  if (style.format !== "short") return undefined;
  const { severity, message, file = "inlay", line, column } = diagnostic;
  const place = line === undefined ? file : `${file}:${line}:${column}`;
  return `${printable(`${place}: ${severity}: ${message}${flag}`).replaceAll("\n", " ")}\n`;
}

/** Every line has every field, with null for what is not known. */
function jsonLine(fields: object): string {
  const unknown = { severity: null, name: null, message: null, file: null, line: null, column: null, hint: null };
  return `${JSON.stringify({ ...unknown, ...fields }, (_, value) => value ?? null)}\n`;
}

function format(
  label: string,
  tone: string,
  { message, span, hint }: { message: string; span?: Span; hint?: string },
  notes: readonly Note[],
  { colour }: ReportStyle,
): string {
  const paint: Paint = (code, text) => colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  const number = span ? `${positionOf(span).line}` : " ";
  const margin = " ".repeat(number.length + 1);
  const lines = [`${paint(tone, `${label}:`)} ${paint("1", printable(message))}`];
  if (span) lines.push(`${margin}${paint(BLUE, "-->")} ${printable(placeOf(span))}`);
  if (span && !span.source.secret) {
    const [before, fault, after] = excerpt(span);
    const carets = " ".repeat(widthOf(before)) + paint(tone, "^".repeat(Math.max(1, widthOf(fault))));
    const bar = paint(BLUE, "|");
    lines.push(
      `${margin} ${bar}`,
      ` ${paint(BLUE, number)} ${bar} ${before}${fault}${after}`.trimEnd(),
      `${margin} ${bar} ${carets}`,
    );
  }
  const chain = notes.slice(0, MAX_NOTES).map(({ text, span }) => `${text} ${placeOf(span)}`);
  if (notes.length > MAX_NOTES) chain.push(`and ${notes.length - MAX_NOTES} more levels`);
  for (const line of [...hint?.split("\n") ?? [], ...chain]) {
    lines.push(`${margin} ${paint(BLUE, "=")} ${printable(line)}`);
  }
  return `${lines.join("\n")}\n`;
}

/** The span's first line in three parts: before, within and after the span. */
function excerpt(span: Span): [string, string, string] {
  const { source: { text }, start, end } = span;
  const { lineStart } = positionOf(span);
  const rest = /^[^\r\n]*/.exec(text.slice(start, start + 2 * CONTEXT + 1))![0];
  const length = Math.min(end - start, rest.length, CONTEXT);
  const before = start - lineStart > 2 * CONTEXT
    ? `...${text.slice(start - CONTEXT, start)}`
    : text.slice(lineStart, start);
  const after = rest.length > 2 * CONTEXT ? `${rest.slice(length, -1)}...` : rest.slice(length);
  return [before, rest.slice(0, length), after].map((part) => printable(part.replaceAll("\t", "    "))) as [
    string,
    string,
    string,
  ];
}

/** Replaces control characters, so that a template cannot send control sequences to the terminal. */
function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, "\ufffd");
}

/** The columns that a terminal gives `text`: none for a combining mark, two for East Asian characters and emoji. */
function widthOf(text: string): number {
  const wide = "[\\u1100-\\u115f\\u2e80-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\uff00-\\uff60\\p{Emoji_Presentation}]";
  return [...text.replace(new RegExp("\\p{Mn}", "gu"), "").replace(new RegExp(wide, "gu"), "  ")].length;
}
