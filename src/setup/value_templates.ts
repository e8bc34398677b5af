// Text in a data file that reads as a template.
import type { Source, Span } from "../base.ts";
import { formatPath, type PathStep } from "../data/path.ts";
import type { Settings } from "../engine/settings.ts";
import { literalPattern } from "../text/scanner.ts";
import { mapLeaves, type Value } from "../value/mod.ts";
import type { LoadedLayer, MarkTemplates } from "./tree.ts";

/** A text value from a data file, as a template source. Reports never quote the text, since it is data. */
export class ValueTemplate implements Source {
  readonly secret = true;
  readonly isDataValue = true;
  /** The value's path in the tree, as messages give it. */
  readonly key: string;

  constructor(
    readonly text: string,
    readonly steps: readonly Value[],
    readonly file: Source,
    readonly from?: () => number,
  ) {
    this.key = formatPath(steps.map((step): PathStep => typeof step === "number" ? step : `${step}`));
  }

  get name(): string {
    return this.file.name;
  }

  /** The key's position in the file. Readers keep no positions, so this searches for each step of the path in turn. */
  get span(): Span {
    const { file: source, text } = this;
    let start = this.from?.() ?? 0;
    for (const step of this.steps.filter((each) => typeof each === "string")) {
      const word = literalPattern(step);
      // For the top-level key, prefer a match at the start of a line.
      const patterns = [...start === 0 ? [`^["']?${word}["']?\\s*[:=]`] : [], `(?<![\\w-])${word}["']?\\s*[:=\\].]`];
      const found = patterns.map((each) => source.text.slice(start).search(new RegExp(each, "m"))).find((at) =>
        at >= 0
      );
      start += found ?? 0;
    }
    if (this.steps.some((step) => typeof step === "number")) {
      start = Math.max(start, source.text.indexOf(text.split("\n", 1)[0], start));
    }
    return { source, start, end: start };
  }
}

/** Marks the texts that hold the start of a tag. Each top-level value is marked once, so each text has one stand-in. */
export function markerOf(options: Settings, standIn: (template: ValueTemplate) => Value): MarkTemplates {
  const starts = !options.syntax.isJinja
    ? ["$", "{", options.variableStart ?? "{"]
    : [options.variableStart ?? "{{", options.blockStart ?? "{%", options.commentStart ?? "{#"];
  const marked = new WeakMap<LoadedLayer, Map<string, Value>>();
  const done = new Map<Value, Value>();
  return (value, name, layer) => {
    if (!layer.file) return value;
    if (!marked.has(layer)) marked.set(layer, new Map());
    const known = marked.get(layer)!;
    if (!known.has(name)) {
      known.set(
        name,
        mapLeaves(value, (leaf, path) => {
          if (typeof leaf !== "string" || !starts.some((start) => leaf.includes(start))) return leaf;
          const steps = [name, ...path];
          return layer.isVerbatim?.(steps) ? leaf : standIn(new ValueTemplate(leaf, steps, layer.file!, layer.start));
        }, { done }),
      );
    }
    return known.get(name)!;
  };
}
