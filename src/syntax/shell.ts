import { isMapping } from "../data/mapping.ts";
import { type PathStep, valueAt } from "../data/path.ts";
import { writeJson } from "../data/writers/json.ts";
import type { Body, Expr, Located, Stmt } from "../engine/ast.ts";
import type { Syntax } from "../engine/settings.ts";
import { InlayError } from "../base.ts";
import { str, Undefined, type Value } from "../value/mod.ts";
import { apply, choice, constant, joined, named, print, Reader, syntaxOf } from "./reader.ts";

const NAME = /[A-Za-z_]\w*/y;
const STEP = /\.\w+|\[(?:[\w.-]+|"[^"\n]*"|'[^'\n]*')\]/y;
const OPERATOR = /:?[-+?]/y;

/** Literal text, or a reference and its value. `depth` counts the references nested in it. */
interface Piece extends Located {
  readonly value?: Expr;
  readonly depth?: number;
}

/** A `${` that waits for its `}`. Until that comes, it and all after it stand among the pieces as they are. */
interface Opening {
  readonly index: number;
  /** Absent where the `${` is only text. */
  readonly head?: { readonly path: Expr; readonly operator: string };
}

class ShellReader extends Reader {
  readonly #pieces: Piece[] = [];
  readonly #open: Opening[] = [];

  template(): Body {
    while (this.at < this.text.length) {
      const start = this.at;
      if (this.take("$")) this.#reference(start);
      else if (this.#open.length > 0 && this.take("}")) this.#close(start);
      else {
        this.match(this.#open.length > 0 ? /[^$}]+/y : /[^$]+/y);
        this.#pieces.push(this.since(start));
      }
    }
    const body: Stmt[] = [];
    for (const piece of this.#pieces) {
      const written = this.text.slice(piece.start, piece.end);
      if (!piece.value) this.literal(body, written, piece);
      else {
        body.push(print(piece.value, piece));
        this.parts.push({ kind: "variable", text: written[1] === "{" ? written.slice(2, -1) : written.slice(1) });
      }
    }
    return body;
  }

  #reference(start: number): void {
    const braced = this.take("{");
    const path = this.#path(braced);
    if (path && (!braced || this.take("}"))) return void this.#pieces.push({ start, end: this.at, value: path });
    const operator = path && this.match(OPERATOR);
    if (operator) this.#open.push({ index: this.#pieces.length, head: { path, operator } });
    else if (braced) {
      if (this.#open.length > 0) this.#open.push({ index: this.#pieces.length });
      this.at = start + 2;
    }
    this.#pieces.push(this.since(start));
  }

  #path(withSteps: boolean): Expr | undefined {
    const start = this.at;
    const name = this.match(NAME);
    if (!name) return undefined;
    const nameAt = this.since(start);
    const steps: PathStep[] = [];
    for (let step; withSteps && (step = this.match(STEP));) {
      const key = step[0] === "." ? step.slice(1) : step.slice(1, -1);
      steps.push(/^["']/.test(key) ? key.slice(1, -1) : /^(0|[1-9]\d{0,14})$/.test(key) ? Number(key) : key);
    }
    if (steps.length === 0) return named(name, nameAt);
    const where = this.since(start);
    const walk = (value: Value): Value => {
      for (const step of steps) {
        if (value instanceof Undefined) break;
        const found = valueAt(value, [step]);
        value = found !== undefined ? found : this.absent(value, step, where);
      }
      return value;
    };
    return apply(walk, [this.lookUp(name, nameAt, steps.map(String))], where);
  }

  #close(brace: number): void {
    const { index, head } = this.#open.pop()!;
    if (!head) return void this.#pieces.push(this.since(brace));
    const [opener, ...inner] = this.#pieces.splice(index);
    const where = this.since(opener.start);
    const depth = 1 + inner.reduce((most, { depth = 0 }) => Math.max(most, depth), 0);
    this.checkDepth(depth, where);
    const word = joined(
      inner.map((piece) => piece.value ?? constant(this.text.slice(piece.start, piece.end), piece)),
      where,
    );
    const { path, operator } = head;
    const isSet = apply(
      (value) => !(value instanceof Undefined || (operator[0] === ":" && isEmpty(value))),
      [path],
      path,
    );
    const value = operator.endsWith("+")
      ? choice(isSet, word, constant("", where), where)
      : choice(isSet, path, operator.endsWith("-") ? word : this.#complaint(path, operator, word, where), where);
    this.#pieces.push({ ...where, value, depth });
  }

  #complaint(path: Expr, operator: string, word: Expr, where: Located): Expr {
    const problem = `"${this.text.slice(path.start, path.end)}" is unset${operator[0] === ":" ? " or empty" : ""}`;
    const complain = (message: Value): never => {
      const text = message instanceof Undefined ? "" : printValue(message);
      throw new InlayError("undefined", text ? `${problem}: ${text}` : problem);
    };
    return apply(complain, [word], where);
  }
}

function isEmpty(value: Value): boolean {
  return value === "" || value === null;
}

function printValue(value: Value): string {
  if (value === null) return "";
  if (typeof value === "boolean") return `${value}`;
  const isCollection = Array.isArray(value) || isMapping(value);
  return isCollection ? writeJson(value, { ensureAscii: false, separators: [",", ":"] }) : str(value);
}

export const shell: Syntax = syntaxOf(
  "shell",
  { print: printValue, undefined: "chain" },
  (source, settings) => new ShellReader(source, settings),
);
