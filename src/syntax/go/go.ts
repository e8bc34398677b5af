import type { Syntax } from "../../engine/settings.ts";
import { byName } from "../../go/stdlib/signature.ts";
import { misorderInSprig } from "../../go/sprig/order.ts";
import { lackInSprig, SPRIG } from "../../go/sprig/sprig.ts";
import { goWith } from "./syntax.ts";

/** Go's text/template with Sprig's functions. Their packages are loaded as a template needs them: see `OnDemand`. */
export const go: Syntax = goWith({
  functions: byName(Object.assign({}, ...Object.values(SPRIG))),
  lacks: lackInSprig,
  misorder: misorderInSprig,
  toBool: "toBool",
  unsetHint: "if it may be unset, pass --undefined empty",
  hasData: true,
});
