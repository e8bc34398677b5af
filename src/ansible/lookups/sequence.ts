// The lookup `sequence`.
import { checkItems, fail } from "../../base.ts";
import { toText } from "../../builtins/params.ts";
import { parseInteger } from "../../builtins/python/parse_number.ts";
import type { Value } from "../../value/mod.ts";
import { type Call, type Lookup, splitTerm } from "./call.ts";

const NUMBER = "((?:0x?)?[\\da-f]+)";
/** `[START-]END[/STRIDE][:FORMAT]` */
const SHORT_FORM = new RegExp(`^(?:${NUMBER}-)?${NUMBER}(?:/${NUMBER})?(?::(.+))?$`, "i");
const USAGE = 'write a term such as "start=1 end=9 stride=2 format=web%02d", or "1-9/2:web%02d"';

function settingsOf(term: Value): Partial<Record<string, string>> {
  const short = SHORT_FORM.exec(toText(term, 'each term of "sequence"'));
  if (short) return { start: short[1], end: short[2], stride: short[3], format: short[4] };
  const { subject, options } = splitTerm(term, "sequence", ["start", "end", "count", "stride", "format"]);
  return subject === "" ? Object.fromEntries(options) : fail('cannot read a term of "sequence"', USAGE);
}

function numbersOf({ caller }: Call, term: Value): Value[] {
  const settings = settingsOf(term);
  const [start = 1, given, count, stride = 1] = ["start", "end", "count", "stride"].map((name) => {
    if (settings[name] === undefined) return undefined;
    const number = parseInteger(settings[name], 0);
    return typeof number === "number" ? number : fail(`the "${name}" of a sequence must be a whole number`, USAGE);
  });
  const { format = "%d" } = settings;
  if ((given === undefined) === (count === undefined)) fail('a sequence needs either "end" or "count"', USAGE);
  if (format.split("%").length !== 2) fail('the "format" of a sequence must hold exactly one "%"', USAGE);
  if (count === 0 || stride === 0) return [];
  // With a negative stride this gives more than `count` numbers, as Ansible does.
  const end = given ?? start + count! * stride - 1;
  if ((end - start) * stride < 0) fail('the "stride" of a sequence leads away from its end');
  const length = Math.floor((end - start) / stride) + 1;
  checkItems(length);
  return Array.from({ length }, (_, i) => caller.apply("filter", "format", [format, start + i * stride]));
}

export const sequence: Lookup = {
  options: [],
  reach: () => ({ builtins: ["filter:format"] }),
  run: (call) => call.terms.flatMap((term) => numbersOf(call, term)),
};
