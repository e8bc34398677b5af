import type { Expr, Located } from "../../engine/ast.ts";
import { type Caller, isCallable } from "../../engine/builtin.ts";
import { didYouMean, fail } from "../../base.ts";
import { Undefined, type Value } from "../../value/mod.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import { deepEqual } from "../../go/stdlib/values.ts";
import { apply, constant, type Reader } from "../reader.ts";
import { reachOf } from "../uses.ts";
import { CASE_FUNCTIONS, CLOCK_FUNCTIONS, type Fault, follow, holds, parsePath, typed } from "./values.ts";
import { localClock } from "../../zones/local.ts";

export type TagKind = "variable" | "function" | "condition" | "switch";

/** The outline of a tag is its text, with this in place of each nested tag. The tag's own text has no braces. */
export const HOLE = "{";

const PATH = "[\\w.{-]+(?:\\[[\\d{]+\\])?";
const QUOTED = "\"[^\"]*\"|'[^']*'|`[^`]*`";
const SCALAR = `${QUOTED}|[bif]/[\\w.+{-]+|${PATH}`;
const OPERAND = `\\((?:${QUOTED}|[^()"'\`])*\\)|${SCALAR}`;
const WHOLE_PATH = new RegExp(`^${PATH}$`);
const COMPARISON = new RegExp(`^(${OPERAND}) ([=!]=|[<>]=?) (${OPERAND}); `);
const ITEMS = new RegExp(`${OPERAND}(?![^\\s,])|[^\\s,]+`, "g");
const SUBJECT = new RegExp(`^(?:(int|float|str)/)?(${PATH}); `);

/** A part of the outline, and its offset there. */
interface Field {
  readonly text: string;
  readonly from: number;
}

type Failed = (fault: Fault, caller: Caller, written: string) => Value;

/** Turns the body of one tag into an expression. Separators count only in the tag's own text, never in a value. */
export class BodyParser {
  /** `holes` has the nested tags by their offsets in `outline`. */
  constructor(
    readonly reader: Reader,
    readonly outline: string,
    readonly holes: ReadonlyMap<number, Expr>,
    readonly where: Located,
  ) {}

  /** Nothing if the tag is malformed. */
  parse(kind: TagKind): Expr | undefined {
    if (kind === "function") return this.#call();
    if (kind === "variable") {
      return WHOLE_PATH.test(this.outline) ? this.#path(this.#field(0), this.#complain) : undefined;
    }
    return kind === "condition" ? this.#condition() : this.#switch();
  }

  #field(from: number, to?: number): Field {
    return { text: this.outline.slice(from, to), from };
  }

  /** The field's text, with that of its nested tags pasted in. */
  #text({ text, from }: Field): Expr {
    if (!text.includes(HOLE)) return constant(text, this.where);
    const items = Array.from(text.matchAll(/\{|[^{]+/g), ({ 0: piece, index }) => {
      return this.holes.get(from + index) ?? constant(piece, this.where);
    });
    return { type: "concat", items, ...this.where };
  }

  #path(field: Field, failed: Failed): Expr {
    const fixed = parsePath(field.text);
    if (fixed) {
      const walk = function (this: Caller, start: Value): Value {
        return follow(start, fixed, (fault) => failed(fault, this, field.text));
      };
      return apply(walk, [this.reader.lookUp(fixed.head, this.where, fixed.keys)], this.where);
    }
    const written = this.reader.text.slice(this.where.start, this.where.end);
    const walk = function (this: Caller, text: Value): Value {
      const path = parsePath(text as string);
      if (!path) return failed("NotFoundVariableError", this, written);
      return follow(this.lookup(path.head), path, (fault) => failed(fault, this, written));
    };
    const fixedKeys = /^[\w.-]+(?=[.[])/.exec(field.text)?.[0].split(".") ?? [];
    return apply(walk, [this.#text(field)], this.where, fixedKeys.slice(0, 1), reachOf(fixedKeys));
  }

  readonly #complain: Failed = (fault, caller, written) => {
    if (fault === "IndexError") fail(`the index in "${written}" is past the end of the list (${fault})`);
    if (fault === "NotAArrayError") fail(`"${written}" indexes something that is not a list (${fault})`);
    return new Undefined(this.reader.mode, {
      key: written,
      span: this.reader.span(this.where),
      message: `"${written}" is undefined (${fault})`,
      hint: () => didYouMean(written, caller.names()),
    });
  };

  #operand(field: Field, inList = false): Expr {
    const { text, from } = field;
    const inside = this.#field(from + 1, from + text.length - 1);
    if (/^(["'`]).*\1$/s.test(text)) return this.#text(inside);
    if (/^\(.*\)$/s.test(text) && !inList) return { type: "list", items: this.#operands(inside, true), ...this.where };
    if (!/^[bif]\//.test(text)) return this.#path(field, () => "");
    const read = (given: Value): Value => {
      return typed(text[0], given as string) ?? fail(`"${text[0]}/" is not followed by a value of its type`);
    };
    return apply(read, [this.#text(this.#field(from + 2, from + text.length))], this.where);
  }

  #operands({ text, from }: Field, inList = false): Expr[] {
    return Array.from(
      text.matchAll(ITEMS),
      (item) => this.#operand({ text: item[0], from: from + item.index }, inList),
    );
  }

  #call(): Expr | undefined {
    const cut = this.outline.indexOf("; ");
    const name = this.#field(0, cut < 0 ? undefined : cut);
    const args = this.#field(cut < 0 ? this.outline.length : cut + 2);
    if (!/^\S+$/.test(name.text) || (cut >= 0 && args.text === "")) return undefined;
    if (CLOCK_FUNCTIONS.has(name.text)) {
      return apply(() => CLOCK_FUNCTIONS.get(name.text)!(localClock()), [this.#text(args)], this.where);
    }
    const notFound: Failed = (_, caller, written) => this.#complain("NotFoundVariableError", caller, written);
    const recase = CASE_FUNCTIONS.get(name.text);
    if (recase) {
      const change = (value: Value): Value => value instanceof Undefined ? value : recase(goPrint(value));
      const needsPath = (): never => fail(`"${name.text}" takes one variable (NotFoundVariableError)`);
      return WHOLE_PATH.test(args.text)
        ? apply(change, [this.#path(args, notFound)], this.where)
        : apply(needsPath, [], this.where);
    }
    const { reader } = this;
    const written = name.text.includes(HOLE) ? reader.text.slice(this.where.start, this.where.end) : name.text;
    const known = (): string[] => [...CASE_FUNCTIONS.keys(), ...CLOCK_FUNCTIONS.keys()];
    if (!name.text.includes(HOLE) && !reader.custom(written)) reader.noteUnknownFunction(written, this.where, known);
    const call = function (this: Caller, given: Value, ...operands: Value[]): Value {
      const name = given as string;
      // A built-in gets here only where its name comes from a nested tag.
      if (CLOCK_FUNCTIONS.has(name)) return CLOCK_FUNCTIONS.get(name)!(localClock());
      if (CASE_FUNCTIONS.has(name) && operands.length === 1) return CASE_FUNCTIONS.get(name)!(goPrint(operands[0]));
      const custom = reader.custom(name);
      if (custom) return custom.apply(this, operands);
      const value = this.lookup(name);
      if (isCallable(value)) return this.call(value!, operands);
      const hint = didYouMean(written, known());
      return fail(`unknown function "${written}" (NotFoundFunctionError)`, hint);
    };
    const reach = reachOf(name.text.includes(HOLE) ? [] : [name.text]);
    return apply(call, [this.#text(name), ...this.#operands(args)], this.where, undefined, reach);
  }

  #condition(): Expr | undefined {
    const parts = COMPARISON.exec(this.outline);
    if (!parts) return undefined;
    const [{ length: rest }, left, operator, right] = parts;
    const bar = this.outline.lastIndexOf(" | ", this.outline.length - 4);
    if (bar <= rest) return undefined;
    const operands = [
      this.#operand({ text: left, from: 0 }),
      this.#operand({ text: right, from: rest - 2 - right.length }),
      this.#text(this.#field(rest, bar)),
      this.#text(this.#field(bar + 3)),
    ];
    return apply((a, b, yes, no) => holds(operator, a, b) ? yes : no, operands, this.where);
  }

  #switch(): Expr | undefined {
    const parts = SUBJECT.exec(this.outline);
    const end = parts ? this.outline.indexOf(", _::", parts[0].length) : -1;
    if (!parts || end < 0) return undefined;
    const [{ length: start }, type = "str", path] = parts;
    const cases: { label: Field; from: number; to: number }[] = [];
    let from = start;
    for (const piece of this.outline.slice(start, end).split(", ")) {
      const cut = piece.indexOf("::");
      const to = from + piece.length;
      if (cut >= 0) cases.push({ label: this.#field(from, from + cut), from: from + cut + 2, to });
      else if (cases.length > 0) cases.at(-1)!.to = to;
      else return undefined;
      from = to + 2;
    }
    if (cases.length < 2) return undefined;

    const choose = (value: Value, table: Value, otherwise: Value): Value => {
      const texts = table as string[];
      for (let i = texts.length - 2; i >= 0; i -= 2) {
        const label = type === "str" ? texts[i] : typed(type[0], texts[i]);
        if (label !== undefined && deepEqual(value, label, false)) return texts[i + 1];
      }
      return otherwise;
    };
    const items = cases.flatMap(({ label, from, to }) => [this.#text(label), this.#text(this.#field(from, to))]);
    const subject = this.#path({ text: path, from: start - 2 - path.length }, () => null);
    return apply(
      choose,
      [subject, { type: "list", items, ...this.where }, this.#text(this.#field(end + 5))],
      this.where,
    );
  }
}
