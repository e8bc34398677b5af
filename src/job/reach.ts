// What can be told, before a template runs, of how it uses its data.
import { type AnyNode, type Ast, findNode } from "../engine/ast.ts";
import { Engine } from "../engine/engine.ts";
import { variablesOf } from "../engine/variables.ts";
import { InlayError, settle, type Source } from "../base.ts";

/** The names that a template needs, and the statements of every file that was followed to find them. */
export async function survey(engine: Engine, source: Source): Promise<{ names: string[]; nodes: AnyNode[] }> {
  const files = new Set<Ast>();
  class Recorder extends Engine {
    override parse(file: Source): Ast {
      files.add(engine.parse(file));
      return engine.parse(file);
    }
  }
  const names = await settle(() => variablesOf(new Recorder(engine.settings), source));
  return { names, nodes: [...files].flatMap(({ body }) => body) };
}

/** The paths into the data that a template spells out, such as `db.host`. None, if it has a fault. */
export async function pathsRead(engine: Engine, source: Source): Promise<string[][]> {
  try {
    const { names, nodes } = await survey(engine, source);
    const needed = new Set(names);
    const paths: string[][] = [];
    findNode(nodes, (node) => {
      const path = pathOf(node);
      if (path && needed.has(path[0])) paths.push(path);
      return false;
    }, (node) => !pathOf(node));
    return paths;
  } catch (error) {
    // The fault may be in an include that is never reached. If it is reached, the render reports it.
    if (!(error instanceof InlayError)) throw error;
    return [];
  }
}

function pathOf(node: AnyNode): string[] | undefined {
  if (node.type === "name") return [node.name];
  if (node.type === "attr") return pathOf(node.object)?.concat(node.name);
  return node.type === "item" && node.key.type === "const"
    ? pathOf(node.object)?.concat(`${node.key.value}`)
    : undefined;
}

/** The names that `nodes` are ready to do without: they give a default, or test whether they are defined. */
export function optionalNames(nodes: readonly AnyNode[]): Set<string> {
  const names = new Set<string>();
  findNode(nodes, (node) => {
    const path = node.type === "builtin" && /^(?:d|default|(?:un)?defined)$/.test(node.name) && pathOf(node.subject);
    if (path) names.add(path[0]);
    return false;
  });
  return names;
}
