// What replvar's operators and filters do. Nearly any value converts to a number, a boolean or text.
import { fail } from "../../base.ts";
import {
  compareText,
  dictSize,
  escapeHtml,
  float,
  type Int,
  int,
  isDict,
  isFloat,
  isInt,
  type Value,
} from "../../value/mod.ts";
import { goJson } from "../../go/stdlib/json.ts";
import { parseDouble, parseInteger } from "../../go/stdlib/numbers.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import { escapeQuery, toLower, toUpper } from "../../go/stdlib/strings.ts";
import * as go from "../../go/stdlib/values.ts";
import { binary, type Grammar, type OperatorParser, unary } from "../operators.ts";

type Binary = (a: Value, b: Value) => Value;

export function printValue(value: Value): string {
  return typeof value === "boolean" ? (value ? "1" : "0") : goPrint(value);
}

function isTrue(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  if (isDict(value)) return dictSize(value) > 0;
  return go.isNumber(value) ? go.double(value) !== 0 : Boolean(value) && value !== "0";
}

/** The number that `value` is or spells, if any. */
export function numeric(value: Value): Value | undefined {
  if (go.isNumber(value)) return value;
  if (value === null || typeof value === "boolean") return Number(value);
  if (typeof value !== "string") return undefined;
  const whole = parseInteger(value);
  if (whole !== undefined && go.fitsInt(whole)) return int(whole);
  const size = parseDouble(value);
  return size === undefined ? undefined : float(size);
}

/** As `numeric`, where other text counts as 1, or as 0 if it is empty. */
function coerced(value: Value): Value | undefined {
  return numeric(value) ?? (typeof value === "string" ? Number(value !== "") : undefined);
}

function arithmetic(operate: Binary): Binary {
  return (a, b) => {
    const [x, y] = [coerced(a), coerced(b)];
    return x === undefined || y === undefined ? 0 : operate(x, y);
  };
}

function onInts(operate: (a: bigint, b: bigint) => bigint, onFloats: Binary = () => NaN): Binary {
  return arithmetic((a, b) =>
    isInt(a) && isInt(b) ? go.wrap(operate(BigInt(a as Int), BigInt(b as Int))) : onFloats(a, b)
  );
}

function bits(operator: string, value: Value): bigint {
  return BigInt(
    go.truncated(
      numeric(value) ??
        fail(`"${operator}" needs a number, not ${typeof value === "string" ? "other text" : go.describe(value)}`),
    ),
  );
}

function shift(operator: string, operate: (a: bigint, count: bigint) => bigint): Binary {
  return (a, b) => {
    const [value, count] = [bits(operator, a), bits(operator, b)];
    return go.wrap(operate(value, count < 0n || count > 64n ? 64n : count));
  };
}

function order(a: Value, b: Value): number {
  const [x, y] = [numeric(a), numeric(b)];
  return x === undefined || y === undefined ? compareText(printValue(a), printValue(b)) : go.compareNumbers(x, y);
}

const RANKS: Partial<Record<go.Kind, number>> = { float: 4, int: 3, bool: 3, string: 2, nil: 1 };

/** The side that ranks lower takes the type of the other. */
function equal(a: Value, b: Value): boolean {
  const [left, right] = [RANKS[go.kindOf(a)], RANKS[go.kindOf(b)]];
  if (!left || !right) return go.deepEqual(a, b, true);
  const [high, low] = left >= right ? [a, b] : [b, a];
  if (typeof high === "boolean") return high === isTrue(low);
  if (!go.isNumber(high)) return high === low;
  return go.compareNumbers(high, isFloat(high) ? coerced(low)! : go.truncated(coerced(low)!)) === 0;
}

export const FILTERS: ReadonlyMap<string, (value: Value) => Value> = new Map([
  ["upper", (value: Value) => toUpper(printValue(value))],
  ["lower", (value: Value) => toLower(printValue(value))],
  ["html", (value: Value) => escapeHtml(printValue(value))],
  ["url", (value: Value) => escapeQuery(printValue(value))],
  ["json", (value: Value) => goJson(value)],
]);

export const GRAMMAR: Grammar<OperatorParser<never>> = {
  blank: /[ \t\r\n]+/y,
  operator: /<<|>>|[<>=!]=|&&|\|\||!|[-+*/%<>&^|~]/y,
  prefix: new Map([
    ["!", unary(11, (value) => !isTrue(value))],
    ["~", unary(11, (value) => go.wrap(~bits("~", value)))],
    ["-", unary(11, (value) => go.negate(coerced(value) ?? 0))],
  ]),
  infix: new Map([
    ["*", binary(10, arithmetic(go.multiply))],
    ["/", binary(10, onInts((a, b) => a / go.divisor(b), (a, b) => float(go.double(a) / go.double(b))))],
    ["%", binary(10, onInts((a, b) => a % go.divisor(b)))],
    ["+", binary(9, arithmetic(go.add))],
    ["-", binary(9, arithmetic(go.subtract))],
    ["<<", binary(8, shift("<<", (a, count) => a << count))],
    [">>", binary(8, shift(">>", (a, count) => a >> count))],
    ...Object.entries(go.ORDERINGS).map(([name, holds]) => [name, binary(7, (a, b) => holds(order(a, b)))] as const),
    ["==", binary(6, equal)],
    ["!=", binary(6, (a, b) => !equal(a, b))],
    ["&", binary(5, onInts((a, b) => a & b))],
    ["^", binary(4, onInts((a, b) => a ^ b))],
    ["|", binary(3, onInts((a, b) => a | b))],
    ["&&", binary(2, (a, b) => isTrue(a) && isTrue(b))],
    ["||", binary(1, (a, b) => isTrue(a) || isTrue(b))],
  ]),
};
