// Text that keeps its type when Ansible guesses types, such as what `to_json` gives. Ansible calls it NativeJinjaText.
import { type Ast, findNode, type Stmt } from "../../engine/ast.ts";
import { Markup, str, type Value } from "../../value/mod.ts";
import { mayBeLiteral } from "./guess.ts";

/**
 * Text that looks like a list, a dict or a boolean, and must not be read as one. It extends `Markup` because the engine
 * takes that for a `str` everywhere, but it is safe in no language. Any text that is made from it is an ordinary
 * string.
 */
export class ExactText extends Markup {
  constructor(text: string) {
    super(text, str);
  }

  override get type(): string {
    return "str";
  }

  override with(text: string): string {
    return text;
  }

  override concat(parts: readonly Value[]): string | Markup {
    const plain = parts.map(ordinary);
    return plain.find((part) => part instanceof Markup)?.concat(plain) ?? super.concat(plain);
  }

  override repr(show: (part: Value) => string): string {
    return show(this.text);
  }
}

/** `value`, marked if it is text whose type would otherwise be guessed. */
export function exact(value: Value): Value {
  return typeof value === "string" && mayBeLiteral(value) ? new ExactText(value) : value;
}

/** `value` without the mark. */
export function ordinary(value: Value): Value {
  return value instanceof ExactText ? value.text : value;
}

/**
 * The `ExactText` that the running value template, macro or block `set` printed last. The engine joins output into a
 * plain string, so this is how the mark gets from a tag to the result.
 */
let printed: ExactText | undefined;

/** Call this with each value that a tag prints. */
export function notePrinted(value: Value): void {
  if (value instanceof ExactText) printed = value;
}

/** The `output` of the body that has just ended, as an `ExactText` if the body printed one and nothing else. */
export function takeExact(output: Value): ExactText | undefined {
  const last = printed;
  printed = undefined;
  return last?.text === output ? last : undefined;
}

/** Runs a render in the middle of another, so that neither sees what the other printed. */
export function printingApart<T>(render: () => T): T {
  const outer = printed;
  printed = undefined;
  try {
    return render();
  } finally {
    printed = outer;
  }
}

/** Makes each macro and block `set` in `ast` begin by forgetting what was printed before it. */
export function forgetAtEachBody(ast: Ast): void {
  findNode(ast.body, (node) => {
    if (node.type !== "macro" && node.type !== "capture") return false;
    const place = { start: node.start, end: node.start };
    const run = (): Value => takeExact(null) ?? null;
    const forget: Stmt = { type: "do", value: { type: "apply", run, operands: [], ...place }, ...place };
    Object.assign(node, { body: [forget, ...node.body] });
    return false;
  });
}
