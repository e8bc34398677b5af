// Text in a data file that reads as a template.
import type { Source, Span } from "../base.ts";
import { formatPath, type PathStep } from "../data/path.ts";
import type { Settings } from "../engine/settings.ts";
import { mapLeaves, type Value } from "../value/mod.ts";
import type { LoadedLayer, MarkTemplates } from "./tree.ts";

/** One such text, as a template of its own. It is data, so no report shows it. */
export class ValueTemplate implements Source {
  readonly secret = true;
  readonly isDataValue = true;
  /** Its path in the tree, as messages give it. */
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

  /** Where its key stands in the file. Readers keep no positions, so this searches for each step of the path in turn. */
  get span(): Span {
    const { file: source, text } = this;
    let start = this.from?.() ?? 0;
    for (const step of this.steps.filter((each) => typeof each === "string")) {
      const word = step.replace(/[^\w\s]/g, "\\$&");
      // A top-level key is best known by starting its line.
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
    const known = marked.get(layer) ?? marked.set(layer, new Map()).get(layer)!;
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
