// Finds the paths into the data that a template names.
import { InlayError } from "../../base.ts";
import { type AnyNode, findNode } from "../../engine/ast.ts";
import type { Needs } from "../../engine/needs.ts";
import { STANDARD } from "../../setup/settings.ts";

/** The paths into the data that the templates may read by name, such as `db.host`. */
export function pathsRead(needs: Needs): string[][] {
  const { globals } = needs.engine.settings;
  const methods = new Set(Array.from(STANDARD.names("method"), (key) => key.split(".")[1]));
  const paths: string[][] = [];
  for (const [file, engine] of needs.files) {
    findNode(engine.parse(file).body, (node) => {
      if (node.type === "apply" && !node.reach) paths.push(...Array.from(node.reads ?? [], (name) => [name]));
      const path = pathOf(node);
      // A method, as in `db.items()`, may read all of the value that it belongs to.
      const method = path?.findIndex((step, i) => i > 0 && methods.has(step)) ?? -1;
      if (path) paths.push(method < 0 ? path : path.slice(0, method));
      return false;
    }, (node) => !pathOf(node));
  }
  // `vars` is the whole tree.
  const inVars = paths.filter(([name]) => name === "vars").map((path) => path.slice(1));
  try {
    // `variables` leaves out the names of functions, which data may still replace.
    const needed = new Set(needs.variables());
    const isData = (name: string): unknown => needed.has(name) || STANDARD.has("function", name) || globals?.has(name);
    return [...inVars, ...paths.filter(([name]) => isData(name))];
  } catch (error) {
    // The fault may be in an include that is never reached. If it is reached, the render reports it.
    if (!(error instanceof InlayError)) throw error;
    return [...inVars, ...paths];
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
