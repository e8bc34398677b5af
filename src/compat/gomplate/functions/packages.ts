// gomplate's `regexp`, `crypto` and `semver`. Each points at Sprig's function, whose module is loaded at its first use.
import { byName, type Functions, type Typed } from "../../../syntax/go_stdlib/signature.ts";
import type { Value } from "../../../value/mod.ts";
import type { Ask } from "../passes.ts";
import { toInt, toText } from "./conv.ts";

const MODULES = {
  regexes: async () => (await import("../../../syntax/sprig/regexes.ts")).REGEXES,
  hashes: async () => (await import("../../../syntax/sprig/hashes.ts")).HASHES,
  versions: async () => (await import("../../../syntax/sprig/versions.ts")).VERSIONS,
};

type Arrange = (...args: Value[]) => Value[];

const asText: Arrange = (...args) => args.map(toText);
const inputSecond: Arrange = (pattern, replacement, input) => asText(pattern, input, replacement);
/** From `PATTERN [COUNT] INPUT`. */
const countLast: Arrange = (pattern, ...rest) => [...asText(pattern, rest.at(-1)!), toInt(rest.at(-2) ?? -1)];

export function packageFunctions(ask: Ask): Functions {
  function sprig(module: keyof typeof MODULES, name: string, parameters: string, arrange = asText): Typed {
    return [parameters, function (...args: Value[]): Value {
      const [, run] = ask(module, async () => byName(await MODULES[module]()))[name];
      return run.apply(this, arrange(...args) as never[]);
    }];
  }
  return {
    "regexp.Match": sprig("regexes", "regexMatch", "any any"),
    "regexp.Find": sprig("regexes", "regexFind", "any any"),
    "regexp.FindAll": sprig("regexes", "regexFindAll", "any any any?", countLast),
    "regexp.Split": sprig("regexes", "regexSplit", "any any any?", countLast),
    "regexp.Replace": sprig("regexes", "regexReplaceAll", "any any any", inputSecond),
    "regexp.ReplaceLiteral": sprig("regexes", "regexReplaceAllLiteral", "any any any", inputSecond),
    "regexp.QuoteMeta": sprig("regexes", "regexQuoteMeta", "any"),
    "crypto.SHA1": sprig("hashes", "sha1sum", "any"),
    "crypto.SHA256": sprig("hashes", "sha256sum", "any"),
    "crypto.SHA512": sprig("hashes", "sha512sum", "any"),
    "semver.Semver": sprig("versions", "semver", "string"),
    "semver.CheckConstraint": sprig("versions", "semverCompare", "string string"),
  };
}
