// Jinja2 as it comes, without inlay's additions.
import { GROUPS } from "../../../builtins/groups.ts";
import { lazyLibrary } from "../../../builtins/library.ts";
import { type AnyNode, childrenOf, type Expr } from "../../../engine/ast.ts";
import type { BuiltinKind, Library } from "../../../engine/builtin.ts";
import type { Syntax } from "../../../engine/settings.ts";
import { type Job, newJob } from "../../../job/job.ts";
import type { HeaderOptions } from "../../../syntax/jinja/header.ts";
import { jinjaWith } from "../../../syntax/jinja/jinja.ts";
import type { StatementParser } from "../../../syntax/jinja/parser.ts";
import { STATEMENTS } from "../../../syntax/jinja/statements.ts";
import { Undefined, type Value } from "../../../value/mod.ts";

export const STOCK_TEXT: HeaderOptions = { newline: "lf", keepTrailingNewline: false, header: false };

const STOCK_NAMES = {
  filter: "abs attr batch capitalize center count d default dictsort e escape filesizeformat first float forceescape " +
    "format groupby indent int items join last length list lower map max min pprint random reject rejectattr replace " +
    "reverse round safe select selectattr slice sort string striptags sum title tojson trim truncate unique upper " +
    "urlencode urlize wordcount wordwrap xmlattr",
  test: "!= < <= == > >= boolean callable defined divisibleby eq equalto escaped even false filter float ge " +
    "greaterthan gt in integer iterable le lessthan lower lt mapping ne none number odd sameas sequence string test " +
    "true undefined upper",
  function: "cycler dict joiner lipsum namespace range",
};

/** Jinja2's own built-ins, and those of inlay's that are `added`, as `kind:name`. */
export function stockLibrary(added: readonly string[] = []): Library {
  const all = lazyLibrary(GROUPS);
  const keys = new Set(added);
  for (const [kind, names] of Object.entries(STOCK_NAMES)) names.split(" ").forEach((n) => keys.add(`${kind}:${n}`));
  const admits = (kind: BuiltinKind, name: string): boolean => kind === "method" || keys.has(`${kind}:${name}`);
  return {
    has: (kind, name) => admits(kind, name) && all.has(kind, name),
    find(kind, name) {
      const builtin = admits(kind, name) ? all.find(kind, name) : undefined;
      // In Jinja2 a function is a global like any other.
      return builtin?.callOnly ? { ...builtin, callOnly: false } : builtin;
    },
    load(wanted) {
      const methods = Array.from(all.names("method"), (name) => `method:${name}`);
      const admitted = (key: string): boolean => key.startsWith("method:") || keys.has(key);
      return all.load(wanted === "any" ? [...keys, ...methods] : [...wanted].filter(admitted));
    },
    names: (kind) => [...all.names(kind)].filter((name) => admits(kind, name)),
  };
}

/** The statements that Jinja2 has only with an extension, by the name of that extension. */
export const EXTENSION_STATEMENTS = { do: ["do"], loopcontrols: ["break", "continue"] } as const;

export function stockStatements(): Map<string, StatementParser> {
  const statements = new Map(STATEMENTS);
  for (const name of Object.values(EXTENSION_STATEMENTS).flat()) statements.delete(name);
  return statements;
}

/** `finalize` sees each value that a `{{ }}` is about to print. */
export function stockSyntax(statements = stockStatements(), finalize?: (value: Value) => Value): Syntax {
  const base = jinjaWith(statements);
  return {
    ...base,
    parse(source, settings) {
      const ast = base.parse(source, settings);
      const isStrict = (settings.undefined ?? "error") === "error";
      const visit = (node: AnyNode, parent?: AnyNode): void => {
        for (const child of childrenOf(node)) if (child) visit(child, node);
        if (finalize && node.type === "print") Object.assign(node, { value: through(finalize, node.value) });
        if (isStrict && (node.type === "attr" || node.type === "item") && !failsIfUndefined(node, parent)) {
          Object.assign(node, { object: through(defined, node.object) });
        }
      };
      // inlay lets `a.b | default(x)` pass when `a` is missing, and Jinja2 does not.
      const failsIfUndefined = (node: Expr, parent: AnyNode | undefined): boolean => {
        if (parent?.type === "attr" || parent?.type === "item") return parent.object === node;
        if (parent?.type === "call") return parent.callee === node;
        return parent?.type === "print" ? !finalize : ["if", "for", "concat"].includes(parent?.type ?? "");
      };
      if (isStrict || finalize) { for (const node of ast.body) visit(node); }
      return ast;
    },
  };
}

function through(run: (value: Value) => Value, operand: Expr): Expr {
  return { type: "apply", start: operand.start, end: operand.end, run, operands: [operand] };
}

function defined(value: Value): Value {
  return value instanceof Undefined ? value.fail() : value;
}

/** A job under Jinja2's defaults, but strict about undefined names. It does not see the environment. */
export function stockJob(settings: Partial<Job>): Job {
  return newJob({
    environment: "hidden",
    syntax: () => Promise.resolve(stockSyntax()),
    ...settings,
    options: { ...STOCK_TEXT, ...settings.options },
    profile: {
      library: () => stockLibrary(),
      ...settings.profile,
      hooks: { printsMacros: true, ...settings.profile?.hooks },
    },
  });
}
