// Checks that a filter, test, function or macro exists, and that a call of it has the right arguments.
import { attempt, InlayError, isSlipFor } from "../base.ts";
import { findMethod } from "../engine/access.ts";
import { bind, type Makers, type Signature } from "../engine/arguments.ts";
import {
  type AnyNode,
  type Arguments,
  childrenOf,
  findNode,
  fixedText,
  type Located,
  type NodeOf,
} from "../engine/ast.ts";
import { type Builtin, type Param, REQUIRED } from "../engine/builtin.ts";
import { unknownBuiltinHint } from "../engine/compile/hints.ts";
import { typeName } from "../value/mod.ts";
import type { Meaning } from "./definitions.ts";
import { branchesOf, type File, type Finding } from "./file.ts";
import { shortName, takesUndefined } from "./tolerance.ts";

/** A use of a filter or test, by `|` or `is` or by its name as an argument. The subject is among the `args`. */
export interface Application {
  readonly kind: "filter" | "test";
  readonly name: string;
  readonly nameAt: Located;
  readonly end: number;
  readonly args: Arguments;
}

export function applicationOf({ kind, name, nameAt, end, subject, args }: NodeOf<"builtin">): Application {
  return { kind, name, nameAt, end, args: { ...args, positional: [subject, ...args.positional] } };
}

/** `isGuarded` tells whether `"name" is filter` or `"name" is test` has been true on the way here. */
export function checkApplication(file: File, use: Application, isGuarded: (use: Application) => boolean): Finding[] {
  const builtin = file.engine.settings.library.find(use.kind, use.name);
  if (!builtin || builtin.isLacking) {
    return isGuarded(use) ? [] : [builtin ? notInInlay(file, use) : unknown(file, use)];
  }
  const inner = namedWithin(builtin, use);
  if (inner.length > 0) return inner.flatMap((each) => checkApplication(file, each, isGuarded));
  const fault = checkBuiltinCall(file, builtin, use.args, { start: use.nameAt.start, end: use.end });
  return fault ? [fault] : [];
}

function unknown(file: File, { kind, name, nameAt }: Application, meant?: string): InlayError {
  const hint = meant ? `did you mean "${meant}"?` : unknownBuiltinHint(file.engine.settings.library, kind, name);
  return file.error("syntax", `unknown ${kind} "${name}"`, nameAt, hint);
}

/** The collections that inlay has filters and tests of. */
const COLLECTIONS = [
  "ansible.builtin.",
  "ansible.legacy.",
  "ansible.utils.",
  "ansible.netcommon.",
  "community.general.",
];

/** Under `--ansible`, a name that Ansible or a collection may have. It is an error only if it is surely misspelt. */
function notInInlay(file: File, use: Application): Finding {
  const { kind, name, nameAt } = use;
  const { library } = file.engine.settings;
  const short = shortName(name);
  const collection = name.slice(0, -short.length);
  if (library.has(kind, short)) {
    const meant = COLLECTIONS.find((known) => isSlipFor(collection, known));
    if (collection !== "" && meant) return unknown(file, use, meant + short);
  } else if (collection !== "") {
    const isNearKnown = [...library.names(kind)].some((known) => isSlipFor(short, known));
    if (isNearKnown || collection === "ansible.builtin.") return unknown(file, use);
  }
  return {
    name: "ansible-only",
    message: `inlay has no ${kind} "${name}", so a render that gets here fails`,
    span: file.span(nameAt),
    hint: "check its name; a plug-in can supply it",
  };
}

/** The filters or tests that `map`, `select` or the like may apply to each item, where the template spells their names. */
function namedWithin(builtin: Builtin, { args, end }: Application): Application[] {
  // Given the index of each argument in place of its value, `reaches` tells which argument holds the name.
  const reached = builtin.reaches?.(args.positional.map((_, index) => index)).builtins;
  if (!Array.isArray(reached) || reached.length === 0) return [];
  const [kind, index] = reached[0].split(":");
  const positional = args.positional.slice(Number(index));
  return branchesOf(positional[0]).flatMap((nameAt) => {
    const name = fixedText(nameAt);
    return name === undefined ? [] : { kind, name, nameAt, end, args: { ...args, positional } };
  });
}

/** How many arguments the built-ins that declare only `*args` really take, without the subject of a filter. */
const ARGUMENT_COUNTS: Record<string, [least: number, most: number, words: string] | undefined> = {
  range: [1, 3, "one to three arguments"],
  cycler: [1, Infinity, "at least one argument"],
  dict: [0, 1, "at most one argument without a name"],
  namespace: [0, 1, "at most one argument without a name"],
  selectattr: [1, Infinity, "at least one argument"],
  rejectattr: [1, Infinity, "at least one argument"],
};

export function checkBuiltinCall(file: File, builtin: Builtin, args: Arguments, at: Located): InlayError | undefined {
  const { kind, name, external } = builtin;
  const [least, most, words] = (!external && ARGUMENT_COUNTS[name]) || [0, Infinity];
  const count = args.positional.length - (kind === "function" ? 0 : 1);
  if (count > most || (count < least && !args.spread)) {
    return file.error("render", `${kind} "${name}" takes ${words}`, at);
  }
  return checkArguments(file, name === "map" ? signatureOfMap(builtin, args) : builtin, args, at);
}

/** `map` declares only `*args` and `**kwargs`. Without the name of a filter, it takes two fixed keywords. */
function signatureOfMap(map: Builtin, { positional, spread }: Arguments): Builtin {
  if (positional.length > 1 || spread || map.external) return map;
  const params: Param[] = [{ name: "attribute", fallback: REQUIRED }, { name: "default", fallback: undefined }];
  return { ...map, params, keywords: false };
}

const nothing = (): undefined => undefined;
const NO_VALUES: Makers<unknown> = { fallback: nothing, converted: nothing, rest: nothing, keywords: nothing };

function checkArguments(file: File, builtin: Signature, args: Arguments, at: Located): InlayError | undefined {
  const faultWith = (params = builtin.params): InlayError | undefined => {
    const bound = attempt(() => bind({ ...builtin, params }, args.positional, args.keywords, NO_VALUES));
    return bound instanceof InlayError ? file.error("render", bound.message, at, bound.hint) : undefined;
  };
  // `*args` and `**kwargs` may give any argument that seems to be missing.
  const mayGiveMore = args.spread || args.spreadKeywords;
  const fault = faultWith();
  // A misspelt keyword also leaves an argument missing. Binding again with all parameters optional finds the keyword.
  return fault && (faultWith(builtin.params?.map(({ name }) => ({ name, fallback: undefined }))) ??
    (mayGiveMore ? undefined : fault));
}

/** Checks the call of a method on a literal, whose type is known. */
export function checkMethodCall(file: File, call: NodeOf<"call">, callee: NodeOf<"attr">): InlayError | undefined {
  const { object, name } = callee;
  const type = object.type === "const" ? typeName(object.value) : object.type;
  const method = findMethod(file.engine.settings.library, type, name);
  return method && checkArguments(file, method, { ...call.args, positional: [object, ...call.args.positional] }, call);
}

/** The fault of a call, if it fits none of the macros that its callee may be, and the callee can be nothing else. */
export function checkMacroCall(file: File, call: NodeOf<"call">, callees: readonly Meaning[]): InlayError | undefined {
  const faults = callees.map((callee) =>
    callee.is === "expression" && callee.node.type === "macro" && macroFault(file, call, callee.node, callee.file)
  );
  return faults.every(Boolean) ? faults[0] || undefined : undefined;
}

function macroFault(file: File, call: NodeOf<"call">, macro: NodeOf<"macro">, home: File): InlayError | undefined {
  const { name, params } = macro;
  const { parameters } = home.engine.analyse(home.source).scopes.get(macro.body)!;
  const declares = (param: string): boolean => params.some((each) => each.name === param);
  const catches = (implied: string): boolean => parameters.has(implied) && !declares(implied);
  const keywords = new Map(call.args.keywords);
  if (catches("caller")) keywords.delete("caller");
  else if (keywords.has("caller") && !declares("caller") && !catches("kwargs")) {
    return file.error("render", `macro "${name}" never uses caller(), so it cannot take a call block`, call);
  }
  // A keyword that repeats a positional argument is no fault here: it goes into `kwargs`.
  if (catches("kwargs")) params.slice(0, call.args.positional.length).forEach((param) => keywords.delete(param.name));
  const isStrict = file.engine.mode === "error";
  const signature: Signature = {
    kind: "macro",
    name,
    // An argument that is left out is only undefined, and many macros test for that.
    params: params.map(({ name, fallback }) => ({
      name,
      fallback: isStrict && !fallback && surelyUses(macro, name) ? REQUIRED : undefined,
    })),
    rest: catches("varargs"),
    keywords: catches("kwargs"),
  };
  return checkArguments(file, signature, { ...call.args, keywords }, call);
}

/** Whether each call of `macro` fails if `param` is undefined: the first statement that names it needs its value. */
function surelyUses(macro: NodeOf<"macro">, param: string): boolean {
  const isParam = (node: AnyNode): boolean => (node.type === "name" || node.type === "variable") && node.name === param;
  const needs = (node: AnyNode | undefined): boolean => {
    switch (node?.type) {
      case "name":
        return node.name === param;
      case "builtin":
        return !takesUndefined(node) && needs(node.subject);
      case "call":
        return needs(node.callee);
      case "attr":
      case "item":
      case "slice":
      case "not":
      case "logic":
      case "choice":
      case "print":
      case "if":
      case "for":
        // The first child is the one that always runs.
        return needs(childrenOf(node)[0]);
      case "binary":
      case "concat":
        return childrenOf(node).some(needs);
      default:
        return false;
    }
  };
  return needs(macro.body.find((statement) => findNode([statement], isParam)));
}
