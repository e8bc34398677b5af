// The reference page of the functions of Go templates, from their tables.
import type { Context } from "../src/compat/gomplate/functions/context.ts";
import { subjectsOf } from "../src/compat/gomplate/functions/table.ts";
import type { Functions } from "../src/go/stdlib/signature.ts";
import { SPRIG } from "../src/go/sprig/sprig.ts";

const OPENING = `# Functions of Go templates

These tables give each function's names and the kinds of its parameters. A \`?\` marks a parameter that may be left out, and
\`...\` one that may be repeated. What is piped in is the last argument. The manuals of Sprig and gomplate say what each
does. The pages on [the \`go\` syntax](syntaxes.md#go) and [the drop-in](migration.md#gomplate) list the differences.
`;

function section(title: string, functions: Functions): string {
  const rows = Object.entries(functions).map(([names, [parameters]]) => {
    const cells = [names.split(" ").map((name) => `\`${name}\``).join(", "), parameters.replaceAll("|", "/")];
    return `| ${cells.join(" | ")} |\n`;
  });
  return `### ${title}\n\n| name | parameters |\n| --- | --- |\n${rows.join("")}`;
}

export function goFunctions(): string {
  return [
    OPENING,
    "## `--syntax go`\n",
    ...Object.entries(SPRIG).map(([title, functions]) => section(title, functions)),
    "## `inlay as gomplate`\n",
    ...Object.entries(subjectsOf({} as Context)).map(([title, functions]) => section(title, functions)),
  ].join("\n");
}
