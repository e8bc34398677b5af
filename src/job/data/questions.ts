// One question at the terminal.
import { parseStrictJson } from "../../data/formats/json.ts";
import { writeJson } from "../../data/writers/json.ts";
import { InlayError } from "../../base.ts";
import type { Ask } from "../../host/terminal/terminal.ts";
import { aTypeName, dictEntries, isDict, Obj, type Value } from "../../value/mod.ts";

export interface Question {
  readonly name: string;
  /** The current value, which an empty answer keeps. */
  readonly current?: Value;
  /** Words to show in place of the current value. */
  readonly note?: string;
}

const SECRET_ANYWHERE = /passw(?:or)?d|passphrase|passcode|secret|token|credential|(?:api|access|private|ssh)key/;
/** Matched only as whole words, as they are parts of harmless words too: `bypass`, `keyboard`, `author`, `ping`. */
const SECRET_WORDS = /(?:^|_)(?:(?:db|my|pg)?pass|pwd?|psk|keys?|pin|otp|auth|creds?|salt|private)(?:_|$)/;

export function looksSecret(name: string): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z]/g, "_").toLowerCase();
  return SECRET_ANYWHERE.test(words) || SECRET_WORDS.test(words);
}

/** Whether some key within `value` looks like a secret's name. */
export function holdsSecret(value: Value): boolean {
  if (Array.isArray(value)) return value.some(holdsSecret);
  return isDict(value) && dictEntries(value).some(([key, item]) => looksSecret(`${key}`) || holdsSecret(item));
}

/**
 * Asks one question, and returns the answer, or `undefined` if it is empty. An answer is text, as in -D, but is read as
 * JSON after `:=` and where it replaces a value that is not text.
 */
export function askFor(ask: Ask, { name, current, note }: Question): Value | undefined {
  const isTyped = current !== undefined && current !== null && typeof current !== "string";
  const shown = note ?? (current === undefined ? undefined : looksSecret(name) ? "hidden" : display(current));
  const hidden = looksSecret(name) || (current !== undefined && holdsSecret(current));
  for (let complaint = "";;) {
    const line = ask(`${complaint}${name}${shown === undefined ? "" : ` [${shown}]`}: `, hidden);
    if (line === undefined) throw new InlayError("io", `no answer was given for "${name}"`);
    if (line === "") return undefined;
    // A password is taken as it is typed, whatever it starts with.
    if (!isTyped && (hidden || !line.startsWith(":="))) return line;
    try {
      return parseStrictJson({ name, text: line.replace(/^:=/, ""), secret: true });
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      complaint = `that is not JSON, such as 80, true, ["a"] or "text"\n`;
    }
  }
}

function display(value: Value): string {
  if (typeof value === "string") return /^$|[\0-\x1f\x7f-\x9f]/.test(value) ? writeJson(value) : value;
  // A collection may be long, and may hold secrets.
  const isScalar = typeof value !== "object" || value === null || (value instanceof Obj && value.type === "float");
  return isScalar ? writeJson(value) : aTypeName(value);
}
