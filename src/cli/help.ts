import { VERSION } from "../version.ts";
import type { Flag } from "./arguments.ts";
import { SECTIONS } from "./flags.ts";

const SUMMARY = "render Jinja templates with data from flags, files and the environment";
const USAGE = ["inlay [OPTIONS] [TEMPLATE [DATA...]]", "inlay as TOOL [ARGS...]"];
const DESCRIPTION = [
  "TEMPLATE is a file, a folder, or - for stdin (the default). Each DATA is a file in a format that -f lists, or a " +
  "folder of them. Data is merged in this order, and the later wins: the environment, each DATA, each -D and -U.",
  '"inlay as TOOL" stands in for a tool such as j2 or envsubst. "inlay as --help" lists the tools.',
];
const EXAMPLES = [
  "inlay -t 'Hello {{ who }}' -D who=world",
  "inlay app.conf.j2 base.yaml prod.toml -D db.host=pg1 -o app.conf",
  "inlay templates/ values.yaml -o out/ --check",
];
const EXIT_CODES = "0 for success, 1 for a template, data or I/O error, 2 for wrong usage, 3 for drift under --check.";
const MANUAL = "The manual is the docs folder of inlay's repository; start with guide.md. " +
  'After an install with npm, it is also in "$(npm root -g)/@inlay/inlay/docs".';

const WIDTH = 80;
const COLUMN = 28;

/** How a flag is written: `-o, --output FILE`. */
export function spellingOf<State>({ names, value, takes }: Flag<State>): string {
  return names.join(", ") + (value === undefined ? "" : takes === "optional" ? `[=${value}]` : ` ${value}`);
}

export function meaningOf<State>({ help, choices }: Flag<State>): string {
  return choices ? `${help} (${choices.join(", ")})` : help;
}

/** Breaks `text` into lines that fit after `indent` columns, and indents all but the first. */
function wrap(text: string, indent: number): string {
  return text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)|\\S+`, "g"))?.join(`\n${" ".repeat(indent)}`) ??
    "";
}

/** One line or more for each flag, in two columns. */
export function describeFlags<State>(flags: readonly Flag<State>[]): string {
  return flags.map((flag) => {
    const left = `${flag.names[0].startsWith("--") ? "      " : "  "}${spellingOf(flag)}`;
    return `${left.length > COLUMN - 2 ? `${left}\n${" ".repeat(COLUMN)}` : left.padEnd(COLUMN)}${
      wrap(meaningOf(flag), COLUMN)
    }\n`;
  }).join("");
}

export function helpText(): string {
  return [
    `inlay: ${SUMMARY}\n`,
    `Usage: ${USAGE.join("\n       ")}\n`,
    ...DESCRIPTION.map((paragraph) => `${wrap(paragraph, 0)}\n`),
    `Examples:\n${EXAMPLES.map((example) => `  ${example}\n`).join("")}`,
    ...Object.entries(SECTIONS).map(([title, flags]) => `${title}:\n${describeFlags(flags)}`),
    `${wrap(`Exit codes: ${EXIT_CODES}`, 0)}\n`,
    `${wrap(MANUAL, 0)}\n`,
  ].join("\n");
}

export function manPage(): string {
  const roff = (text: string): string =>
    `\\&${text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("'", "\\(aq")}`;
  return [
    `.TH INLAY 1 "" "inlay ${VERSION}"`,
    ".SH NAME",
    `inlay \\- ${SUMMARY}`,
    ".SH SYNOPSIS",
    USAGE.map(roff).join("\n.br\n"),
    ".SH DESCRIPTION",
    DESCRIPTION.map(roff).join("\n.PP\n"),
    ".SH OPTIONS",
    ...Object.entries(SECTIONS).flatMap(([title, flags]) => [
      `.SS ${title}`,
      ...flags.map((flag) => `.TP\n\\fB${roff(spellingOf(flag))}\\fR\n${roff(meaningOf(flag))}`),
    ]),
    ".SH EXAMPLES",
    EXAMPLES.map(roff).join("\n.br\n"),
    ".SH EXIT STATUS",
    roff(EXIT_CODES),
    ".SH SEE ALSO",
    ".nh", // No hyphen may break the path.
    `${roff(MANUAL)}\n`,
  ].join("\n");
}
