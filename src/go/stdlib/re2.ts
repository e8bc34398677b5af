// Go's regular expressions. This is the one module that knows the RE2 package, which never backtracks.
import { RE2JS, RE2JSSyntaxException } from "npm:re2js@2.10.0";
import { PatternCache } from "../../builtins/regex/cache.ts";

const cache = new PatternCache<RE2JS>();

/** `refuse` gets what is wrong with a bad pattern, in words that quote none of it. */
export function compileRe2(pattern: string, refuse: (problem: string) => never): RE2JS {
  try {
    return cache.get(pattern, () => RE2JS.compile(pattern));
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    return refuse(error.getDescription());
  }
}

export function quoteRe2(text: string): string {
  return RE2JS.quote(text);
}
