// SHA-crypt, the `$5$` and `$6$` of /etc/shadow, by Ulrich Drepper's specification, and MD5-crypt, on which it is
// based. The packages for them need `node:crypto` or lack SHA-256, so they are built here on the digests.
import { concatBytes, DIGESTS } from "./digests.ts";

type Digest = (bytes: Uint8Array) => Uint8Array;

/** The digits of crypt's Base64, which are also all that a salt may hold. */
export const ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** `bytes` over and over, up to `length`. */
function stretch(bytes: Uint8Array, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, i) => bytes[i % bytes.length]);
}

function firstDigest(digest: Digest, password: Uint8Array, salt: Uint8Array): Uint8Array {
  const alternate = digest(concatBytes(password, salt, password));
  const parts = [password, salt, stretch(alternate, password.length)];
  for (let bits = password.length; bits > 0; bits >>= 1) parts.push(bits & 1 ? alternate : password);
  return digest(concatBytes(...parts));
}

/** Up to three bytes in crypt's Base64, the lowest bits first. */
function digits(group: number[]): string {
  const number = group.reduce((total, byte) => total << 8 | byte);
  return Array.from({ length: group.length + 1 }, (_, i) => ALPHABET[number >> 6 * i & 63]).join("");
}

/** Takes one byte from each third of the digest at a time, in an order that turns by one place with each step. */
function encode(bytes: Uint8Array): string {
  const third = Math.floor(bytes.length / 3);
  const turn = bytes.length === 64 ? 1 : 2;
  let text = "";
  for (let i = 0; i < third; i++) text += digits([0, 1, 2].map((place) => bytes[i + (place + i * turn) % 3 * third]));
  return text + digits([...bytes.subarray(third * 3)].reverse());
}

/** The part of the hash that follows its salt. */
export function shaCrypt(digest: Digest, password: Uint8Array, salt: Uint8Array, rounds: number): string {
  const state = firstDigest(digest, password, salt);
  const mixedPassword = stretch(digest(stretch(password, password.length ** 2)), password.length);
  const mixedSalt = stretch(digest(stretch(salt, salt.length * (16 + state[0]))), salt.length);
  return encode(afterRounds(digest, state, mixedPassword, mixedSalt, rounds));
}

/** The part of an MD5-crypt hash that follows its salt. `magic` is `$1$`, or `$apr1$` for Apache's kind. */
export function md5Crypt(password: Uint8Array, magic: Uint8Array, salt: Uint8Array): string {
  const { md5 } = DIGESTS;
  const parts = [password, magic, salt, stretch(md5(concatBytes(password, salt, password)), password.length)];
  for (let bits = password.length; bits > 0; bits >>= 1) parts.push(Uint8Array.of(bits & 1 ? 0 : password[0]));
  const sum = afterRounds(md5, md5(concatBytes(...parts)), password, salt, 1000);
  const groups = [[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]];
  return groups.map((places) => digits(places.map((place) => sum[place]))).join("");
}

function afterRounds(
  digest: Digest,
  state: Uint8Array,
  password: Uint8Array,
  salt: Uint8Array,
  rounds: number,
): Uint8Array {
  // What a round hashes besides the state depends on its number's remainders by 2, 3 and 7, and so repeats after 42.
  const inputs = Array.from({ length: 42 }, (_, round) => {
    const middle = [...round % 3 ? [salt] : [], ...round % 7 ? [password] : []];
    return round % 2 ? concatBytes(password, ...middle, state) : concatBytes(state, ...middle, password);
  });
  for (let round = 0; round < rounds; round++) {
    const input = inputs[round % 42];
    input.set(state, round % 2 ? input.length - state.length : 0);
    state = digest(input);
  }
  return state;
}
