// The go syntax with all its packages, for callers that cannot wait for one.
import * as digests from "../builtins/crypto/digests.ts";
import type { Syntax } from "../engine/settings.ts";
import * as re2 from "../go/stdlib/re2.ts";
import { DIGESTS } from "../go/sprig/hashes.ts";
import { RE2 } from "../go/sprig/regexes.ts";
import { go as lazyGo } from "../syntax/go/go.ts";

DIGESTS.provide(digests);
RE2.provide(re2);

export const go: Syntax = lazyGo;
