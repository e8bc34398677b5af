// The data formats. To add one, write `NAME.ts` that exports `readName`, list it here, and run `deno task generate`.
import { type DataEncoding, decodeData } from "../../text/encoding.ts";
import type { Reader, ReadOptions } from "./reading.ts";
import { refuseWorkbook } from "./workbook.ts";

type Decoder = (bytes: Uint8Array, name: string, asked?: DataEncoding, warn?: ReadOptions["warn"]) => string;

/** How a source lacks types. In `text` every value is a string. `xml` also cannot tell one element from a list of one. */
export type Untyped = "text" | "xml";

interface Format {
  /** Matches the names of its files. The first format that matches wins, so `.env.json` is JSON. */
  readonly files: RegExp;
  /** Matches names that tell the format only where nothing else does, `-f` included. */
  readonly likelyFiles?: RegExp;
  /** Matches its content types, in lower case and without parameters. */
  readonly types?: RegExp;
  /**
   * Marks a format whose files people also read as one of the unmarked formats, as in `-f ini app.properties`. Such a
   * `-f` wins over the name: always, or only where no other data needs it.
   */
  readonly yields?: "always" | "alone";
  /** A schema may give its values their types. */
  readonly untyped?: Untyped;
  /** Imports what makes text of its bytes, where the format has rules of its own for that. */
  readonly decoder?: () => Promise<Decoder>;
  readonly load: (text?: string) => Promise<Reader>;
}

const SYSTEMD_UNIT = /\.(?:service|socket|timer|target|path|(?:auto)?mount|swap|slice|scope|network|netdev|link)$/i;

const FORMATS = {
  json: {
    files: /\.jsonc?$/i,
    types: /[/+-]json$/,
    async load(text): Promise<Reader> {
      if (text === undefined) return (await import("./json.ts")).readJson;
      const value = (await import("./json_native.ts")).parseNatively(text);
      return value !== undefined ? () => value : (await import("./json.ts")).readUnusualJson;
    },
  },
  yaml: {
    files: /\.ya?ml$/i,
    types: /[/+-]yaml$/,
    load: async (text) =>
      (text !== undefined && (await import("./yaml_simple.ts")).simpleYamlReader(text)) ||
      (await import("./yaml.ts")).readYaml,
  },
  toml: { files: /\.toml$/i, types: /[/+-]toml$/, load: async () => (await import("./toml.ts")).readToml },
  ini: {
    untyped: "text",
    files: /\.(?:ini|cfg|conf)$/i,
    likelyFiles: new RegExp(`\\.(?:cnf|gitconfig|ini-\\w+)$|${SYSTEMD_UNIT.source}`, "i"),
    load: async () => (await import("./ini.ts")).readIni,
  },
  env: {
    untyped: "text",
    files: /\.env$|^\.env\./i,
    likelyFiles: /\.env[-_.](?!(?:.*\.)?(?:j2|jinja2?|tpl|[cm]?[jt]s|py)$)/i,
    load: async () => (await import("./env.ts")).readEnv,
  },
  csv: {
    untyped: "text",
    files: /\.csv$/i,
    types: /[/-](?:csv|comma-separated-values)$/,
    yields: "alone",
    load: async () => (await import("./csv.ts")).readCsv,
  },
  tsv: {
    untyped: "text",
    files: /\.tsv$/i,
    types: /[/-](?:tsv|tab-separated-values)$/,
    yields: "alone",
    load: async () => (await import("./tsv.ts")).readTsv,
  },
  xml: {
    untyped: "xml",
    files: /\.xml$/i,
    types: /(?<!xhtml)[/+]xml$/,
    yields: "alone",
    decoder: async () => (await import("./xml_encoding.ts")).decodeXml,
    load: async () => (await import("./xml.ts")).readXml,
  },
  json5: {
    files: /\.json5$/i,
    types: /[/+-]json5$/,
    yields: "always",
    load: async () => (await import("./json5.ts")).readJson5,
  },
  jsonl: {
    files: /\.(?:jsonl|ndjson)$/i,
    types: /[/+-](?:ndjson|jsonl|json-?lines)$/,
    yields: "alone",
    load: async () => (await import("./jsonl.ts")).readJsonl,
  },
  properties: {
    untyped: "text",
    files: /\.properties$/i,
    types: /[/-]java-properties$/,
    yields: "always",
    decoder: async () => (await import("./properties.ts")).decodeProperties,
    load: async () => (await import("./properties.ts")).readProperties,
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as readonly FormatName[];

/** The format that a file's name tells, if any. */
export function formatOfPath(path: string): FormatName | undefined {
  return FORMAT_NAMES.find((format) => FORMATS[format].files.test(nameOf(path)));
}

/** The format that a name such as `my.cnf` or `app.env.example` suggests, if any. */
export function likelyFormatOfPath(path: string): FormatName | undefined {
  return FORMAT_NAMES.find((format) => rowOf(format).likelyFiles?.test(nameOf(path)));
}

function nameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The format that a `Content-Type` header tells, if any. */
export function formatOfType(header: string): FormatName | undefined {
  const type = header.split(";")[0].trim().toLowerCase();
  return FORMAT_NAMES.find((format) => rowOf(format).types?.test(type));
}

/** Whether this is a format that gives way to others: see `yields`. */
export function isYielding(format: FormatName | undefined): boolean {
  return format !== undefined && rowOf(format).yields !== undefined;
}

/** The format to read in, of the one that a name tells and the one of `-f`. `isShared`: other data needs that `-f`. */
export function chooseFormat(told?: FormatName, given?: FormatName, isShared = false): FormatName | undefined {
  if (!told || !given || isYielding(given)) return told ?? given;
  const { yields } = rowOf(told);
  return yields === "always" || (yields === "alone" && !isShared) ? given : told;
}

/** The text of a data file, or nothing if its format is not known. A workbook is refused in either case. */
export async function decodeFile(
  bytes: Uint8Array,
  name: string,
  format: FormatName | undefined,
  { encoding, dataEncoding = encoding, warn }:
    & { encoding?: DataEncoding; dataEncoding?: DataEncoding }
    & Pick<ReadOptions, "warn">,
): Promise<{ format: FormatName; text: string } | undefined> {
  refuseWorkbook(bytes, name, format !== undefined);
  if (!format) return undefined;
  const decode = await loadDecoder(format);
  return { format, text: decode(bytes, name, dataEncoding, warn) };
}

/** Imports what makes text of a format's bytes. */
export async function loadDecoder(format: FormatName): Promise<Decoder> {
  return await rowOf(format).decoder?.() ?? decodeData;
}

export function untypedIn(format: FormatName): Untyped | undefined {
  return rowOf(format).untyped;
}

function rowOf(format: FormatName): Format {
  return FORMATS[format];
}

/** Imports a format's reader. Given `text`, it may be a lighter one that is good for that text alone. */
export function loadReader(format: FormatName, text?: string): Promise<Reader> {
  return FORMATS[format].load(text);
}
