import type { Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { readTable } from "./csv.ts";
import type { ReadOptions } from "./reading.ts";

export function readTsv(source: Source, options: ReadOptions): Value {
  return readTable("TSV", "\t", source, options);
}
