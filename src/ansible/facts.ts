// A host's facts, as the `setup` module prints them.
import { type Dict, dictEntries, dictGet, isDict, str, type Value } from "../value/mod.ts";

/** What `ansible HOST -m setup` prints before the JSON. */
const BANNER = /^\S+ \| (?:SUCCESS|CHANGED) => (?=\{)/;
/** What a module's result holds besides the facts. */
const RESULT_KEYS: readonly Value[] = ["ansible_facts", "changed", "failed", "invocation", "warnings", "deprecations"];

/** `text` with spaces in place of a banner, so that positions stay as they are. */
export function withoutBanner(text: string): string {
  return text.replace(BANNER, (banner) => " ".repeat(banner.length));
}

/**
 * The facts in `file` under both spellings, `ansible_hostname` and `ansible_facts.hostname`, and its other variables.
 * `undefined` if it is no facts file.
 */
export function splitFacts(file: Dict): { facts: Dict; others: Dict } | undefined {
  const given = dictGet(file, "ansible_facts");
  if (!isDict(given)) return undefined;
  const entries = dictEntries(given);
  const short = (key: Value): Value => key === "ansible_local" ? key : str(key).replace(/^ansible_/, "");
  if (entries.every(([key]) => short(key) === key)) return undefined;
  return {
    facts: new Map([...entries, ["ansible_facts", new Map(entries.map(([key, value]) => [short(key), value]))]]),
    others: new Map(dictEntries(file).filter(([key]) => !RESULT_KEYS.includes(key))),
  };
}
