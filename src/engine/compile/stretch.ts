import { InlayError } from "../../base.ts";
import { Float } from "../../value/mod.ts";
import type { NodeOf } from "../ast.ts";
import type { Eval, Exec, Frame } from "../frame.ts";
import type { Site } from "../site.ts";
import { CHUNK, sealed } from "./rounds.ts";

/** Prints each value once and fills in the text. Whatever needs more care takes the ordinary nodes instead. */
export function compileStretch(node: NodeOf<"stretch">, site: Site): Exec {
  const { source: { text }, settings, newline = "keep", body, expr } = site.unit;
  const isVerbatim = site.escaping === false && !site.yieldsToParent && !settings.autoIndent && newline === "keep";
  // A library caller's data may have getters, which must run once for each tag.
  const mayRunCode = settings.callHost !== undefined && node.values.some(({ type }) => type !== "name");
  if (!isVerbatim || mayRunCode || settings.steps !== undefined) return body(node.expand(), site);
  const values = node.values.map((value) => expr(value, site));
  const { tags } = node;
  let ordinary: Exec | undefined;
  return (frame) => {
    const printed = printScalars(values, frame, site);
    if (!printed) return (ordinary ??= body(node.expand(), site))(frame);
    const drain = site.streams ? frame.context.drain : undefined;
    let done = "";
    let chunk = "";
    for (let i = 0, at = node.start; i < tags.length; at = tags[i + 1], i += 3) {
      chunk += text.slice(at, tags[i]) + printed[tags[i + 2]];
      if (chunk.length <= CHUNK) continue;
      done = sealed(done, chunk, drain);
      chunk = "";
    }
    return done + chunk;
  };
}

/** Other values may be undefined, which is reported tag by tag, or may print differently a second time. */
function printScalars(values: readonly Eval[], frame: Frame, { unit }: Site): string[] | undefined {
  const printed: string[] = [];
  try {
    for (const evaluate of values) {
      const value = evaluate(frame);
      if (typeof value === "object" && value !== null && !(value instanceof Float)) return undefined;
      printed.push(unit.print(value));
    }
  } catch (thrown) {
    if (thrown instanceof InlayError) return undefined;
    throw thrown;
  }
  return printed;
}
