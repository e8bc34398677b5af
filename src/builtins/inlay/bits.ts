import { int, isInt, type Value } from "../../value/mod.ts";
import { type Builtin, filter, typed, wrongType } from "../params.ts";

function toBits(value: Value, what: string): bigint {
  return isInt(value) || typeof value === "boolean" ? BigInt(value as number) : wrongType(what, "an int", value);
}

function bitwise(word: string, result: string, operate: (a: bigint, b: bigint) => bigint): Builtin {
  const name = `bitwise_${word}`;
  return filter({
    name,
    doc: `The bitwise ${word} of two ints of any size. A negative int counts as its two's complement.`,
    params: [typed(toBits)("other")],
    example: [`{{ 12 | ${name}(10) }}`, result],
    run(value, other): Value {
      return int(operate(toBits(value, `the subject of "${name}"`), other));
    },
  });
}

export const heading = "Bits";
export const builtins: Builtin[] = [
  bitwise("and", "8", (a, b) => a & b),
  bitwise("or", "14", (a, b) => a | b),
  bitwise("xor", "6", (a, b) => a ^ b),
];
