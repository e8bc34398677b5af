// The warnings that need both the text of a Go template and its values.
import type { Expr, Located } from "../../engine/ast.ts";
import { LOOKS_FALSE, looksFalse } from "../../engine/checks/text.ts";
import type { Misorder } from "../../go/template/dialect.ts";
import { literalPattern } from "../../text/scanner.ts";
import { Undefined, type Value } from "../../value/mod.ts";
import { apply, type Reader } from "../reader.ts";

/**
 * Warns at once if the text of a call shows that its arguments are out of order. If only their values can show it,
 * returns the check to run on those.
 */
export function orderCheck(
  { message, hint, shows }: Misorder,
  reader: Reader,
  where: Located,
): ((args: Value[]) => void) | undefined {
  let hasWarned = false;
  const warn = (): void => {
    hasWarned = true;
    reader.settings.warn?.({ name: "argument-order", message, span: reader.span(where), hint });
  };
  if (shows === true) {
    warn();
    return undefined;
  }
  return (args) => {
    if (!hasWarned && shows(...args.map((arg) => arg instanceof Undefined ? "" : arg))) warn();
  };
}

/** `code` with one spelling for the ways to read a value: `$.Env.X`, `env "X"` and `.Env.X | default ""` are `.Env.X`. */
function normalized(code: string): string {
  return code.replace(/\$(?=\.)|\s*\|\s*default\s+""|\bdefault\s+""\s+/g, "")
    .replace(/(?:\b(?:env|getenv|env\.Getenv)|\bindex\s+\.Env)\s+"(\w+)"/g, ".Env.$1");
}

/**
 * Watches the conditions of one template for text such as "false", which counts as true.
 * `{{ if .TIMEOUT }}timeout {{ .TIMEOUT }}{{ end }}` only asks whether a value is set, and "0" is sound there.
 * So it warns only of a value that the template does nothing with but test.
 */
export class Conditions {
  /** How many conditions test each expression, by its normalized text. */
  readonly #tested = new Map<string, number>();
  /** Where each pipeline of several commands starts. Its node has only the place of the last command. */
  readonly pipelineStarts: Map<Expr, number> = new Map();

  /** `toBool` names the function that reads text as true or false. */
  constructor(readonly reader: Reader, readonly toBool: string) {}

  /** `test`, with a watch on each operand of its `and`s and `or`s. */
  watched(test: Expr): Expr {
    const { reader } = this;
    if (!reader.settings.warn || test.type === "const") return test;
    if (test.type === "logic") return { ...test, left: this.watched(test.left), right: this.watched(test.right) };
    const where = { start: this.pipelineStarts.get(test) ?? test.start, end: test.end };
    const written = reader.text.slice(where.start, where.end);
    const key = normalized(written);
    this.#tested.set(key, (this.#tested.get(key) ?? 0) + 1);
    let isAlsoUsed: boolean | undefined;
    const watch = (value: Value): Value => {
      if (!looksFalse(value) || (isAlsoUsed ??= this.#mentions(key) > this.#tested.get(key)!)) return value;
      const [name, problem] = LOOKS_FALSE;
      reader.settings.warn!({
        name,
        message: `"${written}" ${problem}`,
        span: reader.span(where),
        hint: `pass it through "${this.toBool}"`,
      });
      return value;
    };
    return apply(watch, [test], test);
  }

  /** How often the template's actions hold `key` as a whole operand, other than to assign to it. */
  #mentions(key: string): number {
    const mention = new RegExp(`(?<![\\w.)])${literalPattern(key)}(?![\\w.]|\\s*(?::?=|,))`, "g");
    const actions = this.reader.parts.filter(({ kind }) => kind !== "text" && kind !== "comment");
    return actions.reduce((count, { text }) => count + (normalized(text).match(mention)?.length ?? 0), 0);
  }
}
