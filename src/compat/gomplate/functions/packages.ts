// gomplate's `regexp`, `crypto` and `semver`, which are Sprig's functions with other arguments.
import { byName, type Functions, type Typed } from "../../../go/stdlib/signature.ts";
import { digest } from "../../../go/sprig/hashes.ts";
import { REGEXES } from "../../../go/sprig/regexes.ts";
import { VERSIONS } from "../../../go/sprig/versions.ts";
import type { Value } from "../../../value/mod.ts";
import { onText, toInt, toText } from "./conv.ts";

const SHA_SIZES = ["1", "224", "256", "384", "512", "512_224", "512_256"];
const regexes = byName(REGEXES);

/** Takes `PATTERN [COUNT] INPUT`. */
function counted([, run, traits]: Typed): Typed {
  return ["any any any?", function (pattern: Value, ...rest: Value[]): Value {
    return run.apply(this, [toText(pattern), toText(rest.at(-1)!), toInt(rest.at(-2) ?? -1)] as never[]);
  }, traits];
}

export const PACKAGES: Functions = {
  "regexp.Match": onText(regexes.regexMatch),
  "regexp.Find": onText(regexes.regexFind),
  "regexp.FindAll": counted(regexes.regexFindAll),
  "regexp.Split": counted(regexes.regexSplit),
  "regexp.Replace": onText(regexes.reReplaceAll),
  "regexp.ReplaceLiteral": onText(regexes.reReplaceAllLiteral),
  "regexp.QuoteMeta": onText(regexes.regexQuoteMeta),
  ...Object.fromEntries(SHA_SIZES.map((size) => [`crypto.SHA${size}`, onText(digest(`sha${size}`))])),
  "semver.Semver": VERSIONS.semver,
  "semver.CheckConstraint": VERSIONS.semverCompare,
};
