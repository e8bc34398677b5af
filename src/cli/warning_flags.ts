// Reads the -W flags, which set the level of each warning.
import { didYouMean } from "../base.ts";
import { WARNINGS } from "../warnings/catalog.ts";
import { usageError } from "./arguments.ts";

export type Level = "off" | "warning" | "error";

/** Returns each warning's level. `words` are the words after each -W. As in cpp, a flag that names a warning wins. */
export function levelsOf(words: readonly string[]): (name: string) => Level {
  const isOn = new Map<string, boolean>();
  /** The key `undefined` holds the default for every warning. */
  const isError = new Map<string | undefined, boolean>();
  // Every warning is on already, so the -Wall of a Makefile changes nothing.
  for (const word of words.filter((word) => word !== "all")) {
    const [, no = "", error = "", name] = /^(no-)?(error$|error=)?(.*)$/s.exec(word)!;
    if (error !== "error" && !Object.hasOwn(WARNINGS, name)) {
      const hint = didYouMean(name, Object.keys(WARNINGS), `-W${no}${error}`) ??
        "write -Werror, -Werror=NAME or -Wno-NAME; each warning ends with its name";
      throw usageError(`there is no warning "${name}"`, hint);
    }
    if (error) isError.set(name || undefined, !no);
    if (name && !(no && error)) isOn.set(name, !no);
  }
  return (name) => isOn.get(name) === false ? "off" : isError.get(name) ?? isError.get(undefined) ? "error" : "warning";
}
