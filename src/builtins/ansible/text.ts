import { escapeShell } from "../../escape/escapers.ts";
import { checkSize } from "../../base.ts";
import { multiply, str, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter, type Keywords, pick, toText } from "../params.ts";
import { replace, split, SPLITTING } from "../python/text.ts";

const COMMENT_STYLES: Record<string, Record<string, string>> = {
  plain: { decoration: "# " },
  erlang: { decoration: "% " },
  c: { decoration: "// " },
  cblock: { beginning: "/*", decoration: " * ", end: " */" },
  xml: { beginning: "<!--", decoration: " - ", end: "-->" },
};

function comment(value: Value, style: Value, options: Keywords): string {
  const preset = pick(COMMENT_STYLES, style, "the style of a comment");
  const option = (name: string, otherwise = ""): string =>
    options.has(name) ? toText(options.get(name)!, `"${name}"`) : preset[name] ?? otherwise;
  const repeated = (text: string, name: string): string => str(multiply(text, options.get(name) ?? 1));
  const swap = (text: string, from: string, to: string): string => str(replace(text, from, to, -1));

  const newline = option("newline", "\n");
  const decoration = option("decoration");
  const bare = decoration.trimEnd();
  const [beginning, end] = [option("beginning"), option("end")];
  const prefix = options.get("prefix") === null ? "" : option("prefix", bare);
  const lines = decoration + swap(toText(value, "the text of a comment"), newline, newline + decoration);
  const text = (beginning && beginning + newline) +
    (prefix && repeated(prefix === newline ? newline : prefix + newline, "prefix_count")) +
    swap(lines, decoration + newline, bare + newline) +
    repeated(newline + option("postfix", bare), "postfix_count") +
    (end && newline + end);
  checkSize(text.length);
  return text;
}

export const heading = "Ansible: text";
export const builtins: Builtin[] = [
  filter({
    name: "quote",
    doc: "The value as one word for a POSIX shell; None gives the empty word.",
    example: [`rm {{ "my file" | quote }}`, "rm 'my file'"],
    run(value) {
      return this.literal(escapeShell(value ?? ""), "shell");
    },
  }),
  filter({
    name: "split",
    doc: "The parts of the text between each `sep`, or between runs of white space.",
    params: SPLITTING,
    example: [`{{ "k=v=w" | split("=", 1) }}`, "['k', 'v=w']"],
    run: (value, separator, limit) => split(toText(value, 'the subject of "split"'), separator, limit),
  }),
  filter({
    name: "comment",
    doc: "The text as a comment in the style `plain`, `c`, `cblock`, `erlang` or `xml`, whose parts the keywords " +
      "`decoration`, `beginning`, `end`, `prefix`, `postfix`, `prefix_count`, `postfix_count` and `newline` replace.",
    params: [any("style", "plain")],
    keywords: true,
    example: [`{{ "Generated" | comment("c") }}`, "//\n// Generated\n//"],
    run: comment,
  }),
];
