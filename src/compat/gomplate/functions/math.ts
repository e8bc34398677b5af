// gomplate's `math`, which gives ints from ints, and floats once any argument is one.
import { fail } from "../../../base.ts";
import type { Functions, Typed } from "../../../go/stdlib/signature.ts";
import { add, compareNumbers, multiply, negate, subtract, truncated } from "../../../go/stdlib/values.ts";
import { remainder, steps } from "../../../go/sprig/numbers.ts";
import { float, type Int, isFloat, isInt, type Value } from "../../../value/mod.ts";
import { pow } from "../../../value/power.ts";
import { numberIn, toDouble, toInt, toNumber } from "./conv.ts";

function folding(parameters: string, combine: (a: Value, b: Value) => Value, ifNone: Value = 0): Typed {
  return [parameters, (...values: Value[]) => {
    const numbers = values.map(toNumber);
    const alike = numbers.some(isFloat) ? numbers.map((number) => float(toDouble(number))) : numbers;
    return alike.length === 0 ? ifNone : alike.reduce((a, b) => combine(a, b));
  }];
}

function rounding(round: (value: number) => number): Typed {
  return ["any", (value: Value) => float(round(toDouble(value)))];
}

function testing(test: (value: Value) => boolean): Typed {
  return ["any", (value: Value) => typeof value !== "boolean" && test(numberIn(value) ?? null)];
}

function power(base: Value, exponent: Value): Value {
  const result = float(pow(toDouble(base), toDouble(exponent)));
  return isFloat(toNumber(base)) ? result : truncated(result);
}

/** Takes `[FIRST] LAST [STEP]`, and goes down if it must, whatever the sign of the step. */
function sequence(...args: Value[]): Value[] {
  const [first, last, step = 1] = [...args.length === 1 ? [1] : [], ...args.map(toInt)];
  const direction = last < first ? -1 : 1;
  return steps(first, add(last, direction) as Int, multiply(step, step < 0 ? -direction : direction) as Int);
}

export const MATH: Functions = {
  "math.Add add": folding("any...", add),
  "math.Sub sub": folding("any any", subtract),
  "math.Mul mul": folding("any...", multiply, 1),
  "math.Div div": ["any any", (a: Value, b: Value) => {
    return toDouble(b) === 0 ? fail("cannot divide by zero") : float(toDouble(a) / toDouble(b));
  }],
  "math.Rem rem": ["any any", (a: Value, b: Value) => remainder(toInt(a), toInt(b))],
  "math.Pow pow": ["any any", power],
  "math.Seq seq": ["any any? any?", sequence],
  "math.Max": folding("any any...", (a, b) => compareNumbers(a, b) < 0 ? b : a),
  "math.Min": folding("any any...", (a, b) => compareNumbers(a, b) > 0 ? b : a),
  "math.Abs": ["any", (value: Value) => toDouble(value) < 0 ? negate(toNumber(value)) : toNumber(value)],
  "math.Ceil": rounding(Math.ceil),
  "math.Floor": rounding(Math.floor),
  "math.Round": rounding((value) => Math.sign(value) * Math.round(Math.abs(value))),
  "math.IsInt": testing(isInt),
  "math.IsFloat": testing(isFloat),
  "math.IsNum": testing((value) => value !== null),
};
