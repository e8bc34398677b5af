// A block that no parent has, and whose text therefore goes nowhere.
import { didYouMean, type Warning } from "../base.ts";
import { type AnyNode, findNode, type NodeOf } from "../engine/ast.ts";
import type { File } from "./file.ts";

export function unusedBlocks(file: File): Warning[] {
  const ancestors = file.ancestors();
  if (!ancestors?.length) return [];
  const known = new Set(
    ancestors.flatMap(({ engine, source }) => engine.analyse(source).blocks.map(({ name }) => name)),
  );
  return blocksForParent(file)
    .filter(({ name }) => !known.has(name) && ![file, ...ancestors].some((each) => mayCall(each, name)))
    .map((block) => ({
      name: "unused-block",
      message: `no parent has a block "${block.name}", so its text is left out`,
      span: file.span(block),
      hint: didYouMean(block.name, known) ??
        `add {% block ${block.name} %}{% endblock %} to "${ancestors[0].source.name}"`,
    }));
}

/** The blocks that run only if a parent asks. One before `extends`, or within a block or loop, runs where it stands. */
function blocksForParent({ body }: File): NodeOf<"block">[] {
  const blocks: NodeOf<"block">[] = [];
  const note = (node: AnyNode): boolean => {
    if (node.type === "block") blocks.push(node);
    return false;
  };
  findNode(body.slice(body.findIndex(({ type }) => type === "extends")), note, ({ type }) => type === "if");
  return blocks;
}

/** Whether the file has `self.NAME`, or uses `self` in a way that may lead to any block. */
function mayCall({ body }: File, block: string): boolean {
  const isSelf = (node: AnyNode): boolean => node.type === "name" && node.name === "self";
  const namesAnother = (node: AnyNode): boolean => node.type === "attr" && isSelf(node.object) && node.name !== block;
  return findNode(body, isSelf, (node) => !namesAnother(node)) !== undefined;
}
