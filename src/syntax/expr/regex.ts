import { fail } from "../../errors.ts";

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\0-\\x7f",
  blank: "\\t ",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@\\[-`\\{-~",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pPx]\{[\w^]*\}|\\[pP].|\\x..|\\0[0-7]{0,2}|\\[1-7][0-7]{1,2}|\\.|\[:[a-z]+:\]|\(\?(?:P<|<?[=!])|\{\d+(?:,\d*)?\}|./gsu;

const CACHE_SIZE = 200;
const cache = new Map<string, RegExp>();

function refuse(problem: string): never {
  return fail(`the pattern after "matches" ${problem}`);
}

function literally(text: string): string {
  return Array.from(text, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`).join("");
}

function translateEscape(token: string, inSet: boolean): string {
  const [, letter] = token;
  if (letter === "Q") return literally(token.slice(2).replace(/\\E$/, ""));
  if (letter === "p" || letter === "P") {
    const name = token.slice(2).replace(/[{^}]/g, "");
    const isNegated = (letter === "P") !== token.includes("^");
    return `\\${isNegated ? "P" : "p"}{${name.length > 2 && name !== "Any" ? "Script=" : ""}${name}}`;
  }
  if (letter === "x") return token[2] === "{" ? `\\u${token.slice(2)}` : token;
  if (/^\\(0|\d\d)/.test(token)) return literally(String.fromCharCode(parseInt(token.slice(1), 8)));
  if (letter === "s") return inSet ? "\\t\\n\\f\\r " : "[\\t\\n\\f\\r ]";
  if (!inSet && "AzS".includes(letter)) {
    return letter === "A" ? "(?<![^])" : letter === "z" ? "(?![^])" : "[^\\t\\n\\f\\r ]";
  }
  if (letter === "a") return "\\x07";
  if ("bBdDSwWfnrtv".includes(letter)) return token;
  return /[\dA-Za-z]/.test(letter) ? refuse("has an escape that RE2 lacks") : literally(token.slice(1));
}

/** An RE2 pattern for JavaScript's engine. */
function translate(pattern: string): RegExp {
  const [prefix, flags = ""] = /^\(\?([ims]+)\)|/.exec(pattern)!;
  /** Where the set that is open began, after its `[` or `[^`. */
  let setStart = -1;
  const rest = pattern.slice(prefix.length);
  const source = rest.replace(TOKEN, (token: string, at: number) => {
    if (token[0] === "\\" && token.length > 1) return translateEscape(token, setStart >= 0);
    if (setStart >= 0) {
      if (token.startsWith("[:")) return POSIX_CLASSES[token.slice(2, -2)] ?? refuse("has an unknown class");
      if (token !== "]") return token === "-" && /\\[dsw]$/i.test(rest.slice(Math.max(0, at - 2), at)) ? "\\-" : token;
      if (at === setStart) return "\\]";
      setStart = -1;
      return token;
    }
    if (token === "[") setStart = at + (rest[at + 1] === "^" ? 2 : 1);
    if (token.startsWith("(?")) return token === "(?P<" ? "(?<" : refuse("looks ahead or behind, which RE2 cannot");
    if (token === ".") return flags.includes("s") ? "[^]" : "[^\\n]";
    if (flags.includes("m") && (token === "^" || token === "$")) return token === "^" ? "(?<![^\\n])" : "(?![^\\n])";
    return token === "{" || token === "}" || token === "]" ? `\\${token}` : token;
  });
  try {
    return new RegExp(source, flags.includes("i") ? "iu" : "u");
  } catch (error) {
    throw error instanceof SyntaxError ? refuse("is not valid") : error;
  }
}

export function matches(text: string, pattern: string): boolean {
  if (!cache.has(pattern)) {
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(pattern, translate(pattern));
  }
  return cache.get(pattern)!.test(text);
}
