import { fail } from "../../base.ts";
import { compileRe2 } from "../../go/stdlib/re2.ts";

const CACHE_SIZE = 200;
const cache = new Map<string, ReturnType<typeof compileRe2>>();

export function matches(text: string, pattern: string): boolean {
  if (!cache.has(pattern)) {
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(pattern, compileRe2(pattern, (problem) => fail(`the pattern after "matches" is not valid: ${problem}`)));
  }
  return cache.get(pattern)!.test(text);
}
