// Calls of Sprig's functions that have their arguments in another tool's order. They run, and give a useless result.
import type { Value } from "../../value/mod.ts";
import type { Misorder, WrittenCall } from "../template/dialect.ts";
import { isTrue } from "../template/functions.ts";

type Test = (call: WrittenCall) => Misorder["shows"] | false;

/** Whether `whole` is text that holds `part` and more. */
function surrounds(whole: Value, part: Value): boolean {
  return typeof whole === "string" && typeof part === "string" && part !== "" && whole !== part && whole.includes(part);
}

/** The value is a constant that is not empty, so the computed default is never used. */
const neverDefaults: Test = ({ constants: [fallback, value = null], isPiped }) =>
  fallback === undefined && isTrue(value) && !isPiped;

/** A computed separator is not in the constant text, or the separator is longer than the text and holds it. */
const splitsNothing: Test = ({ constants }) => (separator, text) => {
  const isConstantText = constants[0] === undefined && typeof constants[1] === "string";
  return surrounds(separator, text) || (isConstantText && !(separator && `${text}`.includes(`${separator}`)));
};

/**
 * The part that is looked for holds the constant text and more, so it can never be found in that text. A wider test
 * would warn of sound calls, such as `contains .env "dev,test"` and `contains $name .Release.Name`.
 */
const findsNothing: Test = ({ constants: [, text] }) => text !== undefined && surrounds;

const replacesNothing: Test = ({ constants: [from, to, text] }) =>
  from === undefined && to !== undefined && text !== undefined && ((value) => !`${text}`.includes(`${value}`));

const VALUE_LAST: Readonly<Record<string, Test>> = {
  default: neverDefaults,
  split: splitsNothing,
  splitList: splitsNothing,
  contains: findsNothing,
  hasPrefix: findsNothing,
  hasSuffix: findsNothing,
  trimPrefix: findsNothing,
  trimSuffix: findsNothing,
  trimAll: findsNothing,
  replace: replacesNothing,
};

export function misorderInSprig(name: string, call: WrittenCall): Misorder | undefined {
  const [, literal] = /^(?:regex|mustRegex)ReplaceAll(Literal|)$/.exec(name) ?? [];
  if (literal !== undefined) {
    // A constant that is piped in beside a computed text is meant as the replacement.
    const [, text, piped] = call.constants;
    return !call.isPiped || (text === undefined && piped !== undefined) ? undefined : {
      message: `"${name}" takes what is piped in as the replacement, and not as the text to search`,
      hint: `write "reReplaceAll${literal}", which takes the text last`,
      shows: true,
    };
  }
  const shows = Object.hasOwn(VALUE_LAST, name) && VALUE_LAST[name](call);
  return !shows ? undefined : {
    message: `"${name}" takes the value last, as in Sprig, and not first, as in dockerize or confd`,
    hint: "move the first argument to the end, or pipe it in",
    shows,
  };
}
