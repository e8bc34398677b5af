import { chooseFormat, type FormatName, formatOfPath, type Untyped, untypedIn } from "../../data/formats/table.ts";
import type { KeyPath } from "../../data/path.ts";
import type { DataOptions, Reading } from "../../sources/context.ts";
import { parseText } from "../../sources/local.ts";
import { failureOf, sourceOf } from "../../sources/registry.ts";
import type { Value } from "../../value/mod.ts";

/** Reads a `-d` source that is a tag or a URL. `undefined` if `text` is only a file name with a colon in it. */
export async function readSource(
  text: string,
  under: KeyPath | undefined,
  reading: Reading,
  given: DataOptions,
): Promise<{ label: string; value: Value; untyped?: Untyped } | undefined> {
  const source = sourceOf(text);
  if (!source) return undefined;
  const { label } = source;
  let untyped: Untyped | undefined = source.keepsTypes ? undefined : "text";
  const options = { ...given, onFormat: (format: FormatName) => untyped = untypedIn(format) };
  try {
    const value = await source.read(reading, options);
    // A layer must be a mapping, so text is parsed if its format is known, as for a YAML file kept in Consul.
    const format = !under && typeof value === "string" && chooseFormat(formatOfPath(label), options.format);
    return { label, value: format ? await parseText(value as string, label, format, options) : value, untyped };
  } catch (thrown) {
    throw failureOf(source, thrown);
  }
}
