import { type Builtin, method } from "../../engine/builtin.ts";
import { str } from "../../value/mod.ts";
import { like, SPACE, type Str } from "./text.ts";
import { capitalize, caseFold, isAscii, isLower, isTitle, isUpper, lazyPattern, swapCase, title } from "./unicode.ts";

// JavaScript has no class for Unicode's numeric types: these are the digits and numerals outside Nd and N.
const OTHER_DIGITS =
  "\\u00b2-\\u00b3\\u00b9\\u1369-\\u1371\\u19da\\u2070\\u2074-\\u2079\\u2080-\\u2089\\u2460-\\u2468" +
  "\\u2474-\\u247c\\u2488-\\u2490\\u24ea\\u24f5-\\u24fd\\u24ff\\u2776-\\u277e\\u2780-\\u2788" +
  "\\u278a-\\u2792\\u{10a40}-\\u{10a43}\\u{10e60}-\\u{10e68}\\u{11052}-\\u{1105a}\\u{1f100}-\\u{1f10a}";
const HAN_NUMERALS = "㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿" +
  "弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零" +
  "\\uf96b\\uf973\\uf978\\uf9b2\\uf9d1\\uf9d3\\uf9fd\\u{20001}\\u{20064}\\u{200e2}\\u{20121}" +
  "\\u{2092a}\\u{20983}\\u{2098c}\\u{2099c}\\u{20aea}\\u{20afd}\\u{20b19}\\u{22390}\\u{22998}" +
  "\\u{23b1b}\\u{2626d}\\u{2f890}";

function recasing(name: string, doc: string, from: string, to: string, change: (text: string) => string): Builtin {
  const example = [`{{ "${from}".${name}() }}`, to] as const;
  return method({ name: `str.${name}`, doc, example, run: (self: Str) => like(self, change(str(self))) });
}

function predicate(name: string, doc: string, sample: string, holds: (text: string) => boolean): Builtin {
  const example = [`{{ "${sample}".${name}() }}`, "True"] as const;
  return method({ name: `str.${name}`, doc, example, run: (self: Str) => holds(str(self)) });
}

/** Whether a text has characters, all of them in the class. `ascii` spares plain text the Unicode tables. */
function consistsOf(ascii: RegExp, members: string): (text: string) => boolean {
  const stranger = lazyPattern(`[^${members}]`);
  return (text) => isAscii(text) ? ascii.test(text) : !stranger().test(text);
}

const identifierStart = lazyPattern("^[\\p{XID_Start}_]");
const notIdentifier = lazyPattern("[\\P{XID_Continue}\\u200c\\u200d]");
const unprintable = lazyPattern("(?! )[\\p{C}\\p{Z}]");

export const heading = "Methods of str: letter case and character classes";
export const builtins: Builtin[] = [
  recasing(
    "capitalize",
    "The first character in upper case and the rest in lower.",
    "web HOST",
    "Web host",
    capitalize,
  ),
  recasing("title", "Each run of letters starts in upper case and goes on in lower.", "my_app", "My_App", title),
  recasing("swapcase", "Swaps upper and lower case.", "Web", "wEB", swapCase),
  recasing("casefold", "A lower case for comparing text.", "Straße", "strasse", caseFold),
  predicate("islower", "Whether there are letters with case, all lower.", "eth0", isLower),
  predicate("isupper", "Whether there are letters with case, all upper.", "ETH0", isUpper),
  predicate("istitle", "Whether there are words, each with one leading capital.", "My App", isTitle),
  predicate("isascii", "Whether every character is ASCII.", "cafe", isAscii),
  predicate("isalpha", "Whether it is one or more letters.", "café", consistsOf(/^[a-z]+$/i, "\\p{L}")),
  predicate(
    "isalnum",
    "Whether it is one or more letters or numerals.",
    "eth0",
    consistsOf(/^[a-z\d]+$/i, "\\p{L}\\p{N}"),
  ),
  predicate("isdecimal", "Whether it is one or more decimal digits.", "8080", consistsOf(/^\d+$/, "\\p{Nd}")),
  predicate(
    "isdigit",
    "Whether it is one or more digits, raised ones too.",
    "8080",
    consistsOf(/^\d+$/, "\\p{Nd}" + OTHER_DIGITS),
  ),
  predicate(
    "isnumeric",
    "Whether it is one or more numerals of any kind.",
    "1½",
    consistsOf(/^\d+$/, "\\p{N}" + HAN_NUMERALS),
  ),
  predicate(
    "isspace",
    "Whether it is one or more white-space characters.",
    " ",
    consistsOf(/^[\t-\r\x1c-\x20]+$/, SPACE),
  ),
  predicate(
    "isprintable",
    "Whether `repr` would escape no character as unprintable.",
    "a b",
    (text) => !unprintable().test(text),
  ),
  predicate(
    "isidentifier",
    "Whether it has the form of a Python name.",
    "my_app",
    (text) => identifierStart().test(text) && !notIdentifier().test(text),
  ),
];
