/** The candidate that `name` is most likely a typo of, if any is near enough. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A hint that offers the nearest candidate, written after `prefix`. */
export function didYouMean(name: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const near = closest(name, candidates);
  return near === undefined ? undefined : `did you mean "${prefix}${near}"?`;
}

/**
 * Whether `name` is almost surely a typo of `known`: one letter is added, dropped, changed or swapped, or only the case
 * and the separators differ. Short names and numbered names, such as `dns1` and `dns2`, never count as typos.
 */
export function isSlipFor(name: string, known: string): boolean {
  const longest = Math.max(name.length, known.length);
  if (longest < 4 || longest > 100 || name.replace(/\d/g, "") === known.replace(/\d/g, "")) return false;
  const [a, b] = [name, known].map((each) => each.toLowerCase().replace(/[-_]/g, ""));
  return Math.abs(a.length - b.length) <= 1 && editDistance(a, b) <= 1;
}

/** Insertions, deletions, replacements and swaps of neighbours each count one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
