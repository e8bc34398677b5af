import { fail } from "../../base.ts";
import { compileRe2 } from "../../go/stdlib/re2.ts";

export function matches(text: string, pattern: string): boolean {
  return compileRe2(pattern, (problem) => fail(`the pattern after "matches" is not valid: ${problem}`)).test(text);
}
