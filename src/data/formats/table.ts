// The data formats. To add one, write `NAME.ts` that exports `readName`, list it here, and run `deno task generate`.
import type { Reader } from "./reading.ts";

interface Format {
  /** Matches the names of its files. The first format that matches wins, so `.env.json` is JSON. */
  readonly files: RegExp;
  readonly load: (text?: string) => Promise<Reader>;
}

const FORMATS = {
  json: {
    files: /\.jsonc?$/i,
    async load(text): Promise<Reader> {
      if (text === undefined) return (await import("./json.ts")).readJson;
      const value = (await import("./json_native.ts")).parseNatively(text);
      return value !== undefined ? () => value : (await import("./json.ts")).readUnusualJson;
    },
  },
  yaml: {
    files: /\.ya?ml$/i,
    load: async (text) =>
      (text !== undefined && (await import("./yaml_simple.ts")).simpleYamlReader(text)) ||
      (await import("./yaml.ts")).readYaml,
  },
  toml: { files: /\.toml$/i, load: async () => (await import("./toml.ts")).readToml },
  ini: { files: /\.(?:ini|cfg|conf)$/i, load: async () => (await import("./ini.ts")).readIni },
  env: { files: /\.env$|^\.env\./i, load: async () => (await import("./env.ts")).readEnv },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as readonly FormatName[];

/** The format that a file's name tells, if any. */
export function formatOfPath(path: string): FormatName | undefined {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return FORMAT_NAMES.find((format) => FORMATS[format].files.test(name));
}

/** Imports a format's reader. Given `text`, it may be a lighter one that is good for that text alone. */
export function loadReader(format: FormatName, text?: string): Promise<Reader> {
  return FORMATS[format].load(text);
}
