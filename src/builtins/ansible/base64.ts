// Ansible: Base64
import { type Builtin, filter } from "../../engine/builtin.ts";
import { fail, InlayError } from "../../errors.ts";
import { checkSize } from "../../limits.ts";
import { decodeTemplate, type Encoding, encodingNamed } from "../../text/encoding.ts";
import { truthy } from "../../value/compare.ts";
import type { Value } from "../../value/types.ts";
import { toText } from "../python/text.ts";
import { bytesOf } from "./bytes_of.ts";

function encodingOf(name: Value): Encoding {
  try {
    return encodingNamed(toText(name, '"encoding"'));
  } catch (error) {
    // The fault is the template's, not the command line's.
    if (error instanceof InlayError && error.kind === "usage") fail(error.message, error.hint);
    throw error;
  }
}

/** One character for each byte, as `btoa` takes them. */
function binaryText(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 8192));
  }
  return text;
}

function encode(value: Value, encoding: Value, urlSafe: Value): string {
  const bytes = bytesOf(value, encodingOf(encoding));
  checkSize(bytes.length / 3 * 4);
  const text = btoa(binaryText(bytes));
  return truthy(urlSafe) ? text.replaceAll("+", "-").replaceAll("/", "_") : text;
}

function decode(value: Value, encoding: Value, urlSafe: Value): string {
  let text = binaryText(bytesOf(value));
  if (truthy(urlSafe)) text = text.replaceAll("-", "+").replaceAll("_", "/");
  // As in Python, other characters are skipped, and nothing counts after the padding.
  const [, digits, padding] = /^([^=]*)(=*)/.exec(text.replace(/[^A-Za-z\d+/=]/g, ""))!;
  const over = digits.length % 4;
  if (over === 1 || (over > 0 && over + padding.length < 4)) {
    fail("the text is not Base64: it is cut short, or lacks its padding");
  }
  if (over === 0 && /[A-Za-z\d+/]/.test(text.slice(padding ? text.indexOf("=") : text.length))) {
    fail('the text is not Base64: it has a stray "="');
  }
  return textOfBytes(atob(digits), encodingOf(encoding));
}

function textOfBytes(binary: string, encoding: Encoding): string {
  if (encoding === "latin1") return binary;
  const read = (part: string): string =>
    decodeTemplate(new Uint8Array(part.length).map((_, i) => part.charCodeAt(i)), "the decoded text", encoding);
  // That reader guesses from a leading mark and from zero bytes. Here the encoding is known, so it is left no choice.
  if (!encoding.startsWith("utf-16")) return binary.replace(/[\x80-\xff][^\0]*/g, (run) => read(` ${run}`).slice(1));
  if (encoding === "utf-16" && /^(\xff\xfe|\xfe\xff)/.test(binary)) return read(binary);
  return read(`${encoding === "utf-16be" ? "\xfe\xff\0 " : "\xff\xfe \0"}${binary}`).slice(1);
}

export const builtins: Builtin[] = [
  filter({
    name: "b64encode",
    doc: "The text in Base64. With `urlsafe`, `-` and `_` stand for `+` and `/`.",
    params: { encoding: "utf-8", urlsafe: false },
    example: [`{{ "user:pass" | b64encode }}`, "dXNlcjpwYXNz"],
    run: encode,
  }),
  filter({
    name: "b64decode",
    doc: "The text that Base64 stands for. Bytes that are not text reach the output unchanged.",
    params: { encoding: "utf-8", urlsafe: false },
    example: [`{{ "dXNlcjpwYXNz" | b64decode }}`, "user:pass"],
    run: decode,
  }),
];
