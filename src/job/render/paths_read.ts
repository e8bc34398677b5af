// Which parts of the data a template spells out.
import { InlayError } from "../../base.ts";
import { type AnyNode, findNode } from "../../engine/ast.ts";
import { variablesOf } from "../../engine/variables.ts";
import type { Needs } from "./needs.ts";

/** The paths into the data that the templates may read by name, such as `db.host`. */
export function pathsRead({ engine, files, roots }: Needs): string[][] {
  const methods = new Set(Array.from(engine.settings.library.names("method"), (key) => key.split(".")[1]));
  const paths: string[][] = [];
  for (const file of files) {
    findNode(engine.parse(file).body, (node) => {
      if (node.type === "apply" && !node.reach) paths.push(...Array.from(node.reads ?? [], (name) => [name]));
      const path = pathOf(node);
      // A method, as in `db.items()`, may read all of the value that it belongs to.
      const method = path?.findIndex((step, i) => i > 0 && methods.has(step)) ?? -1;
      if (path) paths.push(method < 0 ? path : path.slice(0, method));
      return false;
    }, (node) => !pathOf(node));
  }
  try {
    // `variablesOf` leaves out the names of functions, which data may still replace.
    const needed = new Set(roots.flatMap((root) => variablesOf(engine, root)));
    const { library, globals } = engine.settings;
    return paths.filter(([name]) => needed.has(name) || library.has("function", name) || globals?.has(name));
  } catch (error) {
    // The fault may be in an include that is never reached. If it is reached, the render reports it.
    if (!(error instanceof InlayError)) throw error;
    return paths;
  }
}

/** The path that `node` spells, if it is a name with only fixed keys after it. */
export function pathOf(node: AnyNode): string[] | undefined {
  if (node.type === "name") return [node.name];
  if (node.type === "attr") return pathOf(node.object)?.concat(node.name);
  return node.type === "item" && node.key.type === "const"
    ? pathOf(node.object)?.concat(`${node.key.value}`)
    : undefined;
}

/** Whether one path may lead into the other. A list is resolved whole, so an index matches any step. */
export function overlap(a: readonly unknown[], b: readonly unknown[]): boolean {
  const index = [a, b].map((path) => path.findIndex((step) => typeof step !== "string")).filter((at) => at >= 0);
  return a.slice(0, Math.min(b.length, ...index)).every((step, i) => step === b[i]);
}
