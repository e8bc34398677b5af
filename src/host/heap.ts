import type { Heap } from "../base.ts";

/** The heap of Deno or Node. The `node:` modules are slow to load, so only a run that needs much memory gets them. */
export function v8Heap(used: () => number): Heap {
  let limit: number | undefined;
  let collect: (() => void) | undefined;
  return {
    used,
    limit: () => limit ??= globalThis.process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit,
    collect(): void {
      globalThis.process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
      (collect ??= globalThis.process.getBuiltinModule("node:vm").runInNewContext("gc") as () => void)();
    },
  };
}
