// The `bash` syntax: the `shell` syntax with bash's operators and the quotes in their words. A reference gives what it
// would within double quotes in bash 5.2.
import type { Body, Expr, Located, Stmt } from "../../engine/ast.ts";
import type { Caller } from "../../engine/builtin.ts";
import type { Syntax } from "../../engine/settings.ts";
import { Undefined, type Value } from "../../value/mod.ts";
import { apply, constant, joined, syntaxOf } from "../reader.ts";
import { readOffset, toWhole } from "./offsets.ts";
import { changeCase, charsOf, slice, substitute, trim, verbatim } from "./operations.ts";
import { NAME, printValue, ReferenceReader } from "./references.ts";

const KEEP_IT = "write $$ for a dollar sign that is text";
/** Commands, arithmetic and a script's arguments, which only a shell can fill in. Kubernetes has a `$(NAME)` of its own. */
const OF_A_SCRIPT = /\$(?:\((?![A-Z_][A-Z\d_]*\))|[\d@*#?])/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' };

/**
 * What a word is for. In `text`, as in a default, single quotes stay. In the others they quote, and in a `pattern` or
 * `replacement` what is quoted gets backslashes. `plain` is a value that is assigned within one of those.
 */
type Use = "text" | "plain" | "pattern" | "replacement";

class BashReader extends ReferenceReader {
  /** The names that a reference so far may assign. */
  readonly #assignable = new Set<string>();
  /** What each render has assigned. */
  readonly #assigned = new WeakMap<Caller, Map<string, Value>>();

  template(): Body {
    const body: Stmt[] = [];
    while (this.at < this.text.length) {
      const start = this.at;
      const value = this.#reference("text");
      if (value) this.printed(body, value, this.since(start));
      else this.literal(body, this.#text(), this.since(start));
    }
    return body;
  }

  /** Reads some text outside any reference. Backslashes are special only before a dollar sign, where they pair up. */
  #text(): string {
    const backslashes = this.match(/\\+/y);
    if (!backslashes) return this.match(/\$\$?/y) ? "$" : this.match(/[^$\\]+/y)!;
    if (!this.sees("$")) return backslashes;
    return "\\".repeat(backslashes.length >> 1) + (backslashes.length % 2 === 1 && this.take("$") ? "$" : "");
  }

  /** Reads the reference here, if there is one. */
  #reference(use: Use): Expr | undefined {
    const start = this.at;
    if (this.take("${")) return this.nested(() => this.#braced(start, use));
    return this.match(/\$(?=[A-Za-z_])/y) ? this.#variable(false) : undefined;
  }

  /** A name or path, with the value that the template has assigned to it, if any. */
  #variable(withSteps: boolean): Expr | undefined {
    const path = this.path(withSteps);
    const name = path && this.text.slice(path.start, path.end);
    if (!name || !this.#assignable.has(name)) return path;
    const assigned = this.#assigned;
    return apply(
      function (value): Value {
        return assigned.get(this)?.get(name) ?? value;
      },
      [path],
      path,
    );
  }

  #braced(start: number, use: Use): Expr {
    const wantsLength = this.take("#");
    const path = this.#variable(true) ?? this.#refuseForm(start);
    const operator = wantsLength ? "" : this.match(/:?[-+?=]|##?|%%?|\/\/?|\^\^?|,,?|:(?!\})/y) ?? "";
    const close = (): Located => this.take("}") ? this.since(start) : this.#refuseForm(start);
    /** Applies `operation` to the text of the value and of the `words`. What is unset gives nothing. */
    const edit = (operation: (...texts: string[]) => string, ...words: Expr[]): Expr =>
      apply(
        (value, ...rest) => value instanceof Undefined ? value : operation(...[value, ...rest].map(printValue)),
        [path, ...words],
        close(),
      );

    if (wantsLength) return apply((value) => charsOf(printValue(value)).length, [path], close());
    if (operator === "") {
      close();
      return path;
    }
    if (/[-+?=]/.test(operator)) {
      const assigns = operator.endsWith("=");
      const word = this.#word(assigns && use !== "text" ? "plain" : use);
      const where = close();
      // A quoted brace is meant as it stands.
      if (!/^"[^"]*"\}$/.test(this.text.slice(path.end + operator.length, where.end))) {
        this.checkBraces(word, where, 'write "\\}" for a brace that belongs to the word');
      }
      return this.conditional(
        path,
        operator.replace("=", "-"),
        assigns ? this.#assign(path, word, where) : word,
        where,
      );
    }
    if (operator === ":") {
      const offset = (): Expr =>
        readOffset(this, () => this.peek(NAME) ? this.#variable(false) : this.#reference("text"));
      const cut = (text: string, from: string, length?: string): string =>
        slice(text, toWhole(from), length === undefined ? undefined : toWhole(length));
      return edit(cut, offset(), ...this.take(":") ? [offset()] : []);
    }
    if (operator[0] === "/") {
      // After two slashes, a third is the start of the pattern.
      const slash = operator === "//" && this.take("/") ? "/" : "";
      const pattern = this.#word("pattern", "/");
      this.take("/");
      return edit((text, from, to) => substitute(operator, text, slash + from, to), pattern, this.#word("replacement"));
    }
    const operation = /[#%]/.test(operator) ? trim : changeCase;
    return edit((text, pattern) => operation(operator, text, pattern), this.#word("pattern"));
  }

  #refuseForm(start: number): never {
    const where = { start, end: this.at + 1 };
    if (this.at >= this.text.length) this.refuse('"${" is never closed with "}"', { start, end: start + 2 }, KEEP_IT);
    return this.refuse("the bash syntax does not have this form of ${...}", where, KEEP_IT);
  }

  /** Gives `word`, and keeps it as the value of the name `path` for the rest of the render. */
  #assign(path: Expr, word: Expr, where: Located): Expr {
    const name = this.text.slice(path.start, path.end);
    if (/\W/.test(name)) this.refuse("only a name can be assigned, not a path", path, 'write ":-" for a default');
    this.#assignable.add(name);
    const assigned = this.#assigned;
    return apply(
      function (value): Value {
        if (value instanceof Undefined) value = printValue(value);
        assigned.set(this, (assigned.get(this) ?? new Map()).set(name, value ?? ""));
        return value;
      },
      [word],
      where,
    );
  }

  /** Reads a word up to its closing brace, or up to `stop`. */
  #word(use: Use, stop = "}"): Expr {
    const start = this.at;
    if (use !== "text" && this.peek(stop === "/" ? /[#%]?~[/}\w]/y : /~[/}\w]/y)) {
      this.refuse("bash would put a home folder in place of this ~", undefined, "write \\~ for the character");
    }
    const items: Expr[] = [];
    const add = (text: string): unknown => items.push(constant(text, this.since(start)));
    const quote = (text: string): string => use === "text" || use === "plain" ? text : verbatim(text, use);
    let inDouble = false;
    /** In `text`, single quotes stay, but they still hide a closing brace. */
    let inSingle = false;
    while (this.at < this.text.length && (inDouble || inSingle || !(this.sees("}") || this.sees(stop)))) {
      const at = this.at;
      if (this.peek(OF_A_SCRIPT) || this.sees("`")) {
        this.refuse(
          "the bash syntax cannot expand a command, arithmetic or a script's argument",
          undefined,
          "put a backslash before it if it is text",
        );
      }
      const value = this.#reference(inDouble ? "text" : use);
      if (value) items.push(inDouble ? apply((found) => quote(printValue(found)), [value], value) : value);
      else if (this.take('"')) inDouble = !inDouble;
      else if (this.take("\\\n")) continue;
      else if (this.take("\\")) {
        const char = this.match(/[^]/uy) ?? "";
        const isEscape = /[$`"\\]/.test(char) || (use === "text" ? inDouble || char === "}" : !inDouble);
        add(quote(isEscape ? char : `\\${char}`));
      } else if (!inDouble && !inSingle && this.take("$'")) add(quote(this.#withEscapes(at)));
      else if (!inDouble && use !== "text" && this.take("'")) {
        add(quote(this.match(/[^']+/y) ?? ""));
        this.take("'");
      } else if (inDouble || !this.match(/\$(?=")/y)) {
        const text = this.take("$$") ? "$" : this.match(/[^$"'\\}/`]+|[^]/y)!;
        if (text === "'" && !inDouble) inSingle = !inSingle;
        add(inDouble ? quote(text) : text);
      }
    }
    if (this.at >= this.text.length && /["']/.test(this.text.slice(start))) {
      this.refuse(
        "a quote or brace in this word is never closed",
        { start, end: start + 1 },
        `write "'" for an apostrophe`,
      );
    }
    return joined(items, this.since(start));
  }

  /** The rest of `$'…'`. */
  #withEscapes(start: number): string {
    let text = this.match(/[^'\\]+/y) ?? "";
    while (this.take("\\")) {
      const code = this.match(/x(?!00)[0-7][\da-fA-F]/y);
      text += code ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES[this.text[this.at++]] ??
        this.refuse("the bash syntax does not have this escape", this.since(start), "write the character itself");
      text += this.match(/[^'\\]+/y) ?? "";
    }
    this.take("'");
    return text;
  }
}

export const bash: Syntax = syntaxOf(
  "bash",
  { print: printValue, undefined: "chain" },
  (source, settings) => new BashReader(source, settings),
);
