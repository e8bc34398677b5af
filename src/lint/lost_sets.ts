// A `set` in a loop whose name is read after the loop. Each round has variables of its own, so the value is gone by then.
import { placeOf, type Warning } from "../base.ts";
import { type AnyNode, childrenOf, findNode, namesOf, type NodeOf } from "../engine/ast.ts";
import type { File } from "./file.ts";

type Nodes = readonly (AnyNode | undefined)[];
/** The `set` tags of each name. */
type Sets = Map<string, NodeOf<"assign">>;

export function lostSets(file: File): Warning[] {
  const firstReads = new Map<NodeOf<"assign">, NodeOf<"name">>();

  /** `lost` has the sets of the loops that have ended. `made` collects those of the loop that `nodes` are in. */
  function scan(nodes: Nodes, lost: Sets, made?: Sets): void {
    for (const node of nodes) {
      if (!node) continue;
      switch (node.type) {
        case "name": {
          const set = lost.get(node.name);
          if (set && !firstReads.has(set)) firstReads.set(set, node);
          break;
        }
        case "assign":
          scan([node.value, node.target], lost);
          // `_` is the usual name for a result that is not wanted.
          for (const name of namesOf(node.target)) {
            if (name !== "_" && node.value.type !== "macro") made?.set(name, node);
          }
          break;
        case "variable":
          lost.delete(node.name);
          break;
        case "import":
          for (const { alias } of node.names) lost.delete(alias);
          break;
        case "if":
          scanBranches(node, lost, made);
          break;
        case "for":
          scanLoop(node, lost, made);
          break;
        case "macro":
          // Its body does not run where it stands, unless it is the body of a `call` block.
          scan(node.body, without(node.name === "caller" ? lost : new Map(), node.params.map(({ name }) => name)));
          break;
        default:
          scan(childrenOf(node), "body" in node ? new Map(lost) : lost);
      }
    }
  }

  /** A loop in one branch does not come before the other branches. A name that any branch sets again is not lost. */
  function scanBranches({ branches, otherwise }: NodeOf<"if">, lost: Sets, made: Sets | undefined): void {
    const outcomes = [...branches.map(([test, body]) => [test, ...body]), otherwise].map((nodes) => {
      const own = new Map(lost);
      scan(nodes, own, made);
      return own;
    });
    const settled = [...lost.keys()].filter((name) => outcomes.some((own) => !own.has(name)));
    for (const own of outcomes) own.forEach((set, name) => lost.set(name, set));
    for (const name of settled) lost.delete(name);
  }

  function scanLoop(
    { items, target, filter, body, otherwise }: NodeOf<"for">,
    lost: Sets,
    outer: Sets | undefined,
  ): void {
    const made: Sets = new Map();
    scan([items], lost);
    scan([filter, ...body], without(lost, namesOf(target)), made);
    scan(otherwise, new Map(lost));
    // `{% set host = host | trim %}` only changes the loop's own variable.
    for (const [name, set] of without(made, namesOf(target))) {
      lost.set(name, set);
      outer?.set(name, set);
    }
  }

  scan(file.body, new Map());
  return Array.from(firstReads, ([set, read]) => ({
    name: "set-in-loop",
    message: `the value that "${read.name}" gets here ends with the loop, but it is read at ${
      placeOf(file.span(read))
    }`,
    span: file.span(set),
    hint: `write {% set ns = namespace(${read.name}=${
      firstValue(file, read.name, set)
    }) %} before the loop, and then set and read ns.${read.name}`,
  }));
}

/** The constant that the template gives `name` before it comes to `set`, as it is written; or else `none`. */
function firstValue(file: File, name: string, set: NodeOf<"assign">): string {
  const gives = (node: AnyNode): boolean =>
    node.type === "assign" && node.start < set.start && node.target.type === "variable" && node.target.name === name &&
    /^(?:const|list|dict)$/.test(node.value.type) && childrenOf(node.value).length === 0;
  const first = findNode(file.body, gives) as NodeOf<"assign"> | undefined;
  return first ? file.textOf(first.value) : "none";
}

function without(sets: Sets, names: readonly string[]): Sets {
  const rest = new Map(sets);
  for (const name of names) rest.delete(name);
  return rest;
}
