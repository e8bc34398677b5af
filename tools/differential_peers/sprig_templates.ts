// Random calls of Sprig's functions, made from their table, so that a new function is compared without more ado.
import { byName, kindsOf } from "../../src/go/stdlib/signature.ts";
import { HELM } from "../../src/go/sprig/helm.ts";
import { DATE_FUNCTIONS, RANDOM_FUNCTIONS, URL_FUNCTIONS } from "../../src/go/sprig/on_demand.ts";
import { SPRIG } from "../../src/go/sprig/sprig.ts";
import type { Chance } from "../differential/chance.ts";
import { dateArgument, timeMethod, urlArgument } from "./sprig_dates.ts";

export const ENV = { HOST: "db:5432", PORT: "8080", BLANK: "", LIST: "a,,b" };

const FUNCTIONS = byName(Object.assign({}, ...Object.values(SPRIG)));
/** Sprig 3.2 does not have these. */
const ADDED = ["toBool", "required", "sha512sum", "countRune", "reReplaceAll", "reReplaceAllLiteral", "reSplit"];
/** These give another result each time. */
const UNREPEATABLE = ["now", "ago", ...Object.keys(RANDOM_FUNCTIONS)];
const LEFT_OUT = [...ADDED, "isTrue", ...Object.keys(byName(HELM)), ...UNREPEATABLE];
const NAMES = Object.keys(FUNCTIONS).filter((name) => !LEFT_OUT.includes(name));

const DATES = Object.keys(byName(DATE_FUNCTIONS)).filter((name) => NAMES.includes(name));
const URLS = Object.keys(URL_FUNCTIONS);

const PIECES = "a b ab Foo BAR http 2 10 x _ - . , / : .. $ { } ' < &".split(" ").concat(" ", " ", "\n", '"');
const NUMBERS = "0 1 -3 12 010 0x1F 1.0 2.50 1e3 1_0 +7 0.1 755 9223372036854775807";
const PATTERNS = String.raw`a* \w+ ^ $ \b (a)(b)? (?P<n>\d+) [,.] (?i)foo|bar \s* . ( x*? ^.|.$`;

function text(chance: Chance, pieces = PIECES, most = 7): string {
  return JSON.stringify(chance.several(0, most, () => chance.pick(pieces)).join(""));
}

function version(chance: Chance, parts: string): string {
  return chance.maybe("v", 0.1) + chance.several(1, 3, () => chance.word(parts)).join(".") +
    chance.maybe(chance.word("-0 -rc.1 -rc.2 -rc -1.a +b -01"), 0.25);
}

function constraint(chance: Chance): string {
  const bound = (): string => version(chance, "0 0 1 1 2 x *");
  const term = (): string =>
    chance.odds(0.1)
      ? `${bound()} - ${bound()}`
      : chance.maybe(chance.word("= != > < >= => <= =< ~ ~> ^"), 0.9) + chance.maybe(" ", 0.2) + bound();
  return chance.several(1, chance.odds(0.7) ? 1 : 3, term).join(chance.pick([" ", ", ", ",", " || "]));
}

/** The argument at `position` for those functions whose text has a form of its own. */
function special(chance: Chance, name: string, position: number): string | undefined {
  if (DATES.includes(name)) return dateArgument(chance, name, position);
  if (URLS.includes(name)) return urlArgument(chance, name);
  if (name === "semverCompare" && position === 0) return JSON.stringify(constraint(chance));
  if (name.startsWith("semver")) return JSON.stringify(version(chance, "0 1 2"));
  if (/regex/i.test(name) && position === 0) return JSON.stringify(chance.word(PATTERNS));
  if (/ReplaceAll/.test(name) && position === 2) return text(chance, "$ 1 2 0 n {1} {n} - x".split(" "), 4);
  if (/^b\d+dec/.test(name)) return `(${name.replace("dec", "enc")} ${value(chance, "string", 0)})`;
  if (/fromJson/i.test(name) && chance.odds(0.8)) return `(toJson ${value(chance, "any", 2)})`;
  if (/^(?:env|expandenv)$/.test(name)) return text(chance, "$ $ { } PORT HOST - 1".split(" "), 5);
  if (name === "join" && position === 0) return text(chance, PIECES, 1);
  // Sprig garbles other letters in these.
  if (/^(?:nospace|initials)$/.test(name)) return text(chance);
  // Sprig repeats the last joiner of a text that has nothing else.
  if (name === "camelcase") return `(print ${text(chance)} "z" ${text(chance)})`;
  if (name === "dig" && position < 2) return chance.word('"a" "m" "b"');
  if (/chunk/i.test(name) && position === 0) return chance.word("1 2 3");
  // Go has many types of list, map and int where inlay has one of each.
  if (/^(?:type|deepEqual)/.test(name) && (position > 0 || !name.includes("Is"))) {
    return chance.word('$.i $.f $.s $.t $.l $.m $.none 7 "a b"');
  }
}

function value(chance: Chance, kind: string, depth: number): string {
  const items = (make: () => string): string => chance.several(0, depth > 0 ? 4 : 0, make).join(" ");
  switch (kind === "any" ? chance.word("string string int int number bool nil list map") : kind) {
    case "string":
      return chance.oneOf(
        () => text(chance),
        () => text(chance, PIECES, 1),
        () => text(chance, [...PIECES, "é", "Å"], 12),
        () => `"${chance.word(NUMBERS)}"`,
        () => chance.word('"a" "b" "m" $.Env.HOST $.Env.PORT $.Env.BLANK $.Env.LIST $.Env.UNSET $.s $.h'),
      );
    case "int":
      return `${chance.between(-2, 9)}`;
    case "number":
      return chance.word("0.1 0.25 -1.5 2.0 123.456 1e6 $.tiny");
    case "bool":
      return chance.word("true false");
    case "list":
      return chance.odds(0.2)
        ? chance.word("$.l $.ints $.el")
        : `(list ${items(() => value(chance, "any", depth - 1))})`;
    case "map":
      return `(dict ${
        items(() => `${chance.word('"a" "b" "m"')} ${value(chance, chance.word("any map"), depth - 1)}`)
      })`;
    default:
      return chance.word("$.none $.absent");
  }
}

export function sprigTemplate(chance: Chance): string {
  if (chance.odds(0.1)) return timeMethod(chance);
  const name = chance.pick(
    chance.odds(0.3) ? ["semverCompare", ...URLS, ...chance.odds(0.5) ? DATES : ["toDate"]] : NAMES,
  );
  const [parameters] = FUNCTIONS[name];
  const words = parameters.split(" ");
  const kinds = kindsOf(parameters).flatMap((each, i) => {
    const isRepeated = words[i].endsWith("...");
    return chance.several(/[?.]$/.test(words[i]) ? 0 : 1, isRepeated ? 3 : 1, () => each[0]);
  });
  const args = kinds.map((kind, i) => special(chance, name, i) ?? value(chance, kind, 2));
  const call = args.length > 0 && chance.odds(0.3)
    ? `${args.at(-1)} | ${name} ${args.slice(0, -1).join(" ")}`
    : `${name} ${args.join(" ")}`;
  // The order of a map's keys and values is random in Sprig.
  if (name === "keys" || name === "values") return `{{ ${call} | sortAlpha }}`;
  return name === "semver" ? `{{ ${call} }} {{ (${call}).Minor }}` : `{{ $r := ${call} }}{{ $r }} {{ toJson $r }}`;
}
