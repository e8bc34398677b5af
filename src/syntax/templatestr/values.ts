// Paths, comparisons and the built-in functions of templatestr, as they run.
import { countCodePoints, dictGet, float, int, isDict, Undefined, type Value } from "../../value/mod.ts";
import { parseDecimal, parseDouble } from "../../go/stdlib/numbers.ts";
import { toLower, toUpper } from "../../go/stdlib/strings.ts";
import { compareNumbers, deepEqual, isNumber, ORDERINGS } from "../../go/stdlib/values.ts";

export interface Path {
  readonly head: string;
  readonly keys: readonly string[];
  readonly index: number | undefined;
}

export function parsePath(text: string): Path | undefined {
  const parts = /^([\w.-]+)(?:\[(\d+)\])?$/.exec(text);
  if (!parts) return undefined;
  const [head, ...keys] = parts[1].split(".");
  return { head, keys, index: parts[2] === undefined ? undefined : Number(parts[2]) };
}

/** Why a path leads nowhere, by the name that the original gives it. */
export type Fault = "NotFoundVariableError" | "IndexError" | "NotAArrayError";

/** Where `path` leads from the value of its head. */
export function follow(start: Value | undefined, { keys, index }: Path, failed: (fault: Fault) => Value): Value {
  let value = start instanceof Undefined ? undefined : start;
  for (const key of keys) value = isDict(value) ? dictGet(value, key) : undefined;
  if (value === undefined) return failed("NotFoundVariableError");
  if (index === undefined) return value ?? "none";
  if (!Array.isArray(value)) return failed("NotAArrayError");
  return index < value.length ? value[index] ?? null : failed("IndexError");
}

/** The value of `type` (`i`, `f` or `b`) that `text` spells, if it does. */
export function typed(type: string, text: string): Value | undefined {
  if (type === "b") return /^([Tt]rue|[Ff]alse)$/.test(text) ? text.length === 4 : undefined;
  const digits = text.replace(/(?<=\d)_(?=\d)/g, "");
  const number = type === "i" ? parseDecimal(digits) : parseDouble(digits);
  return number === undefined ? undefined : typeof number === "bigint" ? int(number) : float(number);
}

function magnitude(value: Value): Value {
  if (typeof value === "string") return countCodePoints(value);
  return isNumber(value) ? value : Number(value === true);
}

export function holds(operator: string, a: Value, b: Value): boolean {
  if (operator === "==" || operator === "!=") return deepEqual(a, b, false) === (operator === "==");
  return ORDERINGS[operator](compareNumbers(magnitude(a), magnitude(b)));
}

export const CASE_FUNCTIONS: ReadonlyMap<string, (text: string) => string> = new Map([
  ["uppercase", toUpper],
  ["lowercase", toLower],
  [
    "swapcase",
    (text: string) => text.replace(/./gsu, (char) => toLower(char) === char ? toUpper(char) : toLower(char)),
  ],
  ["uppercaseFirst", (text: string) => text.replace(/^./su, toUpper)],
]);

const padded = (numbers: number[], separator: string): string =>
  numbers.map((n) => `${n}`.padStart(2, "0")).join(separator);
const time = (now: Date): string => padded([now.getUTCHours(), now.getUTCMinutes(), now.getUTCSeconds()], ":");
const date = (now: Date): string => padded([now.getUTCDate(), now.getUTCMonth() + 1, now.getUTCFullYear()], "/");

/** Each takes a date whose UTC fields read as local clocks do. */
export const CLOCK_FUNCTIONS: ReadonlyMap<string, (now: Date) => string> = new Map([
  ["time", time],
  ["date", date],
  ["dateTime", (now: Date) => `${date(now)} ${time(now)}`],
]);
