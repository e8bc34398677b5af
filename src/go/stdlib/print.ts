import { type Scalar, writeTree } from "../../data/writers/walk.ts";
import { Float, isInt, joinText, Obj, str, type Value } from "../../value/mod.ts";
import { double, kindOf, sortedEntries } from "./values.ts";

/** Go's `%v`: `<nil>`, `1e+06`, `[1 b]`, `map[a:1]`. */
export function goPrint(value: Value): string {
  if (typeof value !== "object" || value === null || value instanceof Float) return printScalar(value);
  return value instanceof Obj ? str(value) : printTree(value, printScalar);
}

/** Lists and maps as Go lays them out, around what `scalar` writes. */
export function printTree(value: Value, scalar: (data: Scalar) => string): string {
  return writeTree(value, {
    format: "text",
    scalar,
    collection(data, writeData): string {
      const write = (part: Value): string => isStruct(part) ? scalar(str(part)) : writeData(part);
      if (Array.isArray(data)) return `[${joinText(data, " ", write)}]`;
      return `map[${joinText(sortedEntries(data), " ", ([key, item]) => `${write(key)}:${write(item)}`)}]`;
    },
  });
}

const isStruct = (value: Value): boolean => kindOf(value) === "object";

function printScalar(data: Scalar): string {
  if (typeof data === "string") return data;
  if (data === null || data === undefined) return "<nil>";
  if (typeof data === "boolean" || isInt(data)) return `${data}`;
  return typeof data === "function" ? str(data) : printFloat(double(data));
}

/** The shortest digits that round-trip, with an exponent from 1e6 up and below 1e-4. */
export function printFloat(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "+Inf" : value < 0 ? "-Inf" : "NaN";
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const size = Math.abs(value);
  return size >= 1e6 || size < 1e-4 ? value.toExponential().replace(/e([+-])(\d)$/, "e$10$2") : `${value}`;
}

/** The same digits, written out in full. */
export function printFloatInFull(value: number): string {
  const text = printFloat(value);
  const parts = /^(-?)(\d)\.?(\d*)e(.*)/.exec(text);
  if (!parts) return text;
  const [, sign, first, rest, power] = parts;
  const exponent = Number(power);
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${first}${rest}`;
  const fraction = rest.slice(exponent);
  return sign + first + rest.slice(0, exponent).padEnd(exponent, "0") + (fraction && `.${fraction}`);
}
