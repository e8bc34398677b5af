// Checks that a filter, test, function or macro exists, and that a call of it has the right arguments.
import { attempt, didYouMean, InlayError, isSlipFor } from "../base.ts";
import { findMethod } from "../engine/access.ts";
import { bind, type Makers, type Signature } from "../engine/arguments.ts";
import { type AnyNode, type Arguments, childrenOf, findNode, type Located, type NodeOf } from "../engine/ast.ts";
import { type Builtin, type Param, REQUIRED } from "../engine/builtin.ts";
import { typeName } from "../value/mod.ts";
import type { Meaning } from "./definitions.ts";
import type { File, Finding } from "./file.ts";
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
export function checkApplication(
  file: File,
  use: Application,
  isGuarded: (use: Application) => boolean,
): Finding | undefined {
  const builtin = file.engine.settings.library.find(use.kind, use.name);
  if (!builtin || builtin.isLacking) {
    return isGuarded(use) ? undefined : builtin ? notInInlay(file, use) : unknown(file, use);
  }
  const at = { start: use.nameAt.start, end: use.end };
  const inner = namedWithin(builtin, use);
  if (inner) return checkApplication(file, inner, isGuarded);
  return checkArguments(file, builtin.name === "map" ? signatureOfMap(builtin, use.args) : builtin, use.args, at);
}

function unknown(file: File, { kind, name, nameAt }: Application): InlayError {
  const { library } = file.engine.settings;
  const collection = name.slice(0, name.lastIndexOf(".") + 1);
  const hint = !collection && library.has(kind === "filter" ? "test" : "filter", name)
    ? `did you mean "${kind === "filter" ? "is" : "|"} ${name}"?`
    : didYouMean(shortName(name), library.names(kind), collection) ?? "inlay --list-filters shows all there are";
  return file.error("syntax", `unknown ${kind} "${name}"`, nameAt, hint);
}

/** Under `--ansible`, a name that Ansible or a collection may have. It is an error only if it is surely misspelt. */
function notInInlay(file: File, use: Application): Finding {
  const { kind, name, nameAt } = use;
  const { library } = file.engine.settings;
  const short = shortName(name);
  const collection = name.slice(0, -short.length);
  const isMisspelt = collection !== "" && !library.has(kind, short) &&
    (collection === "ansible.builtin." || [...library.names(kind)].some((known) => isSlipFor(short, known)));
  return isMisspelt ? unknown(file, use) : {
    name: "ansible-only",
    message: `inlay has no ${kind} "${name}", so a render that gets here fails`,
    span: file.span(nameAt),
    hint: "check its name; a plug-in can supply it",
  };
}

/** The filter or test that `map`, `select` or the like applies to each item, if its name is fixed. */
function namedWithin(builtin: Builtin, { args, end }: Application): Application | undefined {
  // Given the index of each argument for its value, `reaches` tells which argument holds the name.
  const reached = builtin.reaches?.(args.positional.map((_, index) => index)).builtins;
  if (!Array.isArray(reached) || reached.length === 0) return undefined;
  const [kind, index] = reached[0].split(":");
  const [named, ...rest] = args.positional.slice(Number(index));
  if (named.type !== "const" || typeof named.value !== "string") return undefined;
  return { kind, name: named.value, nameAt: named, end, args: { ...args, positional: [named, ...rest] } };
}

/** `map` declares only `*args` and `**kwargs`. Without the name of a filter, it takes two fixed keywords. */
function signatureOfMap(map: Builtin, { positional, spread }: Arguments): Builtin {
  if (positional.length > 1 || spread || map.external) return map;
  const params: Param[] = [{ name: "attribute", fallback: REQUIRED }, { name: "default", fallback: undefined }];
  return { ...map, params, keywords: false };
}

const nothing = (): undefined => undefined;
const NO_VALUES: Makers<unknown> = { fallback: nothing, converted: nothing, rest: nothing, keywords: nothing };

export function checkArguments(file: File, builtin: Signature, args: Arguments, at: Located): InlayError | undefined {
  const faultWith = (params = builtin.params): InlayError | undefined => {
    const bound = attempt(() => bind({ ...builtin, params }, args.positional, args.keywords, NO_VALUES));
    return bound instanceof InlayError ? file.error("render", bound.message, at, bound.hint) : undefined;
  };
  // `*args` and `**kwargs` may give any argument that seems to be missing.
  const mayGiveMore = args.spread || args.spreadKeywords;
  const fault = faultWith();
  // A misspelt keyword is told before the argument that is missing because of it.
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
  // What would be a second value for a parameter goes into `kwargs`.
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
