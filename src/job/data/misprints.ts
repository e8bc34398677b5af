// The values in a job's data files that warn if a template prints them. See `engine/checks/printing.ts`.
import type { Warning } from "../../base.ts";
import type { Edit } from "../../data/defines.ts";
import { hasRadix } from "../../data/formats/misprints.ts";
import type { Misprints } from "../../engine/settings.ts";
import { literalPattern } from "../../text/scanner.ts";
import { repr, type Value } from "../../value/mod.ts";

interface Entry {
  readonly text: string;
  readonly warning: () => Warning;
  /** Another place gives the same key the same value plainly, so there is no telling which of the two is printed. */
  isAmbiguous?: boolean;
}

export class DataMisprints implements Misprints {
  /** By key, and then by printed text. */
  readonly #entries = new Map<Value, Map<string, Entry>>();
  /** The text of each data file. */
  readonly texts: string[] = [];

  constructor(readonly edits: readonly Edit[]) {}

  add(key: string, value: Value, text: string, warning: () => Warning): void {
    if (!this.#entries.has(key)) this.#entries.set(key, new Map());
    const known = this.#entries.get(key)!;
    if (!known.has(repr(value))) known.set(repr(value), { text, warning });
  }

  has(key?: string): boolean {
    return key === undefined ? this.#entries.size > 0 : this.#entries.has(key);
  }

  find(key: Value, value: Value, evenWithRadix: boolean): Warning | undefined {
    const entry = this.#entries.get(key)?.get(repr(value));
    if (!entry || (!evenWithRadix && hasRadix(entry.text))) return undefined;
    entry.isAmbiguous ??= this.#isGivenPlainly(`${key}`, value);
    return entry.isAmbiguous ? undefined : entry.warning();
  }

  #isGivenPlainly(key: string, value: Value): boolean {
    if (this.edits.some(({ path }) => path.at(-1) === key)) return true;
    const [name, plain] = [key, repr(value)].map(literalPattern);
    const pattern = new RegExp(`(?<![\\w-])${name}["']? *[:=] *(?:${value === null ? "null|~" : plain})(?![\\w.])`);
    return this.texts.some((text) => pattern.test(text));
  }
}
