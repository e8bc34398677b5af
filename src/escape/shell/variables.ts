// What a script has declared about its variables so far, which decides how bash reads a subscript or an assigned value.
import { checkArithmetic, checkExpandedTwice, checkName, EXPANSION, isWholeNumber, type Word } from "./word.ts";

/** bash's own variables with attributes that matter here, as the option letters of `declare`. */
const BUILT_IN: Readonly<Record<string, string>> = {
  BASH_ALIASES: "A",
  BASH_CMDS: "A",
  DIRSTACK: "a",
  HISTCMD: "i",
  MAILCHECK: "i",
  OPTIND: "i",
  RANDOM: "i",
  SECONDS: "i",
  SRANDOM: "i",
};

/**
 * What the key of an associative array may hold. The declaration might not have run, so a key must be harmless as an
 * index too, unless it is part of the declaration. Only in a plain assignment do a key's quotes protect it.
 */
const KEYS = {
  declaration: /^/,
  assignment: /^[^$`[\]]*$/,
  reference: /^(?!@$)[\p{L}\p{N}_ @%+=:,./-]*$/u,
};

/** A value that `declare` takes for an array literal, even if the parentheses were in quotes. */
const IN_PARENTHESES = new RegExp(`^${EXPANSION}*\\([^]*\\)${EXPANSION}*$`);

/** What `declare` or one of its kin does to each of its operands. */
export interface Declaration {
  /** The option letters after `-`. */
  readonly added: string;
  /** The option letters after `+`. */
  readonly removed: string;
  /** It is `export` or `readonly`, which take a quoted value for an array literal only under `-a` or `-A`. */
  readonly onlyMarks: boolean;
  /** It has `-A` outside any quotes, which is how bash knows that the subscripts of an array literal are keys. */
  readonly declaresKeys: boolean;
  /** Within a function, it makes a new local variable. */
  readonly isLocal: boolean;
}

/** The attributes of variables, as far as reading the script from the top can tell. */
export class Variables {
  /**
   * Attributes by name: first the global ones, then those of each function whose body is open. They are the letters
   * of `declare`, and `=` for a variable that has been assigned.
   */
  readonly #scopes = [new Map(Object.entries(BUILT_IN))];

  enterFunction(): void {
    this.#scopes.push(new Map());
  }

  leaveFunction(): void {
    this.#scopes.pop();
  }

  #scopeOf(name: string): Map<string, string> {
    return this.#scopes.findLast((scope) => scope.has(name)) ?? this.#scopes[0];
  }

  #has(name: string, attribute: string): boolean {
    return this.#scopeOf(name).get(name)?.includes(attribute) ?? false;
  }

  #change(name: string, added: string, removed = "", scope = this.#scopeOf(name)): void {
    const all = (scope.get(name) ?? "") + added;
    scope.set(name, [..."aAin="].filter((letter) => all.includes(letter) && !removed.includes(letter)).join(""));
  }

  /** Checks the name of a variable that a command fills as an array, and remembers that it is one. */
  fillArray(word: Word): void {
    this.#change(this.checkReference(word), "a");
  }

  /** Checks `name` or `name[subscript]`, and gives the name. */
  checkReference(word: Word, place: keyof typeof KEYS = "reference"): string {
    const open = word.mask.indexOf("[");
    const name = open < 0 ? word : word.slice(0, open);
    checkName(name);
    if (open >= 0) {
      this.checkSubscript(
        name.text,
        word.slice(open + 1, word.mask.endsWith("]") ? word.text.length - 1 : undefined),
        place,
      );
    }
    return name.text;
  }

  /** Checks what stands between the brackets after `name`. Unless the array is associative, that is arithmetic. */
  checkSubscript(name: string, subscript: Word, place: keyof typeof KEYS): void {
    if (!this.#has(name, "A")) {
      return subscript.require(
        (text) => isWholeNumber(text) || /^(?!0\d+$)\w+$/.test(text),
        "bash would evaluate this value as an array's index",
        'print a whole number or a name, or first declare the array with "declare -A"',
      );
    }
    subscript.require(
      (text) => subscript.text !== "" && KEYS[place].test(text),
      "this value cannot be the key of an associative array here",
      'assign it to a variable first, and write ["$key"]; bash has no empty keys',
    );
  }

  /** Checks a value that is assigned to the variable `name`. */
  checkValue(name: string, value: Word): void {
    if (this.#has(name, "i")) checkArithmetic(value);
    // A name reference takes its first value as the name of its target.
    if (this.#has(name, "n") && !this.#has(name, "=")) this.checkReference(value);
    this.#change(name, "=");
  }

  /** Checks a value of a `for` loop over the variable `name`. Each gives a name reference a new target. */
  checkLoopValue(name: string, value: Word): void {
    this.#change(name, "", "=");
    this.checkValue(name, value);
  }

  /** Checks an assignment, or an operand of `declare` or its kin, and remembers what it says of the variable. */
  assign(word: Word, declaration?: Declaration): void {
    const [target, value] = splitAssignment(word);
    const name = /^[^[]*/.exec(target.text)![0];
    // Two names that hold expansions need not be the same variable.
    if (name.includes(EXPANSION)) this.#scopeOf(name).delete(name);
    if (declaration) {
      const { added, removed, isLocal } = declaration;
      this.#change(
        name,
        added,
        added.includes("n") ? `${removed}=` : removed,
        isLocal ? this.#scopes.at(-1) : undefined,
      );
    }
    this.checkReference(target, declaration ? "reference" : "assignment");
    if (word.elements || name !== target.text) this.#change(name, "a");
    for (const element of word.elements ?? []) this.#element(name, element, declaration?.declaresKeys);
    if (!value) return;
    const isArray = declaration?.onlyMarks
      ? /[aA]/.test(declaration.added)
      : this.#has(name, "a") || this.#has(name, "A");
    if (declaration && isArray && IN_PARENTHESES.test(value.text)) checkExpandedTwice(value);
    this.checkValue(name, value);
  }

  /** Checks `value` or `[subscript]=value` in an array literal. */
  #element(name: string, element: Word, declaresKeys = false): void {
    const close = element.source[0] === "[" ? element.closingBracket(0) : 0;
    const operator = close > 0 ? /^\]\+?=/.exec(element.mask.slice(close))?.[0] : undefined;
    if (operator) this.checkSubscript(name, element.slice(1, close), declaresKeys ? "declaration" : "assignment");
    this.checkValue(name, operator ? element.slice(close + operator.length) : element);
  }
}

/** Splits `target=value` or `target+=value` at the template's own equals sign, or else at the one that a value brings. */
function splitAssignment(word: Word): [target: Word, value?: Word] {
  const nameEnd = word.mask.search(/[[=]|$/);
  const targetEnd = word.mask[nameEnd] === "[" ? word.closingBracket(nameEnd) : 0;
  const own = word.mask.indexOf("=", targetEnd);
  const equals = own < 0 ? word.text.indexOf("=", targetEnd) : own;
  if (equals < 0) return [word];
  const appends = (own < 0 ? word.text : word.mask)[equals - 1] === "+";
  return [word.slice(0, appends ? equals - 1 : equals), word.slice(equals + 1)];
}
