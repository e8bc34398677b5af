import { blake2b, blake2s } from "npm:@noble/hashes@2.5.0/blake2.js";
import { md5, ripemd160, sha1 } from "npm:@noble/hashes@2.5.0/legacy.js";
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from "npm:@noble/hashes@2.5.0/sha2.js";
import { sha3_224, sha3_256, sha3_384, sha3_512 } from "npm:@noble/hashes@2.5.0/sha3.js";

export { bytesToHex, concatBytes, hexToBytes } from "npm:@noble/hashes@2.5.0/utils.js";

/** By the names of Python's `hashlib`. Web Crypto will not do: it is asynchronous, and has no MD5. */
export const DIGESTS: Record<string, (bytes: Uint8Array) => Uint8Array> = {
  md5,
  sha1,
  sha224,
  sha256,
  sha384,
  sha512,
  sha512_224,
  sha512_256,
  sha3_224,
  sha3_256,
  sha3_384,
  sha3_512,
  blake2b,
  blake2s,
  ripemd160,
};
