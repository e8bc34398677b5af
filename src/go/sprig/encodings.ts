import { fail, InlayError } from "../../base.ts";
import { replaceEach, type Value } from "../../value/mod.ts";
import { doubt } from "../template/calls.ts";
import { goJson, parseGoJson } from "../stdlib/json.ts";
import type { Functions } from "../stdlib/signature.ts";
import { fromBytes, toBytes } from "../stdlib/strings.ts";
import { fromBase64, toBase64 } from "../stdlib/text.ts";

const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

const bitsOf = (number: number, count: number): string => number.toString(2).padStart(count, "0");

function toBase32(text: string): string {
  return replaceEach(toBytes(text), /[^]{1,5}/g, (group) => {
    const bits = group.replace(/[^]/g, (byte) => bitsOf(byte.charCodeAt(0), 8));
    return bits.replace(/.{1,5}/g, (digit) => BASE32[parseInt(digit.padEnd(5, "0"), 2)]).padEnd(8, "=");
  });
}

function fromBase32(text: string): string {
  const digits = replaceEach(text, /[\r\n]+/g, "");
  if (digits.length % 8 !== 0 || !/^[A-Z2-7]*(?:=|={3,4}|={6})?$/.test(digits)) fail("the text is not Base32");
  return fromBytes(replaceEach(digits, /.{8}/g, (group) => {
    const bits = group.replace(/./g, (digit) => digit === "=" ? "" : bitsOf(BASE32.indexOf(digit), 5));
    return String.fromCharCode(...bits.match(/.{8}/g)!.map((byte) => parseInt(byte, 2)));
  }));
}

function fromJson(text: string): Value {
  try {
    return parseGoJson(text, "the text");
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    if (text !== "") doubt(`${error.message}, so it counts as nil`, 'correct it; "mustFromJson" makes this an error');
    return null;
  }
}

export const ENCODINGS: Functions = {
  b64enc: ["string", toBase64],
  b64dec: ["string", fromBase64],
  b32enc: ["string", toBase32],
  b32dec: ["string", fromBase32],
  "toJson mustToJson": ["any", (value: Value) => goJson(value)],
  "toPrettyJson mustToPrettyJson": ["any", (value: Value) => goJson(value, "  ")],
  "toRawJson mustToRawJson": ["any", (value: Value) => goJson(value, "", true)],
  fromJson: ["string", fromJson],
  mustFromJson: ["string", (text: string) => parseGoJson(text, 'the argument of "mustFromJson"')],
};
