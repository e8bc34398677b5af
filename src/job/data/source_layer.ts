import { chooseFormat, formatOfPath } from "../../data/formats/table.ts";
import type { KeyPath } from "../../data/path.ts";
import type { DataOptions, Reading } from "../../sources/context.ts";
import { parseText } from "../../sources/local.ts";
import { failureOf, sourceOf } from "../../sources/registry.ts";
import type { Value } from "../../value/mod.ts";

/** Reads what `-d` names by a tag or a URL. Gives nothing if it is only a file with a colon in its name. */
export async function readSource(
  text: string,
  under: KeyPath | undefined,
  reading: Reading,
  options: DataOptions,
): Promise<{ label: string; value: Value } | undefined> {
  const source = sourceOf(text);
  if (!source) return undefined;
  const { label } = source;
  try {
    const value = await source.read(reading, options);
    // Text cannot be a layer, but it can spell one, as a YAML file that is kept in Consul does.
    const format = !under && typeof value === "string" && chooseFormat(formatOfPath(label), options.format);
    return { label, value: format ? await parseText(value as string, label, format, options) : value };
  } catch (thrown) {
    throw failureOf(source, thrown);
  }
}
