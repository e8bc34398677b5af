// The checks of one Jinja file that need no data. They cover every branch and macro.
import { attempt, didYouMean, InlayError } from "../base.ts";
import { type AnyNode, childrenOf, type Expr, findNode, fixedText, type Located, type NodeOf } from "../engine/ast.ts";
import type { Reference } from "../engine/scope.ts";
import { unusedBlocks } from "./blocks.ts";
import {
  type Application,
  applicationOf,
  checkApplication,
  checkBuiltinCall,
  checkMacroCall,
  checkMethodCall,
} from "./calls.ts";
import { definitionsOf } from "./definitions.ts";
import { File, type Finding } from "./file.ts";
import { lostSets } from "./lost_sets.ts";
import { takesUndefined } from "./tolerance.ts";

/** The filters and tests that `is filter` and `is test` have found on the way to a place, each as `kind:name`. */
export type Guards = readonly string[];

const GUARD = /\bis\s+(?:not\s+)?(?:filter|test)\b/;

/** What the check of one file tells the run. */
export interface Listener {
  /** With `unlessBound`, the finding does not hold if any template gives that name a meaning of its own. */
  found(finding: Finding, unlessBound?: string): void;
  /** The file gives `name` a value, which the files that it includes may see. */
  binds(name: string): void;
  /** The file includes, imports or extends `other`. */
  leadsTo(other: File, guards: Guards): void;
}

export function checkJinja(file: File, guards: Guards, listener: Listener): void {
  new JinjaCheck(file, listener).run(guards);
}

class JinjaCheck {
  readonly #types = new Set<AnyNode["type"]>();
  #hasGuardedUse = false;
  #mayImport: boolean | undefined;
  #hasGuards: boolean | undefined;

  constructor(readonly file: File, readonly listener: Listener) {}

  run(guards: Guards): void {
    const { file } = this;
    const has = (type: AnyNode["type"]): boolean => this.#types.has(type);
    this.#visitAll(file.body, guards);
    if (has("for") && has("assign")) lostSets(file).forEach((warning) => this.#report(warning));
    if (has("extends")) unusedBlocks(file).forEach((warning) => this.#report(warning));
    // The compiler finds a few more faults, but only in these constructs. Compiling every file would double the time.
    if (has("block") || has("extends") || has("macro") || this.#hasGuardedUse) this.#compile();
  }

  #compile(): void {
    const fault = attempt(() => this.file.engine.compile(this.file.source));
    if (!(fault instanceof InlayError)) return;
    // An unguarded name has been reported already, and the linter drops the duplicate. So this hint shows only for a
    // guarded name, which Jinja refuses all the same if a loop, macro or block lies between the guard and the use.
    if (/^unknown (?:filter|test) /.test(fault.message)) {
      fault.hint = "a guard does not reach into a loop, macro or block: put it inside";
    }
    this.#report(fault);
  }

  #report(finding: Finding | undefined, unlessBound?: string): void {
    if (finding) this.listener.found(finding, unlessBound);
  }

  #visitAll(nodes: readonly (AnyNode | undefined)[], guards: Guards): void {
    for (const node of nodes) if (node && node.type !== "text") this.#visit(node, guards);
  }

  #visit(node: AnyNode, guards: Guards): void {
    this.#types.add(node.type);
    switch (node.type) {
      case "if":
      case "choice":
        for (const [test, result] of node.branches) {
          this.#visit(test, guards);
          this.#visitAll([result].flat(), this.#given(test, true, guards));
          guards = this.#given(test, false, guards);
        }
        return this.#visitAll([node.otherwise].flat(), guards);
      case "logic":
        this.#visit(node.left, guards);
        return this.#visit(node.right, this.#given(node.left, node.operator === "and", guards));
      case "builtin":
        checkApplication(this.file, applicationOf(node), (use) => this.#isGuarded(use, guards))
          .forEach((finding) => this.#report(finding));
        break;
      case "call":
        this.#checkCall(node);
        break;
      case "variable":
        return this.listener.binds(node.name);
      case "macro":
        for (const { name } of node.params) this.listener.binds(name);
        break;
      case "import":
        if (!node.prelude) this.#checkImport(node);
        this.#follow(node, guards);
        break;
      case "include":
      case "extends":
        this.#follow(node, guards);
    }
    this.#visitAll(childrenOf(node), guards);
  }

  #isGuarded({ kind, name }: Application, guards: Guards): boolean {
    const isGuarded = guards.includes(`${kind}:${name}`);
    this.#hasGuardedUse ||= isGuarded;
    return isGuarded;
  }

  /** `guards`, and what is known once `test` has had this outcome. */
  #given(test: Expr, outcome: boolean, guards: Guards, followsNames = true): Guards {
    if (test.type === "not") return this.#given(test.operand, !outcome, guards, followsNames);
    if (test.type === "logic") {
      return this.#given(test.right, outcome, this.#given(test.left, outcome, guards, followsNames), followsNames);
    }
    if (test.type === "name" && followsNames && (this.#hasGuards ??= GUARD.test(this.file.source.text))) {
      // As in `{% set has_ipaddr = "ipaddr" is filter %}`.
      for (const meaning of definitionsOf(this.file).meaningsOf(test)) {
        if (meaning.is === "expression") guards = this.#given(meaning.node, outcome, guards, false);
      }
    }
    const isGuard = outcome && test.type === "builtin" && test.kind === "test" && /^(?:filter|test)$/.test(test.name);
    return isGuard ? [...guards, `${test.name}:${fixedText(test.subject)}`] : guards;
  }

  #checkCall(call: NodeOf<"call">): void {
    const { file } = this;
    const { callee } = call;
    if (callee.type === "attr" && callee.object.type !== "name") {
      return this.#report(checkMethodCall(file, call, callee));
    }
    // Only a module that this file or a parent imports is known to have macros as attributes.
    if (callee.type === "attr" && !(this.#mayImport ??= /import|extends/.test(file.source.text))) return;
    const definitions = definitionsOf(file);
    const meanings = definitions.meaningsOf(callee);
    this.#report(checkMacroCall(file, call, meanings));
    if (callee.type === "attr") {
      const [owner, other] = definitions.meaningsOf(callee.object);
      if (owner?.is === "module" && !other) this.#checkExport(owner.file, callee.name, callee, callee);
    } else if (callee.type === "name" && meanings.length === 0) {
      const { library, globals } = file.engine.settings;
      const builtin = globals?.has(callee.name) ? undefined : library.find("function", callee.name);
      if (builtin && !builtin.isValue) this.#report(checkBuiltinCall(file, builtin, call.args, call), callee.name);
    }
  }

  #checkImport(node: NodeOf<"import">): void {
    const module = this.file.fileOf(node);
    const tag = this.file.textOf(node);
    for (const { name, alias } of node.names) {
      this.listener.binds(alias);
      if (!module || name === undefined) continue;
      // The tree keeps no position for the name, so it is looked for in the tag, after the file's name.
      const from = node.template.end - node.start;
      const offset = tag.slice(from).search(new RegExp(`(?<=(?:import|,)\\s*)${name}(?![\\p{L}\\p{N}_])`, "u"));
      const start = node.template.end + offset;
      this.#checkExport(module, name, offset < 0 ? node : { start, end: start + name.length }, alias);
    }
  }

  /** `spelling` is how this file refers to what `module` should export. */
  #checkExport(module: File, name: string, at: Located, spelling: string | Expr): void {
    const definitions = definitionsOf(module);
    if (definitions.exported(name)) return;
    const written = typeof spelling === "string" ? spelling : this.file.textOf(spelling);
    const testsForIt = (node: AnyNode): boolean =>
      node.type === "builtin" && takesUndefined(node) && this.file.textOf(node.subject) === written;
    if (findNode(this.file.body, testsForIt)) return;
    const hint = didYouMean(name, definitions.exportedNames());
    this.#report(this.file.error("undefined", `"${module.source.name}" does not export "${name}"`, at, hint));
  }

  #follow(node: Reference["node"], guards: Guards): void {
    for (const destination of this.file.destinationsOf(node)) {
      if (destination instanceof File) this.listener.leadsTo(destination, guards);
      else if (destination instanceof InlayError) this.#report(destination);
    }
  }
}
