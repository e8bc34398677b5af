import { didYouMean, InlayError, type Source } from "../../base.ts";
import type { TextOptions } from "../../engine/settings.ts";
import type { Value } from "../../value/mod.ts";
import { readToken, syntaxError, type Token } from "./tokens.ts";

const FLAGS = ["trim_blocks", "lstrip_blocks", "keep_trailing_newline"];
const MARKERS = ["block", "variable", "comment"].flatMap((tag) => [`${tag}_start_string`, `${tag}_end_string`]);
const PREFIXES = ["line_statement_prefix", "line_comment_prefix"];
const NAMES = [...FLAGS, ...MARKERS, ...PREFIXES, "newline_sequence"];

/** Sets an option that is given by Jinja2's name for it. */
export function setJinjaOption(options: TextOptions, name: string, value: Value): void {
  const refuse = (wanted: string): never => {
    throw new InlayError("syntax", `the option "${name}" must be ${wanted}`);
  };
  if (!NAMES.includes(name)) {
    throw new InlayError("syntax", `unknown option "${name}"`, { hint: didYouMean(name, NAMES) });
  }
  if (name === "newline_sequence") {
    options.newline = value === "\n" ? "lf" : value === "\r\n" ? "crlf" : refuse("'\\n' or '\\r\\n'");
    return;
  }
  if (FLAGS.includes(name)) {
    if (typeof value !== "boolean") refuse("True or False");
  } else if (value !== null || MARKERS.includes(name)) {
    if (typeof value !== "string" || value === "") refuse("text in quotes");
  }
  const key = name.replace(/_string$/, "").replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  Object.assign(options, { [key]: value ?? undefined });
}

const HEADER = "#jinja2:";
const WORDS = new Map<string, Value>([["true", true], ["false", false], ["none", null]]);

export interface HeaderOptions extends TextOptions {
  /** `false` leaves a `#jinja2:` line as text, as stock Jinja2 does. */
  readonly header?: boolean;
}

/** Applies a `#jinja2:` line at `start`, if there is one. Returns the options and where the template proper begins. */
export function readHeader(source: Source, start: number, given: HeaderOptions): [TextOptions, number] {
  const { text } = source;
  if (given.header === false || !text.startsWith(HEADER, start)) return [given, start];
  const options = { ...given };
  const [line, ending] = /^([^\r\n]*)(\r\n?|\n|)/.exec(text.slice(start))!.slice(1);
  const lineEnd = start + line.length;
  const header = { ...source, text: text.slice(0, lineEnd) };
  let at = start + HEADER.length;
  const next = (): Token | undefined => {
    while (text[at] === " " || text[at] === "\t") at++;
    const token = at < lineEnd ? readToken(header, at, "\n") : undefined;
    at = token?.end ?? at;
    return token;
  };
  for (let name = next(); name; name = next()) {
    const [colon, value, comma] = [next(), next(), next()];
    if (name.type !== "name" || colon?.text !== ":" || !value || (comma && comma.text !== ",")) {
      throw syntaxError(
        source,
        name,
        "cannot read this option",
        "write #jinja2: trim_blocks: True, variable_start_string: '[['",
      );
    }
    // Ansible takes any Python value for its truth, so playbooks have `1` and `"True"` too.
    const flag = FLAGS.includes(name.text) && value.type !== "name";
    const word = WORDS.get(value.text.toLowerCase());
    try {
      setJinjaOption(options, name.text, flag ? !!value.value : word !== undefined ? word : value.value ?? 0);
    } catch (error) {
      throw Object.assign(error as InlayError, { span: { source, start: name.start, end: value.end } });
    }
  }
  return [options, lineEnd + ending.length];
}
