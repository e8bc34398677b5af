import { checkSize, fail } from "../../base.ts";
import {
  type Int,
  intOf,
  length,
  numberOf,
  repeat,
  slice,
  str,
  textOf,
  toDouble,
  typeFault,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { BASES, floatDigits, intDigits, isNegative } from "../../value/number_text.ts";
import { character } from "./text.ts";

interface Spec {
  fill: string;
  align: string;
  sign: string;
  /** `z`: what rounds to zero loses its sign. */
  unsignedZero: boolean;
  alternate: boolean;
  width: number;
  grouping: string;
  precision: number | undefined;
  type: string;
}

const SPEC = /^(?:(.)?([<>=^]))?([-+ ]?)(z?)(#?)(0?)(\d*)([,_]?)(?:\.(\d+))?([^\d.]?)$/su;

function parseSpec(written: string, numeric: boolean): Spec {
  const [, fill, align, sign, z, hash, zero, width, grouping, precision, type] = SPEC.exec(written) ??
    fail("the format spec is not valid", "its form is [[fill]align][sign][z][#][0][width][,][.precision][type]");
  checkSize(Number(width));
  return {
    fill: fill ?? (zero || " "),
    align: align ?? (!numeric ? "<" : zero ? "=" : ">"),
    sign,
    unsignedZero: z !== "",
    alternate: hash !== "",
    width: Number(width),
    grouping,
    precision: precision === undefined ? undefined : Number(precision),
    type,
  };
}

function misfit(value: Value): never {
  const hint = textOf(value) === undefined ? undefined : 'convert text with "| int" or "| float"';
  return typeFault(`the format spec does not suit a value of type ${typeName(value)}`, [value], hint);
}

function pad(lead: string, body: string, { fill, align, width }: Spec): string {
  const padding = Math.max(0, width - lead.length - length(body));
  if (align === "=") return lead + repeat(fill, padding) + body;
  const before = align === "<" ? 0 : align === ">" ? padding : padding >> 1;
  return repeat(fill, before) + lead + body + repeat(fill, padding - before);
}

/** Lays out a number: `whole` is the digits to be grouped, and `rest` is what follows them. */
function padNumber(negative: boolean, prefix: string, whole: string, rest: string, spec: Spec): string {
  const lead = (negative ? "-" : spec.sign === "-" ? "" : spec.sign) + prefix;
  if (spec.grouping === "" || whole === "") return pad(lead, whole + rest, spec);
  const size = BASES[spec.type] ? 4 : 3;
  if (spec.fill === "0" && spec.align === "=") {
    // The zeros are grouped too, and one more is added rather than start with a separator.
    const room = spec.width - lead.length - rest.length;
    whole = whole.padStart(room - Math.floor((room - 1) / (size + 1)), "0");
  }
  const head = whole.length % size || size;
  const groups = whole.slice(head).replace(size === 4 ? /..../g : /.../g, `${spec.grouping}$&`);
  return pad(lead, whole.slice(0, head) + groups + rest, spec);
}

function formatInt(value: Int, spec: Spec): string {
  const { type, grouping } = spec;
  const groupable = "d".includes(type) || (grouping === "_" && BASES[type]);
  if (spec.precision !== undefined || spec.unsignedZero || (grouping && !groupable)) misfit(value);
  if (type === "c") return spec.sign || spec.alternate ? misfit(value) : pad("", character(value), spec);
  return padNumber(value < 0, spec.alternate && BASES[type] ? `0${type}` : "", intDigits(value, type), "", spec);
}

function formatFloat(value: number, spec: Spec): string {
  const { type, precision, alternate } = spec;
  const text = type === "%"
    ? floatDigits(value * 100, "f", precision, alternate) + "%"
    : floatDigits(value, type === "n" ? "g" : type, precision, alternate);
  const negative = isNegative(value) && !(spec.unsignedZero && /^[0.]+(e|%|$)/i.test(text));
  const [whole] = /^\d*/.exec(text)!;
  return padNumber(negative, "", whole, text.slice(whole.length), spec);
}

/** Python's `format(value, spec)`. */
export function formatValue(value: Value, written: string): string {
  if (written === "") return str(value);
  const text = textOf(value);
  const spec = parseSpec(written, text === undefined);
  if (text !== undefined) {
    const { type, sign, grouping, precision } = spec;
    if (!"s".includes(type) || sign || grouping || spec.alternate || spec.unsignedZero || spec.align === "=") {
      misfit(value);
    }
    return pad("", precision === undefined ? text : slice(text, 0, precision, null) as string, spec);
  }
  const whole = intOf(value);
  if (whole !== undefined && /^[bcdnoxX]?$/.test(spec.type)) return formatInt(whole, spec);
  const number = numberOf(value) ?? misfit(value);
  if (!/^[eEfFgGn%]?$/.test(spec.type) || (spec.type === "n" && spec.grouping)) misfit(value);
  return formatFloat(toDouble(number), spec);
}
