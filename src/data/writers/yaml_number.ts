import { type Float, str } from "../../value/mod.ts";

/** A number as both YAML 1.1 and 1.2 read it. To 1.1, `1e+20` without a dot is text. */
export function yamlNumber(number: number | bigint | Float): string {
  return str(number).replace(/inf|nan/, ".$&").replace(/^(-?\d)e/, "$1.0e");
}
