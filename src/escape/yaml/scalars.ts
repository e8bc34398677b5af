// How a value is written within a plain or quoted YAML scalar.
import { type Printed, replaceEach } from "../../value/mod.ts";
import { escapeYaml } from "../escapers.ts";
import { looksTyped } from "../../data/writers/yaml_scalar.ts";
import { HOLE, refuseInEscape, refuseUnclosed, type Scanner, spelling } from "../draft.ts";

/** Line breaks, and what only an escape in double quotes can hold. */
export const NOT_ON_A_LINE = /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]/u;
export const USE_QUOTES = "put the whole scalar in double quotes";

const STARTS_WITH_INDICATOR = /^(?:[,[\]{}&*!|>'"%@`]|[-?](?:[ \t]|$))/;
/** What ends a plain scalar or is dropped from it, on any of its lines. */
const BREAKS_PLAIN = /^(?:$|[ \t#])|:(?:[ \t]|$)|[ \t]#|[ \t]$/;

/** Writes the values in the plain `scalar`, which `scanner` has just passed. */
export function placePlain(scanner: Scanner, scalar: string, inFlow: boolean, startsLine: boolean): void {
  const { draft } = scanner;
  if (scalar === HOLE) return draft.write(draft.next.whole());
  const first = draft.written.length;
  // A tag such as `{{ "-dev" if dev }}` that prints nothing is as if it were not there.
  let count = 0;
  const shown: Printed[] = [];
  const source = replaceEach(scalar, /\0/g, () => {
    const value = draft.values[first + count++];
    if (value.kind === "fixed" && value.text === "") return "";
    shown.push(value);
    return HOLE;
  }).trim();
  if (source === HOLE || source === "") {
    const whole = shown[0] ?? draft.next;
    return scanner.fill(scalar, (value) => value === whole ? value.whole() : "");
  }
  scanner.fill(scalar, spelling);

  let next = 0;
  const lines = source.split("\n").map((line, i) => {
    const values: Printed[] = [];
    const text = replaceEach(line.trim(), /\0/g, () => spelling(values[values.length] = shown[next++]));
    // YAML allows a tab within a plain scalar, but PyYAML stops at one.
    const isBroken = (part: string): boolean => NOT_ON_A_LINE.test(part) || (inFlow ? /[\t,[\]{}?]/ : /\t/).test(part);
    const isMarker = (i === 0 ? startsLine : line[0] !== " ") && /^(?:---|\.\.\.)(?:\s|$)/.test(text);
    const startsBadly = i === 0 && (STARTS_WITH_INDICATOR.test(text) || (inFlow && text[0] === ":"));
    const culprit = values.find((value) => isBroken(spelling(value))) ??
      (isMarker || startsBadly || BREAKS_PLAIN.test(text)
        ? values.find((value) => !startsBadly && BREAKS_PLAIN.test(spelling(value))) ?? values[0]
        : undefined);
    culprit?.refuse(
      "this value cannot be part of a YAML scalar that has no quotes",
      culprit.kind === "fixed" ? `${USE_QUOTES}, or add "| safe" if the tag prints YAML` : USE_QUOTES,
    );
    return text;
  });
  const text = lines.join(" ");
  if (shown.length > 0 && looksTyped(text, false) && !isScaledNumber(text, shown)) {
    shown[0].refuse("with this value, YAML would not read the scalar as text", USE_QUOTES);
  }
}

/** Whether numbers and the template's digits, as in `{{ seconds }}000`, give a number that reads as written. */
function isScaledNumber(text: string, values: Printed[]): boolean {
  return values.every((value) => value.whole()[0] !== '"') && /^-?(?:0|[1-9]\d*)(?:\.(?:0|\d*[1-9]))?$/.test(text);
}

/** Reads the quoted scalar here, and writes its values. */
export function placeQuoted(scanner: Scanner): void {
  const { draft, char: quote } = scanner;
  const start = ++scanner.at;
  const plain = quote === '"' ? /[^"\\]*/y : /[^']*/y;
  const escape = quote === '"' ? /\\[^]?/y : /''/y;
  do scanner.take(plain); while (scanner.take(escape));
  const inside = scanner.source.slice(start, scanner.at++);
  if (!inside.includes(HOLE)) return;
  if (scanner.at > scanner.source.length) refuseUnclosed(draft.next);

  inside.split("\n").forEach((line, i, lines) => {
    // A reader drops the blanks on both sides of a line break.
    const head = i === 0 ? 0 : /^[ \t\0]*/.exec(line)![0].length;
    let tail = line.length;
    while (i < lines.length - 1 && tail > 0 && " \t\r\0".includes(line[tail - 1])) tail--;
    const escaped = quote === '"' ? holesInEscapes(line) : undefined;
    scanner.fill(line, (value, at) => {
      if (escaped?.has(at)) refuseInEscape(value);
      const text = spelling(value);
      if (text === "" && i > 0 && tail === 0 && i < lines.length - 1) {
        value.refuse("an empty value alone on a line would be read as a line break", "join the line to the one above");
      }
      const badStart = at < head && (text[0] === " " || text[0] === "\t" || (line[0] === HOLE && /^[-.]/.test(text)));
      const badEnd = at >= tail && /[ \t]$/.test(text);
      if (quote === '"') return inDoubleQuotes(text, badStart, badEnd);
      if (badStart || badEnd || NOT_ON_A_LINE.test(text)) {
        value.refuse("single quotes in YAML cannot hold this value here", USE_QUOTES);
      }
      return replaceEach(text, /'/g, "''");
    });
  });
}

/** The offsets of the holes that stand within an escape. */
function holesInEscapes(line: string): Set<number> {
  const offsets = new Set<number>();
  for (const { 0: escape, index } of line.matchAll(/\\(?:x[\da-fA-F]?\0|u[\da-fA-F]{0,3}\0|U[\da-fA-F]{0,7}\0|[^])/g)) {
    if (escape.endsWith(HOLE)) offsets.add(index + escape.length - 1);
  }
  return offsets;
}

function inDoubleQuotes(text: string, guardsStart: boolean, guardsEnd: boolean): string {
  const byNumber = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`;
  let inside = escapeYaml(text).slice(1, -1);
  if (guardsStart) inside = inside.replace(/^[ .-]/, byNumber);
  return guardsEnd ? inside.replace(/ $/, byNumber) : inside;
}
