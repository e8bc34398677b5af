// Choices by chance. Without a seed they come from the system's secure source, since they may become passwords.

/** Gives a number from 0 up to but not including `count`. */
export type Draw = (count: bigint) => bigint;

/** Draws as Python does, where `next` gives 32 random bits. No number is likelier than another. */
export function drawWith(next: () => number): Draw {
  return (count) => {
    const bits = count.toString(2).length;
    for (;;) {
      let drawn = 0n;
      for (let at = 0; at < bits; at += 32) drawn |= BigInt(next() >>> Math.max(0, at + 32 - bits)) << BigInt(at);
      if (drawn < count) return drawn;
    }
  };
}

/** Words from the system that are still to be used. Asking for one at a time is slow. */
let words: number[] = [];

export const secureDraw: Draw = drawWith(() => {
  if (words.length === 0) words = [...crypto.getRandomValues(new Uint32Array(64))];
  return words.pop()!;
});

/** Text of `count` characters, each chosen from `chars`. */
export function randomText(count: number, chars: ArrayLike<string>, draw = secureDraw): string {
  const choices = BigInt(chars.length);
  return Array.from({ length: count }, () => chars[Number(draw(choices))]).join("");
}

export function shuffled<T>(given: readonly T[], draw: Draw): T[] {
  const items = given.slice();
  for (let last = items.length - 1; last > 0; last--) {
    const other = Number(draw(BigInt(last + 1)));
    [items[last], items[other]] = [items[other], items[last]];
  }
  return items;
}
