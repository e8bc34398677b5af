// The functions of Go's `strings` and `base64` packages that Sprig, gomplate and expr share. The text comes last.
import { replace, split, strip } from "../../builtins/python/text.ts";
import { checkItems, checkSize, fail } from "../../base.ts";
import { type Int, repeat, replaceEach } from "../../value/mod.ts";
import { fromBytes, SPACE, toBytes } from "./strings.ts";

const ONE_SPACE = new RegExp(`[${SPACE}]`);

export function trimSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && ONE_SPACE.test(text[start])) start++;
  while (end > start && ONE_SPACE.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Go's `SplitN`: at most `most` parts, or all if that is negative. An empty separator gives the characters. */
export function splitText(separator: string, most: Int, text: string): string[] {
  const count = Number(most);
  if (count === 0) return [];
  if (separator !== "") return split(text, separator, count < 0 ? -1 : count - 1);
  checkItems(text.length);
  const chars = [...text];
  return count < 0 || count >= chars.length ? chars : [...chars.slice(0, count - 1), chars.slice(count - 1).join("")];
}

export function repeatText(count: Int, text: string): string {
  return count < 0 ? fail("the count cannot be negative") : repeat(text, Number(count));
}

export function replaceText(from: string, to: string, text: string, most: Int = -1): string {
  return replace(text, from, to, Number(most)) as string;
}

export function trimAll(chars: string, text: string): string {
  return strip(text, chars);
}

export function trimPrefix(prefix: string, text: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

export function trimSuffix(suffix: string, text: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

export function toBase64(text: string): string {
  const bytes = toBytes(text);
  checkSize(bytes.length / 3 * 4);
  return btoa(bytes);
}

/** Unlike Ansible's filter, which skips what it cannot read, this allows only line ends among the digits. */
export function fromBase64(text: string): string {
  const digits = replaceEach(text, /[\r\n]+/g, "");
  if (digits.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(digits)) fail("the text is not Base64");
  return fromBytes(atob(digits));
}
