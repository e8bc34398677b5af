// The list that --prune keeps in an output folder. After a heading, it has a line for each file, as `sha256sum` prints them.
import { InlayError } from "../../base.ts";
import { decodeRaw, encodeText, withoutMark } from "../../text/encoding.ts";

export const LIST_NAME = ".inlay-outputs";
const VERSION = 1;
const HEADING = /^# inlay outputs, version (\d+)(?:, of (.*))?$/s;
/** A line that starts with a backslash has escapes in its name. */
const ENTRY = /^(\\?)([\da-f]{64}) {2}(.+)$/s;
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r" };

export interface OutputList {
  /** The template or its folder, and under `--for` the pattern of -o. It is used only to tell apart two runs that share an output folder. */
  readonly template: string;
  /** The SHA-256 of each file, by its path within the folder, with "/" between the names. */
  readonly digests: ReadonlyMap<string, string>;
}

export function formatList({ template, digests }: OutputList): Uint8Array {
  const lines = [...digests.keys()].sort().map((name) => {
    const written = escaped(name);
    return `${written === name ? "" : "\\"}${digests.get(name)}  ${written}\n`;
  });
  return encodeText(`# inlay outputs, version ${VERSION}, of ${escaped(template)}\n${lines.join("")}`);
}

/** Reads the list at `path`. Its names are not checked here, and may lead anywhere. */
export function parseList(bytes: Uint8Array, path: string): OutputList {
  const text = withoutMark(decodeRaw(bytes));
  const refuse = (start: number, problem: string, hint: string): never => {
    const span = { source: { name: path, text, secret: true }, start, end: start };
    throw new InlayError("data", `cannot read the list of outputs: ${problem}`, { span, hint });
  };
  const mend = "restore the file; or delete it, and then delete the outputs that are left over by hand";
  // Git may have given the file CRLF line ends.
  const [heading, ...entries] = text.matchAll(/[^\r\n]+/g);
  const [, version, template = ""] = HEADING.exec(heading?.[0]) ?? refuse(0, "its heading is missing", mend);
  if (Number(version) !== VERSION) refuse(0, `it is of version ${version}`, "use the release of inlay that wrote it");
  const digests = new Map<string, string>();
  for (const { 0: line, index } of entries) {
    const [, hasEscapes, digest, name] = ENTRY.exec(line) ?? refuse(index, "expected a digest and a name", mend);
    digests.set(hasEscapes ? unescaped(name) : name, digest);
  }
  return { template: unescaped(template), digests };
}

function escaped(name: string): string {
  return name.replace(/[\\\n\r]/g, (char) => ESCAPES[char]);
}

function unescaped(written: string): string {
  return written.replace(/\\[\\nr]/g, (escape) => Object.keys(ESCAPES).find((char) => ESCAPES[char] === escape)!);
}
