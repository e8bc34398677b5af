// Works out the files that are derived from the source's tables. `deno task generate` writes them; a test compares them.
import { signatureOf, summaryOf } from "../src/builtins/describe.ts";
import { SECTIONS } from "../src/cli/flags.ts";
import { meaningOf, spellingOf } from "../src/cli/help.ts";
import { FORMAT_NAMES } from "../src/data/formats/table.ts";
import type { Builtin } from "../src/engine/builtin.ts";
import { WARNINGS_BY_SUBJECT } from "../src/warnings/catalog.ts";
import { FILTER_SECTIONS, METHOD_SECTIONS, type Sections } from "./builtin_sections.ts";
import { goFunctions } from "./go_reference.ts";
import { type DenoManifest, packageJson } from "./package_json.ts";

export const ROOT = new URL("../", import.meta.url);
const NOTICE = "Made by `deno task generate`. Do not edit.";

interface Group {
  path: string;
  title: string;
  builtins: Builtin[];
}

async function findGroups(): Promise<Group[]> {
  const base = new URL("src/builtins/", ROOT);
  const groups: Group[] = [];
  for (const folder of ["jinja", "ansible", "network", "time", "inlay", "python"]) {
    for (const name of [...Deno.readDirSync(new URL(folder, base))].map((entry) => entry.name).sort()) {
      const url = new URL(`${folder}/${name}`, base);
      const text = Deno.readTextFileSync(url);
      if (!text.includes("export const builtins")) continue;
      const { builtins, heading: title } = await import(url.href);
      groups.push({ path: `./${folder}/${name}`, title, builtins });
    }
  }
  return groups;
}

function lazyIndex(groups: Group[]): string {
  const rows = groups.map(({ path, builtins }) => {
    const names = Array.from(Map.groupBy(builtins, ({ kind }) => kind), ([kind, members]) => {
      return `${kind}: "${members.flatMap(({ name, aliases = [] }) => [name, ...aliases]).join(" ")}"`;
    });
    return `  { load: () => import("${path}"), names: { ${names.join(", ")} } },\n`;
  });
  return `// deno-fmt-ignore-file\n// ${NOTICE}\nimport type { Group } from "./library.ts";\n\n` +
    `export const GROUPS: readonly Group[] = [\n${rows.join("")}];\n`;
}

function eagerIndex(groups: Group[]): string {
  const names = groups.map(({ path }) => path.slice(2, -3).replace(/[/_](.)/g, (_, letter) => letter.toUpperCase()));
  const imports = groups.map(({ path }, i) => `import { builtins as ${names[i]} } from "${path}";\n`);
  return `// ${NOTICE}\nimport type { Builtin } from "../engine/builtin.ts";\n${imports.join("")}\n` +
    `export const ALL_BUILTINS: readonly Builtin[] = [\n${names.map((name) => `  ...${name},\n`).join("")}];\n`;
}

function formatIndex(): string {
  const readerOf = (name: string): string => `read${name[0].toUpperCase()}${name.slice(1)}`;
  return [
    `// deno-fmt-ignore-file\n// ${NOTICE}`,
    ...FORMAT_NAMES.map((name) => `import { ${readerOf(name)} } from "./${name}.ts";`),
    'import type { Reader } from "./reading.ts";\n',
    "/** A format that {@linkcode parseData} reads. */",
    `export type DataFormat = ${FORMAT_NAMES.map((name) => `"${name}"`).join(" | ")};\n`,
    "/** Every reader, for the synchronous library. The command imports only those it needs, through `loadReader`. */",
    "export const READERS: Record<DataFormat, Reader> = {",
    ...FORMAT_NAMES.map((name) => `  ${name}: ${readerOf(name)},`),
    "};\n",
  ].join("\n");
}

/** Text as code in a table's cell. */
function code(text: string): string {
  const shown = text.replaceAll("|", "\\|").replaceAll("\n", "⏎");
  return shown === "" ? "" : shown.includes("`") ? `\`\` ${shown} \`\`` : `\`${shown}\``;
}

/** The built-ins that `belongs` accepts, by the title of their section. */
function bySection(groups: Group[], sections: Sections, belongs: (builtin: Builtin) => boolean): [string, Builtin[]][] {
  const listed = Object.values(sections).flat();
  const others = groups.filter(({ title }) => !listed.includes(title)).map(({ title }) => [title, [title]] as const);
  const builtinsUnder = (heading: string): Builtin[] => {
    const group = groups.find(({ title }) => title === heading);
    if (!group) throw new Error(`builtin_sections.ts lists "${heading}", but no module has that heading`);
    return group.builtins.filter(belongs);
  };
  return [...Object.entries(sections), ...others]
    .map(([title, headings]): [string, Builtin[]] => [title, headings.flatMap(builtinsUnder)])
    .filter(([, builtins]) => builtins.length > 0);
}

function index(sections: [string, Builtin[]][]): string {
  const rows = sections.map(([title, builtins]) => {
    const anchor = title.toLowerCase().replace(/[^\w ]/g, "").replaceAll(" ", "-");
    const names = [...new Set(builtins.map(({ name }) => name))].sort();
    return `| [${title}](#${anchor}) | ${names.map(code).join(" ")} |`;
  });
  return ["| section | names |", "| --- | --- |", ...rows].join("\n");
}

function reference(sections: [string, Builtin[]][], title: string, opening: string): string {
  const tables = sections.map(([title, builtins]) => {
    const rows = builtins.map((builtin) => {
      const kind = builtin.isValue ? "variable" : builtin.kind;
      const cells = [
        code(signatureOf(builtin)) + (kind === "filter" || kind === "method" ? "" : ` (${kind})`),
        summaryOf(builtin).replaceAll("|", "\\|"),
        ...builtin.example.map(code),
      ];
      return `| ${cells.join(" | ")} |\n`;
    });
    return `## ${title}\n\n| name | what it does | example | result |\n| --- | --- | --- | --- |\n${rows.join("")}`;
  });
  return [`<!-- ${NOTICE} -->\n# ${title}\n\n${opening}\n`, ...tables].join("\n");
}

function options(): string {
  const sections = Object.entries(SECTIONS).map(([title, flags]) => {
    const rows = flags.map((flag) => `| ${code(spellingOf(flag))} | ${meaningOf(flag).replace(/[[|]/g, "\\$&")} |\n`);
    return `## ${title}\n\n| option | meaning |\n| --- | --- |\n${rows.join("")}`;
  });
  return [
    `<!-- ${NOTICE} -->\n# Options\n\n[The command line](command.md) explains how they work together.\n`,
    ...sections,
  ].join("\n");
}

function warnings(): string {
  const sections = Object.entries(WARNINGS_BY_SUBJECT).map(([title, kinds]) => {
    const rows = Object.entries(kinds).map(([name, { doc, example }]) => {
      return `| ${code(name)} | ${doc.replaceAll("|", "\\|")} | ${code(example)} |\n`;
    });
    return `## ${title}\n\n| name | when it is given | example |\n| --- | --- | --- |\n${rows.join("")}`;
  });
  const opening =
    "`-Werror=NAME` makes one of these [fail the run](mistakes.md#warnings), and `-Wno-NAME` turns it off.\n" +
    "In an example, `$CLI` stands for the path of `cli.ts`.";
  return [`<!-- ${NOTICE} -->\n# Warnings\n\n${opening}\n`, ...sections].join("\n");
}

/** The text of each derived file, by its path in the project. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const groups = await findGroups();
  const filters = bySection(groups, FILTER_SECTIONS, ({ kind }) => kind !== "method");
  const methods = bySection(groups, METHOD_SECTIONS, ({ kind }) => kind === "method");
  const legend = "A parameter in `[brackets]` may be left out. `*args` stands for any number of arguments, and " +
    '`**kwargs` for named ones.\n"Also" gives other names for the same thing, and ⏎ stands for a line end.';
  const aboutFilters = "Each is a filter, written `value | name`, unless it is marked as a test (`value is name`), a " +
    "function (`name()`) or a variable.\nAnsible's need no flag. Python's [methods](methods.md) have a page of their own.";
  const aboutMethods = "Python's methods, which are called on a value, as in `name.upper()`.";
  const manifest: DenoManifest = JSON.parse(Deno.readTextFileSync(new URL("deno.json", ROOT)));
  return new Map([
    // The source cannot import deno.json, which `deno pack` leaves out.
    ["src/version.ts", `// ${NOTICE}\nexport const VERSION = "${manifest.version}";\n`],
    ["package.json", packageJson(manifest)],
    ["src/builtins/groups.ts", lazyIndex(groups)],
    ["src/data/formats/all.ts", formatIndex()],
    ["src/builtins/all.ts", eagerIndex(groups)],
    [
      "docs/filters.md",
      reference(filters, "Filters, tests and functions", `${aboutFilters}\n\n${index(filters)}\n\n${legend}`),
    ],
    ["docs/options.md", options()],
    ["docs/warnings.md", warnings()],
    ["docs/go_functions.md", `<!-- ${NOTICE} -->\n${goFunctions()}`],
    ["docs/methods.md", reference(methods, "Methods", `${aboutMethods}\n\n${legend}`)],
  ]);
}
