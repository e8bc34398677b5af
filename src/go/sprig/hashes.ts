import { bytesOf } from "../../builtins/python/bytes_of.ts";
import { OnDemand } from "../stdlib/on_demand.ts";
import type { Functions, Typed } from "../stdlib/signature.ts";

export const DIGESTS = new OnDemand(() => import("../../builtins/crypto/digests.ts"));

/** The modulus of RFC 1950's checksum. */
const ADLER_BASE = 65521;

function adler32(text: string): string {
  let [low, high] = [1, 0];
  for (const byte of bytesOf(text)) {
    low = (low + byte) % ADLER_BASE;
    high = (high + low) % ADLER_BASE;
  }
  return `${high * 0x10000 + low}`;
}

export function digest(name: string): Typed {
  return [
    "string",
    (text: string) => DIGESTS.code.bytesToHex(DIGESTS.code.DIGESTS[name](bytesOf(text))),
    DIGESTS.traits,
  ];
}

export const HASHES: Functions = {
  sha1sum: digest("sha1"),
  sha256sum: digest("sha256"),
  sha512sum: digest("sha512"),
  adler32sum: ["string", adler32],
};
