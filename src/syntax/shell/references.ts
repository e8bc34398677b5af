// What the `shell` and `bash` syntaxes share: paths, the POSIX operators, and how a value prints.
import { isMapping } from "../../data/mapping.ts";
import { type PathStep, valueAt } from "../../data/path.ts";
import { writeJson } from "../../data/writers/json.ts";
import type { Expr, Located, Stmt } from "../../engine/ast.ts";
import { InlayError } from "../../base.ts";
import { str, Undefined, type Value } from "../../value/mod.ts";
import type { Caller } from "../../engine/builtin.ts";
import { apply, choice, constant, fixedText, named, print, Reader } from "../reader.ts";
import { reachOf } from "../uses.ts";

export const NAME = /[A-Za-z_]\w*/y;
const STEP = /\.\w+|\[(?:[\w.-]+|"[^"\n]*"|'[^'\n]*')\]/y;
const LATER_BRACE = /[^}\n]{0,1000}\}/y;
/** A whole dotted key is looked for down to this depth of the data, which bounds the work for a very long path. */
const MOST_NESTED = 16;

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
    const starts = [start];
    for (let step; withSteps && (step = this.match(STEP));) {
      starts.push(this.at - step.length + (step[0] === "." ? 1 : 0));
      const key = step[0] === "." ? step.slice(1) : step.slice(1, -1);
      steps.push(/^["']/.test(key) ? key.slice(1, -1) : /^(0|[1-9]\d{0,14})$/.test(key) ? Number(key) : key);
    }
    if (steps.length === 0) return named(name, nameAt);
    const where = this.since(start);
    // A .properties file has whole keys such as `db.url`, so where a step fails, the rest of the path is tried as one key.
    const [whole, ...rests] = starts.slice(0, Math.min(steps.length, MOST_NESTED)).map((from) =>
      this.text.slice(from, this.at)
    );
    const walk = (caller: Caller, first: Value): Value => {
      const passed = [first];
      for (const step of steps) {
        const value = passed.at(-1)!;
        if (value instanceof Undefined) break;
        const found = valueAt(value, [step]);
        passed.push(found !== undefined ? found : this.absent(value, step, where));
      }
      const last = passed.pop()!;
      if (!(last instanceof Undefined)) return last;
      for (let i = Math.min(passed.length, rests.length) - 1; i >= 0; i--) {
        const found = valueAt(passed[i], [rests[i]]);
        if (found !== undefined) return found;
      }
      const found = caller.lookup(whole);
      return found !== undefined ? found : last;
    };
    const keys = [name, ...steps.map(String)];
    return apply(
      function (first): Value {
        return walk(this, first);
      },
      [this.lookUp(name, nameAt, keys.slice(1))],
      where,
      [],
      reachOf([whole], ...rests.map((rest, i) => [...keys.slice(0, i + 1), rest])),
    );
  }

  /** Warns if the `}` that has just ended the reference at `where` was meant to close a `{` in its word. */
  protected checkBraces(word: Expr, where: Located, hint: string): void {
    const text = (word.type === "concat" ? word.items : [word]).map((item) => fixedText(item) ?? "").join("");
    if (text.split("{").length <= text.split("}").length || this.peek(LATER_BRACE) === undefined) return;
    this.settings.warn?.({
      name: "brace-in-default",
      message: 'this reference ends at its first "}", though its word holds a "{"',
      span: this.span(where),
      hint,
    });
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
