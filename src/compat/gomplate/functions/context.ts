import type { Caller } from "../../../engine/builtin.ts";
import type { Host } from "../../../host/host.ts";
import type { Value } from "../../../value/mod.ts";
import type { Datasources } from "../datasources.ts";
import type { Ask } from "../passes.ts";

/** What the functions that are not pure work with. It lives for one pass. */
export interface Context {
  readonly host: Host;
  readonly ask: Ask;
  readonly sources: Datasources;
  /** What dot starts as. */
  readonly root: (caller: Caller) => Value;
  /** The call is one that gomplate 0.5 takes. */
  readonly isOld: boolean;
}
