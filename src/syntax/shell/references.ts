// What the `shell` and `bash` syntaxes share: paths, the POSIX operators, and how a value prints.
import { isMapping } from "../../data/mapping.ts";
import { type PathStep, valueAt } from "../../data/path.ts";
import { writeJson } from "../../data/writers/json.ts";
import type { Expr, Located, Stmt } from "../../engine/ast.ts";
import { InlayError } from "../../base.ts";
import { str, Undefined, type Value } from "../../value/mod.ts";
import { apply, choice, constant, named, print, Reader } from "../reader.ts";

export const NAME = /[A-Za-z_]\w*/y;
const STEP = /\.\w+|\[(?:[\w.-]+|"[^"\n]*"|'[^'\n]*')\]/y;

export abstract class ReferenceReader extends Reader {
  /** Adds the reference at `where`, which gives `value`, to `body` and to the parts. */
  protected printed(body: Stmt[], value: Expr, where: Located): void {
    const written = this.text.slice(where.start, where.end);
    body.push(print(value, where));
    this.parts.push({ kind: "variable", text: written[1] === "{" ? written.slice(2, -1) : written.slice(1) });
  }

  /** Reads a name and, `withSteps`, the keys and indexes after it. */
  protected path(withSteps: boolean): Expr | undefined {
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

  /** `${path:-word}` and its kin with `+` and `?`. */
  protected conditional(path: Expr, operator: string, word: Expr, where: Located): Expr {
    const isSet = apply(
      (value) => !(value instanceof Undefined || (operator[0] === ":" && isEmpty(value))),
      [path],
      path,
    );
    return operator.endsWith("+")
      ? choice(isSet, word, constant("", where), where)
      : choice(isSet, path, operator.endsWith("-") ? word : this.#complaint(path, operator, word, where), where);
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

export function printValue(value: Value): string {
  if (value === null) return "";
  if (typeof value === "boolean") return `${value}`;
  const isCollection = Array.isArray(value) || isMapping(value);
  return isCollection ? writeJson(value, { ensureAscii: false, separators: [",", ":"] }) : str(value);
}
