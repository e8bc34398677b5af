import { checkSize, fail } from "../../base.ts";
import type { Encoding } from "../../text/encoding.ts";
import { replaceEach, type Value } from "../../value/mod.ts";
import { type Builtin, filter, flag } from "../params.ts";
import { ENCODING, fromLatin1, textOfBytes } from "../python/bytes.ts";
import { bytesOf } from "../python/bytes_of.ts";

function encode(value: Value, encoding: Encoding, urlSafe: boolean): string {
  const bytes = bytesOf(value, encoding);
  checkSize(bytes.length / 3 * 4);
  const text = btoa(fromLatin1(bytes));
  return urlSafe ? replaceEach(text, /[+/]/g, (char) => char === "+" ? "-" : "_") : text;
}

function decode(value: Value, encoding: Encoding, urlSafe: boolean): string {
  let text = fromLatin1(bytesOf(value));
  if (urlSafe) text = replaceEach(text, /[-_]/g, (char) => char === "-" ? "+" : "/");
  // As in Python, other characters are skipped, and nothing counts after the padding.
  const [, digits, padding] = /^([^=]*)(=*)/.exec(replaceEach(text, /[^A-Za-z\d+/=]+/g, ""))!;
  const over = digits.length % 4;
  if (over === 1 || (over > 0 && over + padding.length < 4)) {
    fail("the text is not Base64: it is cut short, or lacks its padding");
  }
  if (over === 0 && /[A-Za-z\d+/]/.test(text.slice(padding ? text.indexOf("=") : text.length))) {
    fail('the text is not Base64: it has a stray "="');
  }
  const binary = atob(digits);
  return textOfBytes(new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i)), encoding);
}

export const heading = "Ansible: Base64";
export const builtins: Builtin[] = [
  filter({
    name: "b64encode",
    doc: "The text in Base64. With `urlsafe`, `-` and `_` stand for `+` and `/`.",
    params: [ENCODING, flag("urlsafe", false)],
    example: [`{{ "user:pass" | b64encode }}`, "dXNlcjpwYXNz"],
    run: encode,
  }),
  filter({
    name: "b64decode",
    doc: "The text that Base64 stands for. Bytes that are not text reach the output unchanged.",
    params: [ENCODING, flag("urlsafe", false)],
    example: [`{{ "dXNlcjpwYXNz" | b64decode }}`, "user:pass"],
    run: decode,
  }),
];
