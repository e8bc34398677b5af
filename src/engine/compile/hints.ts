// Advice for a name or key that is undefined. It is worked out only if the error is reported.
import { closest, didYouMean } from "../../base.ts";
import { warnAt } from "../checks/expressions.ts";
import type { Variables } from "../settings.ts";
import { type Dict, dictGet, dictHas, dictKeys, isDict, typeName, type Value } from "../../value/mod.ts";
import type { NodeOf } from "../ast.ts";
import type { Library } from "../builtin.ts";
import { type Context, NO_DATA } from "../context.ts";
import type { Scope } from "../scope.ts";
import { type Site, spanOf } from "../site.ts";

export const FOREIGN_BRACES = "if these braces are for another tool, put them between {% raw %} and {% endraw %}";

const PYTHON_FUNCTIONS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ["int", "float", "list", "abs", "round", "min", "max", "sum", "bool"].map((name) => [name, name]),
  ),
  len: "length",
  str: "string",
  sorted: "sort",
  reversed: "reverse",
};

const IN_GITHUB_BRACES = /\$\{\{[^{}]*$/;

export function nameHint(context: Context, node: NodeOf<"name">, site: Site): string | undefined {
  const names = context.names();
  for (let outer: Scope | undefined = site.scope; outer; outer = outer.parent) {
    for (const binding of outer.bindings.values()) if (binding.written) names.add(binding.name);
  }
  const { isJinja } = site.unit.settings.syntax;
  const near = closest(node.name, [...names, ...context.library.names("function")]);
  return (isJinja ? jinjaHint(context, node, site, names) : undefined) ??
    (near && suggestion(isJinja && !isName(near) ? pathTo("vars", near) : near)) ??
    (context.data === NO_DATA ? 'an imported template sees the data only if it is imported "with context"' : undefined);
}

/** Hints for the mistakes of users who come from another tool or language. */
function jinjaHint(context: Context, node: NodeOf<"name">, { unit }: Site, names: Set<string>): string | undefined {
  const { name, start, end } = node;
  const before = unit.source.text.slice(Math.max(0, start - 200), start);
  const after = unit.source.text.slice(end, end + 200);
  if (/\{\{-?\s*$/.test(before) && (name === "end" || /^ +\.\w/.test(after))) return FOREIGN_BRACES;
  if (name === "null" || name === "nil") return 'did you mean "none"?';
  if (IN_GITHUB_BRACES.test(before)) return FOREIGN_BRACES;

  if (after[0] === "(" && Object.hasOwn(PYTHON_FUNCTIONS, name)) {
    return `Python's functions are filters here: write ${/^\(([\w.]+)\)/.exec(after)?.[1] ?? "VALUE"} | ${
      PYTHON_FUNCTIONS[name]
    }`;
  }
  const dotted = dottedHint(context.data, node, unit.source.text);
  if (dotted) return dotted;
  // Under --for, the cells of a row are read through its name.
  for (const each of context.data.loopNames ?? []) {
    const row = context.data.get(each);
    if (isDict(row) && dictHas(row, name)) return `write ${each}.${name}, or add --spread ${each}`;
  }

  const path = (/[\w.-]*-$/.exec(before)?.[0].replace(/^[.-]+/, "") ?? "") + name + /^(?:-\w+)*/.exec(after)![0];
  const steps = path.split(".");
  const key = steps.pop()!;
  if (key !== name && context.library.has("function", "vars") && steps.length === 0 && names.has(key)) {
    return `a "-" subtracts; for the key, write vars["${key}"]`;
  }
  const owner = steps.length > 0 &&
    steps.slice(1).reduce((value, step) => isDict(value) ? dictGet(value, step) : undefined, context.resolve(steps[0]));
  if (isDict(owner) && dictHas(owner, key)) return hyphenHint(steps.join("."), key);

  const variable = variableMeant(node, unit.source.text);
  if (variable && context.library.has("function", "env")) {
    return `write env("${variable}") for a variable of the environment`;
  }
  return unit.settings.hintFor?.(name, context.tree) ?? ansibleHint(context, name);
}

function ansibleHint({ library }: Context, name: string): string | undefined {
  if (!/^(?:ansible_|(?:lookup|query|q|omit|undef|role_path|template_path)$)/.test(name)) return undefined;
  return library.has("function", "vars") && !library.has("function", "lookup")
    ? "this is a name of Ansible's: to render as Ansible does, pass --ansible"
    : undefined;
}

/** The `X` of `env.X` or `ENV["X"]`, which is how other tools read the environment. */
function variableMeant({ name, end }: NodeOf<"name">, text: string): string | undefined {
  if (name !== "env" && name !== "ENV" && name !== "Env" && name !== "environ") return undefined;
  return /^(?:\.get\(["']|\.|\[["'])(\w+)/.exec(text.slice(end, end + 200))?.[1];
}

/** Warns that `env.X` does not read the environment, where X is set and a default or lenient mode hides the error. */
export function warnOfEnvironment(context: Context, node: NodeOf<"name">, site: Site): void {
  const { source: { text }, settings: { warn, library }, mode } = site.unit;
  const variable = warn && variableMeant(node, text);
  if (!variable || !library.has("function", "env") || ![...context.env.keys()].includes(variable)) return;
  if (mode === "error" && !/^\S+\s*(?:\|\s*d|is )/.test(text.slice(node.end, node.end + 200))) return;
  const message = `"${node.name}" is undefined, so this does not read the variable ${variable}`;
  warn({ name: "env-name", message, span: spanOf(site, node), hint: `write env("${variable}", "a default")` });
}

/** Warns where a lenient mode hides that `a.b` is undefined while a key named "a.b" exists. */
export function warnOfDottedKey(owner: Dict | Variables, node: NodeOf<"name" | "attr">, site: Site): void {
  const { source: { text }, settings: { warn }, mode } = site.unit;
  const hint = mode !== "error" && warn && dottedHint(owner, node, text);
  if (hint) warnAt(site, node, ["dotted-key", "is undefined, but there is a key that starts with it and a dot", hint]);
}

function dottedHint(owner: Dict | Variables, node: NodeOf<"name" | "attr">, text: string): string | undefined {
  if (text[node.end] !== ".") return undefined;
  const steps = /^(?:\.[\w-]+)*/.exec(text.slice(node.end, node.end + 200))![0].split(".");
  const has = (key: string): boolean =>
    node.type === "name" ? [...(owner as Variables).keys()].includes(key) : dictHas(owner as Dict, key);
  const key = steps.slice(1).map((_, i) => node.name + steps.slice(0, i + 2).join(".")).findLast(has);
  const path = node.type === "name" ? "vars" : text.slice(node.object.start, node.object.end);
  return key && `the dots are part of the key: write ${pathTo(path, key)}`;
}

function isName(key: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(key);
}

/** The template expression that reads `key` of the expression `path`. */
function pathTo(path: string, key: string, methods: readonly string[] = []): string {
  return isName(key) && !methods.includes(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;
}

function suggestion(code: string): string {
  return code.includes('"') ? `did you mean ${code}?` : `did you mean "${code}"?`;
}

function hyphenHint(owner: string, key: string): string {
  return `a "-" subtracts; for the key, write ${owner}["${key}"]`;
}

export function keyHint(
  owner: Value,
  key: Value,
  node: NodeOf<"attr" | "item">,
  { unit }: { unit: Pick<Site["unit"], "source" | "settings"> },
): string | undefined {
  const path = unit.source.text.slice(node.object.start, node.object.end);
  const type = typeName(owner);
  // Go writes `{{ range .Items }}`.
  const isGo = /^ +\./.test(unit.source.text.slice(node.object.end, node.end));
  if (isGo || IN_GITHUB_BRACES.test(unit.source.text.slice(Math.max(0, node.start - 200), node.start))) {
    return FOREIGN_BRACES;
  }
  if (Array.isArray(owner) && typeof key === "number") {
    return `"${path}" has ${owner.length} item${owner.length === 1 ? "" : "s"}`;
  }
  const methods = [...unit.settings.library.names("method")].filter((name) => name.startsWith(`${type}.`));
  const names = methods.map((name) => name.slice(type.length + 1));
  if (!isDict(owner)) {
    const near = typeof key === "string" ? didYouMean(key, names, `${path}.`) : undefined;
    return (node.type === "attr" ? attributeHint(owner, node.name, path) : undefined) ?? near ??
      `"${path}" is of type ${type}`;
  }
  const keys = dictKeys(owner);
  const longer = node.type === "attr" &&
    node.name + /^(?:-\w+)*/.exec(unit.source.text.slice(node.end, node.end + 200))![0];
  if (longer && keys.includes(longer)) return hyphenHint(path, longer);
  const dotted = node.type === "attr" && dottedHint(owner, node, unit.source.text);
  if (dotted) return dotted;
  if (typeof key === "number" && keys.includes(`${key}`)) return "the key is there as a str: put it in quotes";
  if (typeof key !== "string") return undefined;
  if (/^\d+$/.test(key) && keys.includes(Number(key))) return 'the key is there as an int: convert with "| int"';
  // No suggestion for a computed key: the key is data, and naming a similar key would reveal it.
  if (node.type === "item" && node.key.type !== "const") return undefined;
  const texts = keys.filter((known) => typeof known === "string");
  // XML has its attributes under `@name`, and an element's text under `#text`.
  const near = texts.find((each) => each === `@${key}` || each === `#${key}`) ?? closest(key, [...texts, ...names]);
  return near && suggestion(pathTo(path, near, texts.includes(near) ? names : []));
}

/** Advice for `path.name`, where `owner` is the value of `path` and is no dict. */
function attributeHint(owner: Value, name: string, path: string): string | undefined {
  if (owner === null) return `"${path}" is None, as a YAML key with nothing after it is`;
  if (!Array.isArray(owner)) return undefined;
  if (isDict(owner[0]) && dictHas(owner[0], name)) {
    return `"${path}" is a list: loop over it, or write ${path} | map(attribute="${name}")`;
  }
  return /^(?:length|len|size)$/.test(name) ? `write ${path} | length` : undefined;
}

/** Advice for a filter or test that does not exist. A suggestion keeps the Ansible collection that `name` starts with. */
export function unknownBuiltinHint(library: Library, kind: "filter" | "test", name: string): string {
  if (library.has(kind === "filter" ? "test" : "filter", name) && !name.includes(".")) {
    return `did you mean "${kind === "filter" ? "is" : "|"} ${name}"?`;
  }
  if (kind === "filter" && /^[A-Z][A-Z\d_]*$/.test(name) && !library.has(kind, name.toLowerCase())) {
    return `"|" applies a filter; for bits, write "| bitwise_or(${name})"`;
  }
  if (kind === "filter" && name === "hex") return 'write "0x%X" % VALUE';
  const start = name.lastIndexOf(".") + 1;
  // Other tools have shorter names, such as Helm's `b64enc`.
  const longer = [...library.names(kind)].filter((each) => name.length > 2 && each.startsWith(name));
  return didYouMean(name.slice(start), library.names(kind), name.slice(0, start)) ??
    (longer.length === 1 ? suggestion(longer[0]) : "inlay --list-filters shows all there are");
}
