import type { Reader } from "../../data/formats/reading.ts";
import { loadReader } from "../../data/formats/table.ts";
import { InlayError } from "../../base.ts";
import { withoutMark } from "../../text/encoding.ts";
import type { Job } from "../job.ts";

const READERS: Record<NonNullable<Job["validate"]>, () => Promise<Reader>> = {
  // Strict JSON: the program that reads the output will not accept comments and trailing commas as inlay does.
  json: async () => {
    const { parseStrictJson } = await import("../../data/formats/json.ts");
    return (source) => parseStrictJson(source, {});
  },
  yaml: async () => (await import("../../data/formats/yaml.ts")).checkYaml,
  toml: () => loadReader("toml"),
};

/** A check that refuses a result which does not parse. The result may hold secrets, so only the position is shown. */
export async function validatorFor(
  format: keyof typeof READERS,
  { yaml }: Job,
): Promise<(text: string, name: string) => void> {
  const read = await READERS[format]();
  return (text, name) => {
    try {
      read({ name, text: withoutMark(text), secret: true }, { yaml });
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      throw new InlayError(
        "render",
        `the result is not valid ${format.toUpperCase()}: ${error.reason}`,
        {
          span: error.span,
          hint: `nothing was written${format === "toml" ? "" : `; --escape ${format} quotes each printed value`}`,
        },
      );
    }
  };
}
