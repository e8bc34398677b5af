// What gomplate's flags and its file of settings can both set.

/** The flags that may be repeated, or given a list with commas. */
export type ListName = "sources" | "contexts" | "files" | "outputs" | "templates" | "excludes" | "includes";
export type TextName =
  | "text"
  | "inputDir"
  | "outputDir"
  | "outputMap"
  | "chmod"
  | "leftDelim"
  | "rightDelim"
  | "missingKey";

export interface Settings extends Record<ListName, string[]>, Partial<Record<TextName, string>> {
  exec?: string[];
}

export const MISSING_KEY_MODES: readonly string[] = ["error", "zero", "default", "invalid"];

/** `flags`, with what they leave open taken from `file`. Datasources and nested templates are merged by their aliases. */
export function merged<T extends Settings>(flags: T, file: Partial<Settings>): T {
  const kept = { ...file };
  const drop = (...names: (keyof Settings)[]): void => names.forEach((name) => delete kept[name]);
  const { text, files, inputDir, outputs, outputDir, outputMap, includes } = flags;
  // A flag for the input or the output replaces the file's, of whichever kind that is.
  if ((text ?? files[0]) !== undefined) drop("text", "files", "inputDir", "outputDir", "outputMap");
  if (inputDir !== undefined) drop("text", "files", "outputs");
  if ((outputs[0] ?? outputDir ?? outputMap) !== undefined) drop("outputs", "outputDir", "outputMap");
  if (includes.length > 0) drop("excludes");
  const given = Object.entries(flags).filter(([, value]) => !Array.isArray(value) || value.length > 0);
  const byAlias = (["sources", "contexts", "templates"] as const).map((
    name,
  ) => [name, [...file[name] ?? [], ...flags[name]]]);
  return { ...flags, ...kept, ...Object.fromEntries([...given, ...byAlias]) };
}
