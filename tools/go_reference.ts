// The reference page of the functions of Go templates, from their tables and their sentences.
import type { Context } from "../src/compat/gomplate/functions/context.ts";
import { subjectsOf } from "../src/compat/gomplate/functions/table.ts";
import type { Functions } from "../src/go/stdlib/signature.ts";
import { SPRIG } from "../src/go/sprig/sprig.ts";
import { FUNCTIONS } from "../src/go/template/functions.ts";
import { GOMPLATE_SENTENCES, SPRIG_SENTENCES } from "./go_sentences.ts";

/** In these texts and in the sentences, a single quote around code stands for a backquote. */
const OPENING = `# Functions of Go templates

The functions of ['--syntax go'](#--syntax-go) and of ['inlay as gomplate'](#inlay-as-gomplate). What is piped in is the
last argument. Brackets mark an argument that may be left out, and '...' one that may be repeated. The pages on
[the 'go' syntax](syntaxes.md#go) and [the drop-in](migration.md#gomplate) list the differences from the originals.

Both have 'and' and 'or', which give the first argument that decides the result, and Go's other functions in the first table.
`;

const ENDING = `## Layouts

A layout shows a format by how it writes one time: Monday 2 January 2006, at 15:04:05, seven hours west of UTC.

| part | written as |
| --- | --- |
| year | '2006', '06' |
| month | 'January', 'Jan', '01', '1' |
| day | '02', '2', '_2'; of the year '002', '__2'; of the week 'Monday', 'Mon' |
| hour | '15'; or '03' or '3', with 'PM' or 'pm' |
| minute, second | '04', '4'; '05', '5' |
| fraction of a second | '.000', or '.999' to drop zeros at the end, with up to nine digits |
| zone | 'MST'; '-0700', '-07:00', '-07'; with 'Z' for the dash, UTC is 'Z' |

## Fields and methods

A method takes its arguments as a function does: '{{ (now.AddDate 0 1 0).Format "Jan 2" }}'. Each value also has 'String'.

| value | fields | methods |
| --- | --- | --- |
| time | 'Year Month Day YearDay Weekday Hour Minute Second Nanosecond Unix UnixMilli UnixMicro UnixNano IsZero IsDST UTC Local Location' | 'Format LAYOUT', 'In LOCATION', 'AddDate YEARS MONTHS DAYS'; with a duration 'Add Round Truncate'; with a time 'Sub After Before Equal Compare' |
| duration | 'Hours Minutes Seconds Milliseconds Microseconds Nanoseconds Abs' | with a duration 'Round Truncate' |
| version | 'Major Minor Patch Prerelease Metadata Original' | with a version 'Compare Equal LessThan GreaterThan' |
| URL | 'Scheme User User.Username Host Hostname Port Opaque Path RawQuery Fragment RequestURI IsAbs' | 'Query.Get KEY' |
| address | 'Is4 Is6 Is4In6 IsValid IsLoopback IsPrivate IsMulticast IsLinkLocalUnicast IsGlobalUnicast IsUnspecified BitLen Unmap Next Prev StringExpanded' | 'Prefix BITS'; with an address 'Compare Less' |
| prefix | 'Addr IP Bits Masked Range IsSingleIP IsValid' | 'Contains ADDRESS', 'Overlaps PREFIX' |
| range | 'From To Prefixes IsValid' | 'Contains ADDRESS' |
| UUID | 'Version Variant Domain ID ClockSequence URN' | |
`;

/** Leaves the apostrophes of words alone. */
const withCode = (text: string): string => text.replace(/(?<!\w)'([^'\n]+)'(?!\w)/g, "`$1`");

/** The sections of one syntax. It fails unless each function has a sentence, and each sentence a function. */
function sections(subjects: Record<string, Functions>, sentences: string): string[] {
  const unused = new Map(
    Array.from(sentences.matchAll(/^(([\w.]+).*?): (.*)/gm), ([, call, name, says]) => [name, { call, says }]),
  );
  const row = (names: string): string => {
    const [name, ...aliases] = names.split(" ");
    const entry = unused.get(name);
    if (!entry) throw new Error(`tools/go_sentences.ts has no sentence for "${name}"`);
    unused.delete(name);
    const also = aliases.length > 0 ? ` Also: ${aliases.map((alias) => `'${alias}'`).join(", ")}.` : "";
    return `| '${entry.call}' | ${entry.says}${also} |\n`;
  };
  const tables = Object.entries(subjects).map(([title, functions]) => {
    return `### ${title}\n\n| call | what it gives |\n| --- | --- |\n${Object.keys(functions).map(row).join("")}`;
  });
  if (unused.size > 0) throw new Error(`tools/go_sentences.ts describes no function with ${[...unused.keys()]}`);
  return tables;
}

export function goFunctions(): string {
  // Sprig's `join` takes the place of this one.
  const { join: _, getenv, bool, json, jsonArray, slice, toUpper, toLower, title, ...own } = FUNCTIONS;
  const fromGomplate = { getenv, bool, json, jsonArray, slice, toUpper, toLower, title };
  return withCode([
    OPENING,
    "## '--syntax go'\n",
    ...sections({ "Go's own": own, ...SPRIG, "From gomplate 0.5": fromGomplate }, SPRIG_SENTENCES),
    "## 'inlay as gomplate'\n",
    ...sections(subjectsOf({} as Context), GOMPLATE_SENTENCES),
    ENDING,
  ].join("\n"));
}
