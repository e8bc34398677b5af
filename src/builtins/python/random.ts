// Python's `random.Random`, so that a seed gives the choices that it gives in Ansible.
import { checkIntBits } from "../../base.ts";
import { intOf, textOf, typeFault, typeName, type Value } from "../../value/mod.ts";
import { bytesOf } from "./bytes_of.ts";
import { bytesToHex, DIGESTS } from "../crypto/digests.ts";
import { type Draw, drawWith, secureDraw } from "../crypto/chance.ts";

/** Draws by chance if `seed` is None. */
export function drawFrom(seed: Value): Draw {
  return seed === null ? secureDraw : drawWith(twister(wordsOf(seed)));
}

/** The seed as a number in 32-bit words, the lowest first. Text counts as its bytes and then their SHA-512. */
function wordsOf(seed: Value): number[] {
  let hex: string;
  if (textOf(seed) === undefined) {
    const number = intOf(seed) ?? typeFault(`"seed" must be a str or an int, not ${typeName(seed)}`, [seed]);
    hex = number.toString(16).replace("-", "");
  } else {
    const bytes = bytesOf(seed);
    checkIntBits(bytes.length * 8);
    hex = (bytesToHex(bytes) + bytesToHex(DIGESTS.sha512(bytes))).replace(/^0+/, "");
  }
  return hex.padStart(Math.ceil(hex.length / 8) * 8, "0").match(/.{8}/g)!.map((word) => parseInt(word, 16)).reverse();
}

const SIZE = 624;

/** MT19937, the Mersenne Twister, started from an array of words. */
function twister(key: readonly number[]): () => number {
  const state = new Uint32Array(SIZE);
  const spread = (i: number, factor: number): number => Math.imul(state[i - 1] ^ state[i - 1] >>> 30, factor);
  state[0] = 19650218;
  for (let i = 1; i < SIZE; i++) state[i] = spread(i, 1812433253) + i;
  let at = 1;
  const stir = (factor: number, addend: number): void => {
    state[at] = (state[at] ^ spread(at, factor)) + addend;
    if (++at === SIZE) [state[0], at] = [state[SIZE - 1], 1];
  };
  for (let i = 0; i < Math.max(SIZE, key.length); i++) stir(1664525, key[i % key.length] + i % key.length);
  for (let i = 1; i < SIZE; i++) stir(1566083941, -at);
  state[0] = 0x80000000;

  at = 0;
  return () => {
    const following = (at + 1) % SIZE;
    const joined = state[at] & 0x80000000 | state[following] & 0x7fffffff;
    let word = state[at] = state[(at + 397) % SIZE] ^ joined >>> 1 ^ (joined & 1 ? 0x9908b0df : 0);
    at = following;
    word ^= word >>> 11;
    word ^= word << 7 & 0x9d2c5680;
    word ^= word << 15 & 0xefc60000;
    return (word ^ word >>> 18) >>> 0;
  };
}
