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

export const isMode = (text: string): boolean => /^0*[0-7]{1,4}$/.test(text);
export const MODE_HINT = "give octal digits, such as 600";

/** The alias of a datasource, which is `ALIAS=URL` or `ALIAS.EXT`. */
export function aliasOf(source: string): string {
  return source.split(source.includes("=") ? "=" : ".")[0];
}

/** `flags`, with what they leave open taken from `file`. Datasources and nested templates are merged by their aliases. */
export function merged<T extends Settings>(flags: T, file: Partial<Settings>): T {
  const kept = { ...file };
  const drop = (...names: (keyof Settings)[]): void => names.forEach((name) => delete kept[name]);
  const { text, files, inputDir, outputs, outputDir, outputMap, includes, sources, contexts, templates } = flags;
  // A flag for the input or the output replaces the file's, of whichever kind that is.
  if ((text ?? files[0]) !== undefined) drop("text", "files", "inputDir", "outputDir", "outputMap");
  if (inputDir !== undefined) drop("text", "files", "outputs");
  if ((outputs[0] ?? outputDir ?? outputMap) !== undefined) drop("outputs", "outputDir", "outputMap");
  if (includes.length > 0) drop("excludes");
  const given = Object.entries(flags).filter(([, value]) => !Array.isArray(value) || value.length > 0);
  // A context of the file stays a context when -d gives its alias another source.
  const fileContexts = file.contexts?.map((old) => sources.findLast((each) => aliasOf(each) === aliasOf(old)) ?? old);
  const templateAliases = templates.map((each) => each.split("=")[0]);
  return {
    ...flags,
    ...kept,
    ...Object.fromEntries(given),
    sources: [...file.sources ?? [], ...sources],
    contexts: [...fileContexts ?? [], ...contexts],
    templates: [...file.templates?.filter((old) => !templateAliases.includes(old.split("=")[0])) ?? [], ...templates],
  };
}
