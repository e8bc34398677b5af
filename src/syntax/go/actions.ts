import { type Body, type Expr, type Located, NO_ARGUMENTS, type Stmt, type Target } from "../../engine/ast.ts";
import type { Caller } from "../../engine/builtin.ts";
import { fail, type Source } from "../../base.ts";
import { type Int, isDict, isInt, type Markup, Range, Undefined, type Value } from "../../value/mod.ts";
import { describe, sortedEntries } from "../../go/stdlib/values.ts";
import { apply, constant, named, type Operation, print } from "../reader.ts";
import { type Definition, PipelineParser } from "./pipelines.ts";
import { unfolded } from "../../go/template/root.ts";
import { define, InlineSource, macroNamed, notDefined } from "../../go/template/named.ts";

/** The functions that write a literal of an output language, which `--escape` must not escape again. */
const LITERAL_WRITERS: Record<string, RegExp | undefined> = {
  json: /^(?:(?:to|mustTo)(?:Pretty|Raw)?Json|quote)$/,
  yaml: /^quote$/,
};

/** A run of text and actions, and the word that ended it, whose action is still open. */
interface List {
  readonly body: Stmt[];
  readonly stop?: "else" | "end";
}

/** The text and actions of a Go template. A defined template becomes a macro. */
export class ActionParser extends PipelineParser {
  readonly #defined = new Map<string, { definition: Definition; macro: Expr; isBlank: boolean }>();
  #loops = 0;

  template(): Body {
    const { source, dialect: { nested = new Map<string, Source>() } } = this;
    const whole = { start: 0, end: this.text.length };
    const ownName = source instanceof InlineSource
      ? source.defines
      : [...nested].find(([, file]) => file === source)?.[0];
    if (ownName !== undefined) this.#define(ownName, whole, true);
    const body = ownName === undefined ? this.#topList().body : [];
    // The definitions run first: those of this file, and then those of the nested files.
    const macros = Array.from(this.#defined, ([name, { macro, isBlank }]) => {
      return this.assign(
        macroName(name),
        apply(
          function (made) {
            define(this, name, made, isBlank);
            return made;
          },
          [macro],
          whole,
        ),
      );
    });
    for (const name of ownName === undefined ? nested.keys() : []) {
      macros.push({
        type: "include",
        template: constant(name, whole),
        withContext: false,
        ignoreMissing: false,
        ...whole,
      });
    }
    for (const [name, where] of this.dialect.nested ? [] : this.called) {
      if (!this.#defined.has(name)) {
        this.latentFaults.push(() => notDefined(name, this.#defined.keys(), this.span(where)));
      }
    }
    this.#addCalleeFields();
    const all = [...macros, ...body];
    // In a scope of their own, variables stay out of the top-level names.
    return this.namesMade > 0 || macros.length > 0 ? [{ type: "with", bindings: [], body: all, ...whole }] : all;
  }

  /** The whole text as one pipeline. */
  bare(): Expr {
    this.isBare = true;
    const { variables, value } = this.pipeline();
    if (this.at < this.text.length) this.unexpected("the end of the expression");
    if (variables.length > 0 || this.hoisted.length > 0) this.refuse("an expression cannot declare a variable", value);
    return apply(unfolded, [value], value);
  }

  /** The fields that a template reads from the root are top-level names, whichever template it is. */
  #addCalleeFields(): void {
    const reached = new Set([this.definition]);
    for (const { fields, callees } of reached) {
      for (const field of fields) this.definition.fields.add(field);
      for (const name of callees) if (this.#defined.has(name)) reached.add(this.#defined.get(name)!.definition);
    }
  }

  /** The rest of the file. */
  #topList(): List {
    const list = this.#list(true);
    if (list.stop) this.refuse(`"${list.stop}" has no block to belong to`, this.since(this.actionStart));
    return list;
  }

  #list(isTop = false): List {
    const body: Stmt[] = [];
    while (this.openAction(body)) {
      this.atActionEnd();
      const start = this.at;
      const word = this.peek(/\d/y) ? "" : this.word();
      if (word) this.endWord();
      if (word === "else" || word === "end") return { body, stop: word };
      const mark = this.hoisted.length;
      const statements = this.#action(word, start, isTop);
      for (const statement of [...this.hoisted.splice(mark), ...statements]) body.push(statement);
    }
    return { body };
  }

  #action(word: string, wordStart: number, isTop: boolean): Stmt[] {
    const start = this.actionStart;
    const head = this.since(wordStart);
    switch (word) {
      case "if":
        return this.#scoped(() => this.#if(head));
      case "with":
        return this.#scoped(() => this.#with(head));
      case "range":
        return this.#scoped(() => this.#range(head));
      case "break":
      case "continue":
        if (this.#loops === 0) this.refuse(`"${word}" is outside any range`, head);
        return [{ type: "jump", to: word, start, end: this.closeAction("statement") }];
      case "define": {
        if (!isTop) this.refuse('"define" must stand outside all blocks', head);
        const name = this.#templateName();
        this.closeAction("statement");
        this.#define(name, head);
        return [];
      }
      case "template":
      case "block": {
        const name = this.#templateName();
        const argument = word === "template" && this.atActionEnd() ? constant(null, head) : this.pipelineValue();
        const where = { start, end: this.closeAction("statement") };
        this.noteCall(name, argument, where);
        this.handOver(argument, macroName(name));
        if (word === "block") this.#define(name, head);
        const args = { ...NO_ARGUMENTS, positional: [this.present(argument)] };
        const callee = apply(
          function () {
            return macroNamed(this, name);
          },
          [],
          where,
        );
        return [print({ type: "call", callee, args, ...where }, where)];
      }
    }
    this.at = wordStart;
    const { variables: [variable], value, writer = "" } = this.pipeline();
    const where = { start, end: this.closeAction(variable ? "statement" : "expression") };
    if (variable) {
      this.handOver(value, variable);
      return [this.assign(variable, this.present(value), true)];
    }
    const isEscaped = this.calls.get(value) === "html" && this.settings.escape === "html";
    const isLiteral = LITERAL_WRITERS[this.settings.escape ?? "none"]?.test(writer) && !this.custom(writer);
    if (this.settings.escape === "yaml" && /^(?:to|mustTo)Yaml$/.test(writer) && !this.custom(writer)) {
      const result = this.newName();
      const part = (run: Operation): Stmt => print(apply(run, [named(result, value)], value), where);
      return [this.assign(result, value), part(lineEndBefore), part(yamlLiteral)];
    }
    const tag = print(apply(isEscaped ? safe : isLiteral ? literal : unfolded, [value], value), where);
    return [
      /^(?:(?:to|mustTo)(?:Pretty|Raw)?Json|squote)$/.test(writer) ? Object.assign(tag, { quotedBy: writer }) : tag,
    ];
  }

  /** Reads a block. The variables that it declares end with it. */
  #scoped<T>(read: () => T): T {
    const mark = this.declared.length;
    const result = this.nested(read);
    this.#forget(mark);
    return result;
  }

  #forget(mark: number): void {
    for (const written of this.declared.splice(mark)) this.variables.get(written)!.pop();
  }

  /** Closes the action that opens a branch, and reads the branch with `dot`. */
  #branch(head: Located, dot = this.dot): List {
    this.closeAction("statement");
    const [outer, mark] = [this.dot, this.declared.length];
    this.dot = dot;
    const list = this.#list();
    this.dot = outer;
    this.#forget(mark);
    if (!list.stop) this.refuse(`"${this.text.slice(head.start, head.end)}" is never closed with "end"`, head);
    return list;
  }

  /** Reads what is left of a block after a branch that `stop` ended: its `else`, if any, and its `end`. */
  #otherwise({ stop }: List, head: Located): Stmt[] {
    const list = stop === "else" ? this.#branch(head) : undefined;
    if (list?.stop === "else") this.refuse('a block can have only one plain "else"', this.since(this.actionStart));
    this.closeAction("statement");
    return list?.body ?? [];
  }

  #if(head: Located): Stmt[] {
    const branches: [Expr, Body][] = [];
    let list: List;
    do {
      this.endWord();
      const declared = this.declared.length;
      const test = this.pipelineValue();
      this.handOver(test);
      // A value that goes into a variable is not only tested.
      const watched = this.declared.length > declared ? test : this.conditions.watched(test);
      list = this.#branch(head);
      branches.push([watched, list.body]);
    } while (list.stop === "else" && !this.atActionEnd() && this.match(/if\b/y));
    return [{ type: "if", branches, otherwise: this.#otherwise(list, head), ...head }];
  }

  #with(head: Located): Stmt[] {
    const declared = this.declared.length;
    const value = this.pipelineValue();
    const declares = this.declared.length > declared;
    const dot = this.newName();
    this.handOver(value, dot);
    const list = this.#branch(head, this.firsts.has(value) && this.dot === this.definition.first ? this.dot : dot);
    const isChained = list.stop === "else" && !this.atActionEnd() && this.match(/with\b/y);
    const otherwise = isChained ? this.#scoped(() => this.#with(head)) : this.#otherwise(list, head);
    const watched = declares || this.usesOf.of(dot).length > 0 ? value : this.conditions.watched(value);
    return [this.assign(dot, watched), { type: "if", branches: [[named(dot, value), list.body]], otherwise, ...head }];
  }

  #range(head: Located): Stmt[] {
    const { variables, value } = this.pipeline(2);
    const [subject, pairs, key, dot] = [this.newName(), this.newName(), this.newName(), this.newName()];
    this.#loops++;
    const list = this.#branch(head, dot);
    this.#loops--;
    const otherwise = this.#otherwise(list, head);
    const variable = (name: string): Target => ({ type: "variable", name, ...head });
    const hasKey = variables.length === 2;
    const target: Target = hasKey ? { type: "unpack", items: [variable(key), variable(dot)], ...head } : variable(dot);
    const set = (name: string, from: string): Stmt => this.assign(name, named(from, value), true);
    const body = [...variables.map((name, i) => set(name, hasKey && i === 0 ? key : dot)), ...list.body];
    const itemsOf = (from: Expr): Expr => apply((given) => rangeItems(given, hasKey), [from], value);
    const loop = (items: Expr): Stmt => ({ type: "for", target, items, body, otherwise: [], ...head });
    if (otherwise.length === 0) return [loop(itemsOf(value))];
    // The engine's own `else` also runs when every round ends in a jump.
    return [this.assign(subject, value), this.assign(pairs, itemsOf(named(subject, value))), {
      type: "if",
      branches: [[named(pairs, value), [loop(named(pairs, value))]]],
      otherwise: [...variables.map((name) => set(name, subject)), ...otherwise],
      ...head,
    }];
  }

  #templateName(): string {
    this.atActionEnd();
    return this.string() ?? this.unexpected("the name of a template, in quotes");
  }

  #define(name: string, head: Located, isWholeFile = false): void {
    const { definition: outer, dot, variables } = this;
    const loops = this.#loops;
    const first = this.newName();
    this.usesOf.of(macroName(name)).push({ next: this.usesOf.of(first) });
    const definition: Definition = { first, fields: new Set(), callees: new Set() };
    [this.definition, this.dot, this.variables, this.#loops] = [definition, first, new Map(), 0];
    const { body, stop } = this.#scoped(() => isWholeFile ? this.#topList() : this.#list());
    if (stop === "end") this.closeAction("statement");
    else if (!isWholeFile) this.refuse(`the template "${name}" is never closed with "end"`, head);
    [this.definition, this.dot, this.variables, this.#loops] = [outer, dot, variables, loops];

    // As in Go, a blank definition gives way to another.
    const isBlank = body.every((node) => node.type === "text" && node.text.trim() === "");
    const earlier = this.#defined.get(name);
    if (earlier && !earlier.isBlank) {
      return isBlank ? undefined : this.refuse(`the template "${name}" is defined twice`, head);
    }
    this.#defined.set(name, {
      definition,
      isBlank,
      macro: { type: "macro", name, params: [{ name: first }], body, ...head },
    });
  }
}

function macroName(name: string): string {
  return `<template ${name}>`;
}

function safe(this: Caller, text: Value): Value {
  return this.safe(text as string);
}

/** The result of one of the `LITERAL_WRITERS`. That of `quote` may be several strings, or have Go's own escapes. */
function literal(this: Caller, text: Value): Value {
  try {
    if (text === "") return text;
    JSON.parse(text as string);
  } catch {
    fail("the function's result is not one value that can be printed here", "print the value itself, without it");
  }
  return this.literal(text as string, this.escape);
}

/** The line end that `nindent` puts before the result of `toYaml`. It belongs to the text around the value. */
function lineEndBefore(this: Caller, result: Value): Value {
  return this.safe((result as string)[0] === "\n" ? "\n" : "");
}

/** The rest of that result, of which `indent` or `nindent` may have moved every line. */
function yamlLiteral(this: Caller, result: Value): Value {
  const [, text, margin] = /^\n?(( *).*)/s.exec(result as string)!;
  return (this.literal(text.replaceAll(`\n${margin}`, "\n"), "yaml") as Markup).with(text);
}

/** What `range` goes through: values, or `withKeys` pairs of an index or key and a value. */
function rangeItems(given: Value, withKeys: boolean): Value[] {
  const value = unfolded(given);
  if (Array.isArray(value)) return withKeys ? value.map((item, i) => [i, item]) : value;
  if (isDict(value)) return withKeys ? sortedEntries(value) : sortedEntries(value).map(([, item]) => item);
  if (isInt(value) && !withKeys) return new Range(0, value as Int, 1).iterate();
  if (value instanceof Undefined) return value.or([]);
  return value === null ? [] : fail(`cannot range over ${describe(value)}`);
}
