import type { Case, Outcome } from "./case.ts";

interface Difference {
  sample: Case;
  jinja: Outcome;
  inlay: Outcome;
  /** In the "error" mode, what Jinja2 gives with an undefined class that behaves as inlay's does. */
  adapted?: Outcome;
}

const failed = (outcome: Outcome, message: RegExp): boolean => message.test(outcome.error ?? "");
const unsigned = (outcome: Outcome): string | undefined => outcome.output?.replaceAll("-", "");

/** The differences that docs/differences.md lists, each with the narrowest sign that tells it. */
const RULES: Record<string, (difference: Difference) => boolean> = {
  "an undefined value may be looked into": ({ jinja, inlay, adapted }) =>
    failed(jinja, /^UndefinedError/) && adapted?.output === inlay.output,
  "an undefined value inside a printed list or dict is an error": ({ inlay, adapted }) =>
    inlay.kind === "undefined" && adapted !== undefined && failed(adapted, /^UndefinedError/),
  "tojson writes ranges and dict views": ({ jinja, inlay }) =>
    inlay.output !== undefined && failed(jinja, /type (range|dict_\w+) is not JSON serializable/),
  "a slice of a literal that has no slices is an error": ({ sample, inlay }) =>
    failed(inlay, /^cannot slice a value of type/) && /(\}|\)|\b\d+|true|none) ?\[[^[]*:/.test(sample.source),
  "a negative literal keeps its sign under **": ({ sample, jinja, inlay }) =>
    /-.*\) \*\* v/.test(sample.source) && (unsigned(jinja) === unsigned(inlay) || failed(inlay, /complex/)),
  "a comment or raw block that opens at the very end is an error": ({ sample: { source, options }, inlay }) =>
    failed(inlay, /never closed/) &&
    (/raw\s*-?..\s*$/.test(source) || source.replace(/[-+]$/, "").endsWith(options.commentStart ?? "{#")),
  "tuples of different lengths are unequal at once": ({ sample, jinja, inlay }) =>
    /,\) [=!]= \(/.test(sample.source) && failed(jinja, /^UndefinedError/) &&
    /^\[?(True|False)\]?$/.test(inlay.output!),
  "a number test does not format text": ({ sample, inlay }) =>
    / is (not )?(odd|even|divisibleby)/.test(sample.source) && failed(inlay, /^cannot apply "%" to (str|Markup)/),
  "a safe format may index an unnumbered field": ({ sample, jinja, inlay }) =>
    sample.source.includes("|safe).format(") && failed(jinja, /^KeyError: ''$/) && inlay.output !== undefined,
  "an argument that Python refuses only for its form is accepted": ({ sample, jinja, inlay }) =>
    inlay.output !== undefined && failed(jinja, /embedded null character|slice indices must be integers/) &&
    /wordwrap|..code\(/.test(sample.source),
  "a safe literal stays safe under ~": ({ sample: { source, options }, jinja, inlay }) =>
    options.escape === "html" && /"\|(e|safe)\)+ ~ |~ \(+"[^|]*"\|(e|safe)\)/.test(source) &&
    jinja.output !== undefined && inlay.output !== undefined,
  "an infinite or NaN constant can be stored": ({ jinja }) => failed(jinja, /^NameError: name '(inf|nan)'/),
  "a safe indent does not escape JSON": ({ sample, jinja, inlay }) =>
    /tojson\((indent=)?\([^|]*\|(e|safe)\)\)/.test(sample.source) && jinja.output !== undefined &&
    inlay.output !== undefined,
  "the condition of autoescape is evaluated even if nothing is printed": ({ sample, inlay }) =>
    inlay.kind === "undefined" && sample.source.includes(`autoescape ${/^"(\w+)"/.exec(inlay.error!)?.[1]} `),
  "a list that holds a NaN may sort differently": ({ sample, jinja, inlay }) =>
    /sort/.test(sample.source) && /\bnan\b/.test(jinja.output ?? "") &&
    [...jinja.output!].sort().join() === [...inlay.output ?? ""].sort().join(),
  "there are no sets": ({ inlay }) => failed(inlay, /^cannot apply "-" to .*dict_(keys|items)/),
  "only ASCII digits in an attribute path are an index": ({ sample, jinja, inlay }) =>
    /[²٣]/.test(sample.source + sample.data) && failed(jinja, /^ValueError: invalid literal for int.*²/) &&
    inlay.output !== undefined,
  "a method prints without its address": ({ jinja, inlay }) =>
    /<built-in method \w+ of \w+ object at 0x/.test(jinja.output ?? "") && /<function \w+>/.test(inlay.output ?? ""),
};

/** The known difference that this is a case of, if any. */
export function explain(difference: Difference): string | undefined {
  return Object.keys(RULES).find((name) => RULES[name](difference));
}
