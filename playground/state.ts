// All that the user can set, and the link that holds it.

export interface State {
  template: string;
  data: string;
  syntax: string;
  format: string;
  escape: string;
  undefined: string;
  ansible: boolean;
  expand: boolean;
  trimBlocks: boolean;
  lstripBlocks: boolean;
  autoIndent: boolean;
  /** The output's white space is marked. */
  showSpace: boolean;
  /** The command line holds the template and the data, and names no files. */
  withText: boolean;
}

/** The choice in a flag's menu that leaves the flag out. What then applies depends on the syntax. */
export const DEFAULT = "default";

/** Each key is also the id of its control on the page. */
export const BLANK: Readonly<State> = {
  template: "",
  data: "",
  syntax: "jinja",
  format: "yaml",
  escape: DEFAULT,
  undefined: DEFAULT,
  ansible: false,
  expand: false,
  trimBlocks: false,
  lstripBlocks: false,
  autoIndent: false,
  showSpace: false,
  withText: false,
};

/** What `--ansible` decides by itself. */
export const UNDER_ANSIBLE: Readonly<Partial<State>> = { syntax: "jinja", expand: true, trimBlocks: true };

/** What a template calls data that is a list, as CSV is. */
export const LIST_NAME = "rows";

/** What messages and the command line call the two texts. */
export function fileNamesOf({ syntax, format }: State): { template: string; data: string } {
  return { template: syntax === BLANK.syntax ? "template.j2" : "template.tpl", data: `data.${format}` };
}

/** Characters in a link's fragment. Without a limit, a link could hold enough text to stall the page. */
const MAX_FRAGMENT = 200_000;

/** A link that cannot be made or read. The message completes a sentence, and never quotes the link. */
export class LinkError extends Error {}

/** The fragment for `state`: JSON in URL-safe base64, so that a link which is cut short cannot pass for a whole one. */
export function fragmentOf(state: State): string {
  const changed = Object.entries(state).filter(([key, value]) => value !== BLANK[key as keyof State]);
  const bytes = new TextEncoder().encode(JSON.stringify(Object.fromEntries(changed)));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return withinLimit(base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
}

/** The state that `fragment` holds. `choices` has the words that each setting with a fixed set of them takes. */
export function stateOf(fragment: string, choices: Readonly<Record<string, readonly string[]>>): State {
  const given = decode(withinLimit(fragment));
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(BLANK, key)) throw new LinkError("it holds a setting that this page does not have");
    if (typeof value !== typeof BLANK[key as keyof State] || choices[key]?.includes(value) === false) {
      throw new LinkError(`its "${key}" is not one that this page takes`);
    }
  }
  return { ...BLANK, ...given };
}

function withinLimit(fragment: string): string {
  if (fragment.length > MAX_FRAGMENT) throw new LinkError("it holds more than the limit of 150 kB of text");
  return fragment;
}

function decode(fragment: string): object {
  try {
    const bytes = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const given = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    if (Object.getPrototypeOf(given) === Object.prototype) return given;
  } catch {
    // Whichever step failed, the cure is the same.
  }
  throw new LinkError("it is damaged or cut short. Ask for the whole link again");
}
