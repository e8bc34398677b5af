// The command line that does what the page shows.
import { escapeShell } from "../src/escape/escapers.ts";
import { BLANK, fileNamesOf, LIST_NAME, type State, UNDER_ANSIBLE } from "./state.ts";

const SWITCHES = {
  ansible: "--ansible",
  expand: "--expand",
  trimBlocks: "--trim-blocks",
  lstripBlocks: "--lstrip-blocks",
  autoIndent: "--auto-indent",
} as const;

/** Characters of text in a command. Linux takes 128 KiB in one argument, and a character may need three bytes. */
const MAX_INLINE = 40_000;
/** What a terminal may act on when it is pasted, however it is quoted, and what reorders the text that is shown. */
const UNSAFE_TO_PASTE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;

/** A command for a POSIX shell. `isList`: the data is a list, which needs a name. */
export function commandOf(state: State, isList: boolean): string {
  const { template, data, format } = state;
  const isImplied = (key: string) => state.ansible && key in UNDER_ANSIBLE;
  // The page has no environment, so the command hides its own.
  const words = ["inlay", "--no-env"];
  for (const key of ["syntax", "escape", "undefined"] as const) {
    if (state[key] !== BLANK[key]) words.push(`--${key}`, state[key]);
  }
  for (const [key, flag] of Object.entries(SWITCHES)) {
    if (state[key as keyof State] && !isImplied(key)) words.push(flag);
  }

  const under = isList ? `${LIST_NAME}=` : "";
  if (!state.withText) {
    const names = fileNamesOf(state);
    words.push(names.template);
    if (data !== "") words.push(...isList ? ["-d"] : [], under + names.data);
    return words.join(" ");
  }
  if (template.length + data.length > MAX_INLINE) return "# The text is too long for a command line. Use files.";
  if (UNSAFE_TO_PASTE.test(template + data)) return "# The text holds control characters, unsafe to paste. Use files.";
  if (data !== "") words.push("-f", format, "-d", `${under}-`);
  const command = [...words, "-t", template].map(escapeShell).join(" ");
  return data === "" ? command : `printf %s ${escapeShell(data)} |\n${command}`;
}
