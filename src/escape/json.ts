// Writes each value to suit its place in JSON. The output may be a fragment or have comments, so the template's own
// text is never refused: only what a tag adds to it is checked.
import type { Placer, Printed } from "../value/mod.ts";
import { escapeJson } from "./escapers.ts";
import { Draft, HOLE, refuseInComment, refuseInEscape, Scanner, spelling } from "./draft.ts";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const WORD = /[\w.+-]+/y;
/** What may follow a whole value within brackets. */
const VALUE_END = /\s*(?:[,:\]}]|\/[/*]|$)/y;
const TOKEN = /"(?:[^"\\\n]|\\.)*"|[\w.+-]+|\S/g;
const AS_TEXT = 'put the whole text in double quotes, as in "{{ a }}-{{ b }}"';

/** A bracket, comma or colon stands for itself. `other` is anything that JSON does not have. */
type Token = "start" | "value" | "other" | "[" | "]" | "{" | "}" | "," | ":";

function kindOf(token: string): Token {
  if (/^[[\]{},:]$/.test(token)) return token as Token;
  return /^(?:".|(?:true|false|null)$)/.test(token) || NUMBER.test(token) ? "value" : "other";
}

function endsValue(token: Token): boolean {
  return token === "value" || token === "]" || token === "}";
}

class JsonScanner extends Scanner {
  readonly #brackets: Token[] = [];
  #last: Token = "start";
  /** The tag whose fixed text was taken as the template's, until the token after it has been checked. */
  #punctuation: Printed | undefined;
  /** Where the last tag that printed a whole value ends, until another token comes. */
  #valueEnd: number | undefined;

  scan(): void {
    while (true) {
      this.take(/\s*/y);
      if (this.char === "") break;
      if (this.char === '"') this.#string();
      else if (this.sees(/\/[/*]/y)) this.#comment();
      else if (this.char === HOLE) this.#value();
      else {
        const word = this.take(WORD);
        if (word && this.char === HOLE && this.draft.next.kind !== "fixed") this.#number(word);
        else this.#token(kindOf(word || this.source[this.at++]));
      }
    }
  }

  #token(token: Token): void {
    if (this.#punctuation && !this.#mayFollow(token)) refuseFixed(this.#punctuation);
    const startsValue = token === "value" || token === "[" || token === "{";
    if (startsValue && this.#valueEnd !== undefined && this.#brackets.length > 0) {
      refuseNoComma(this.draft.values[this.draft.written.length - 1]);
    }
    if (token === "[" || token === "{") this.#brackets.push(token);
    else if (token === "]" || token === "}") this.#brackets.pop();
    this.#last = token;
    this.#punctuation = this.#valueEnd = undefined;
  }

  #mayFollow(token: Token): boolean {
    const last = this.#last;
    if (token === "other" || last === "other" || last === "start") return true;
    if (token === "," || token === ":") return endsValue(last);
    if (token === "]" || token === "}") return last !== "," && last !== ":";
    return !endsValue(last) || this.#brackets.length === 0;
  }

  /** A string ends with its line at the latest, so that a stray quote does not turn the rest inside out. */
  #string(): void {
    this.#token("value");
    this.at++;
    while (true) {
      this.take(/[^"\\\n\0]*/y);
      if (this.char !== "\\" && this.char !== HOLE) break;
      if (this.sees(/\\(?:u[\da-fA-F]{0,3})?\0/y)) refuseInEscape(this.draft.next);
      if (this.char === "\\") this.at += 2;
      else {
        const value = this.draft.next;
        this.put((typeof value.value === "string" ? value.whole() : escapeJson(spelling(value))).slice(1, -1));
      }
    }
    this.at++;
  }

  #comment(): void {
    const comment = this.take(/\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/y);
    this.fill(comment, (value, at) => {
      const text = value.whole();
      const ends = comment[1] === "/" ? /[\n\r]/.test(text) : (text + comment[at + 1]).includes("*/");
      return ends ? refuseInComment(value) : text;
    });
  }

  #value(): void {
    const value = this.draft.next;
    if (value.kind === "fixed" && !this.#isValuePlace(value)) return this.#fixed(value);
    if (this.sees(/\0[\w.+-]/y)) return this.#number("");
    const touches = this.#valueEnd === this.at && !/[\]}\n]/.test(this.draft.written.at(-1)!.at(-1) ?? "]");
    if (touches || this.source[this.at - 1] === '"' || this.source[this.at + 1] === '"') refuseGlued(value);
    if (endsValue(this.#last) && (this.#brackets.length > 0 || value.text.trim() === ",")) refuseNoComma(value);
    const isKey = this.#brackets.at(-1) === "{" && (this.#last === "{" || this.#last === ",") &&
      this.sees(/\0\s*:/y);
    this.#token("value");
    this.put(isKey ? asKey(value) : value.whole());
    this.#valueEnd = this.at;
  }

  /** Whether fixed text, as a string, would be sound here. */
  #isValuePlace({ text }: Printed): boolean {
    const isOutermost = this.#brackets.length === 0;
    if (endsValue(this.#last) && (!isOutermost || /^[\s,]*$/.test(text) || /\S/.test(this.source[this.at - 1]))) {
      return false;
    }
    if (this.sees(VALUE_END, this.at + 1)) return true;
    if (this.sees(/\0\s*\0/y)) {
      const after = this.draft.values[this.draft.written.length + 1];
      if (after.kind === "fixed" && /^\s*(?:,|$)/.test(after.text)) return true;
    }
    if (isOutermost && text !== "" && this.sees(/\0\s/y)) return true;
    return !this.sees(/\0\s*[\0"[{\d-]|\0\s*(?:true|false|null)\b/y);
  }

  /** Takes fixed text as the template's own, if that gives JSON. */
  #fixed(value: Printed): void {
    for (const [token] of value.text.matchAll(TOKEN)) {
      const kind = kindOf(token);
      if (kind === "other") refuseFixed(value);
      this.#punctuation = value;
      this.#token(kind);
    }
    this.#punctuation = value;
    this.#valueEnd = this.#valueEnd === this.at ? this.at + 1 : this.#valueEnd;
    this.put(value.text);
  }

  /** Values with digits or letters right beside them must make one number, as in `{{ seconds }}000`. */
  #number(before: string): void {
    const first = this.draft.next;
    let text = before;
    do {
      const whole = this.draft.next.whole();
      this.put(whole);
      text += whole + this.take(WORD);
    } while (this.char === HOLE && this.source[this.at - 1] !== HOLE && this.draft.next.kind !== "fixed");
    if (!NUMBER.test(text)) refuseGlued(first);
    this.#token("value");
    this.#valueEnd = this.at;
  }
}

function asKey(value: Printed): string {
  const whole = value.whole();
  if (/^[[{]/.test(whole)) value.refuse("a list or mapping cannot be a JSON key", "print text or a number here");
  return whole[0] === '"' ? whole : `"${whole}"`;
}

function refuseGlued(value: Printed): never {
  return value.refuse("this value touches other text outside a JSON string", AS_TEXT);
}

function refuseNoComma(value: Printed): never {
  return value.refuse(
    "no comma parts this value from the one beside it",
    'in a loop, write {{ "," if not loop.last }}; add "| safe" if the value is the comma',
  );
}

function refuseFixed(value: Printed): never {
  return value.refuse(
    "what this tag prints does not give JSON here",
    "a comma belongs between two items, and text within double quotes",
  );
}

/** The placer for JSON. */
export const placeJson: Placer = (texts, values) => {
  const draft = new Draft(texts, values);
  new JsonScanner(draft).scan();
  return draft.written;
};
