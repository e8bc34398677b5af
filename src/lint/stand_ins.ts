import { fail } from "../base.ts";
import type { Builtin } from "../engine/builtin.ts";

/** A filter and a test of each name, which take any arguments. They are for templates that are parsed and never run. */
export function standIns(names: readonly string[]): Builtin[] {
  const run = (): never => fail("this function is not loaded under --lint");
  return (["filter", "test"] as const).flatMap((kind) =>
    names.map((name): Builtin => ({
      kind,
      name,
      doc: "",
      example: ["", ""],
      rest: true,
      keywords: true,
      external: true,
      run,
    }))
  );
}
