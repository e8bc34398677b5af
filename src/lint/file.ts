// A template as the checks see it: its tree, and the files that it names.
import { attempt, InlayError, type Source, type Span, type Warning } from "../base.ts";
import type { Body, Expr, Located } from "../engine/ast.ts";
import type { Engine } from "../engine/engine.ts";
import type { Reference } from "../engine/scope.ts";
import { templateNamesOf } from "../engine/variables.ts";

export type Finding = InlayError | Warning;

/** Where an include, import or extends may lead: to a file, to a failure, or to a name that only a render can tell. */
export type Destination = File | InlayError | "computed";

export class File {
  /** Empty if the file has a `fault`. */
  readonly body: Body = [];
  /** Why it cannot be parsed. */
  readonly fault: InlayError | undefined;
  readonly #destinations = new Map<Reference["node"], Destination[]>();

  /** `opened` holds the files of the whole run, so that each source has one. */
  private constructor(readonly source: Source, readonly engine: Engine, readonly opened: Map<Source, File>) {
    const ast = attempt(() => engine.parse(source));
    if (ast instanceof InlayError) this.fault = ast;
    else this.body = ast.body;
  }

  static open(source: Source, engine: Engine, opened: Map<Source, File>): File {
    if (!opened.has(source)) opened.set(source, new File(source, engine, opened));
    return opened.get(source)!;
  }

  span({ start, end }: Located): Span {
    return { source: this.source, start, end };
  }

  textOf({ start, end }: Located): string {
    return this.source.text.slice(start, end);
  }

  error(kind: InlayError["kind"], message: string, at: Located, hint?: string): InlayError {
    return new InlayError(kind, message, { span: this.span(at), hint });
  }

  /** One for each branch of `"a" if x else "b"`, and none for a file that is allowed to be missing. */
  destinationsOf(node: Reference["node"]): Destination[] {
    if (!this.#destinations.has(node)) {
      this.#destinations.set(node, branchesOf(node.template).flatMap((name) => this.#find(name, node) ?? []));
    }
    return this.#destinations.get(node)!;
  }

  /** The one sound file that `node` leads to, if there is no doubt of it. */
  fileOf(node: Reference["node"]): File | undefined {
    const [first, second] = this.destinationsOf(node);
    return first instanceof File && !first.fault && !second ? first : undefined;
  }

  /** The templates that this one extends, nearest first. `undefined` if they cannot all be told. */
  ancestors(descendants: readonly File[] = []): File[] | undefined {
    const tags = this.engine.analyse(this.source).references.filter(({ node }) => node.type === "extends");
    if (tags.length === 0) return [];
    const [{ node }] = tags;
    const parent = tags.length === 1 && this.body.includes(node) && this.fileOf(node);
    if (!parent || descendants.includes(parent)) return undefined;
    const further = parent.ancestors([...descendants, this]);
    return further && [parent, ...further];
  }

  #find(name: Expr, node: Reference["node"]): Destination | undefined {
    const names = templateNamesOf(name);
    if (!names.every((each) => each !== undefined)) return "computed";
    const mayBeMissing = node.type === "include" && node.ignoreMissing;
    const found = attempt(() => {
      const source = this.engine.find(names, this.source, true);
      if (source) return File.open(source, this.engine, this.opened);
      return mayBeMissing ? undefined : this.engine.notFound(names, this.source);
    });
    if (found instanceof InlayError) found.span ??= this.span(name);
    return found;
  }
}

/** The values that `a if x else b` may give. Any other expression is its own one branch. */
export function branchesOf(node: Expr): Expr[] {
  if (node.type !== "choice") return [node];
  return [...node.branches.map(([, result]) => result), ...node.otherwise ? [node.otherwise] : []].flatMap(branchesOf);
}
