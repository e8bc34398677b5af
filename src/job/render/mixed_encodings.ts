import type { Source, Warning } from "../../base.ts";
import { decodeRaw, type Encoding } from "../../text/encoding.ts";

/** A warning if `bytes` are partly UTF-8 and partly not, because a template among `foreign` passed its own through. */
export function mixedEncodings(
  bytes: Uint8Array,
  name: string,
  foreign: readonly Source[],
  encoding: Encoding = "utf-8",
): Warning | undefined {
  const text = decodeRaw(bytes);
  if (encoding.startsWith("utf-16") || text.isWellFormed()) return undefined;
  // Bytes of a legacy encoding may form a UTF-8 character by chance, so characters found in the template are ignored.
  const characters = [...new Set(text.match(/[^\0-\x7f\ud800-\udfff]/gu))];
  if (characters.every((char) => foreign.some((source) => source.text.includes(char)))) return undefined;
  const [source] = foreign;
  const start = source.text.search(encoding === "utf-8" ? /[\ud800-\udfff]/u : /[^\0-\x7f]/);
  return {
    name: "mixed-encodings",
    message: encoding === "utf-8"
      ? `${name} mixes two encodings: this template is not UTF-8, and a value is written as UTF-8`
      : `${name} mixes two encodings: this template is UTF-8, and a value is written as ${encoding}`,
    span: { source: { ...source, secret: true }, start, end: start },
    hint: encoding === "utf-8"
      ? "name the template's encoding, as in --encoding windows-1252, or save it as UTF-8"
      : `leave out --encoding, or save the template as ${encoding}`,
  };
}
