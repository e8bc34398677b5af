import type { Body, Stmt } from "../ast.ts";
import type { Eval, Exec } from "../frame.ts";
import type { Site } from "../site.ts";
import { compilePart, isPlain, withNewlines } from "./part.ts";
import { recover } from "./recover.ts";

/**
 * Compiles a run of statements into one closure. It holds the literal text itself and prints plain values itself,
 * as those two are most of any template.
 */
export function compileBody(body: Body, site: Site): Exec {
  const { print, newline, settings } = site.unit;
  const nodes: Stmt[] = [];
  const parts: Eval[] = [];
  /** The text before each part, and after the last. */
  const texts = [""];
  for (let i = 0; i < body.length; i++) {
    const node = body[i];
    if (node.type === "text" && isPlain(node, site)) {
      texts[parts.length] += withNewlines(node.text, newline);
    } else {
      nodes.push(node);
      parts.push(compilePart(node, site));
      texts.push("");
    }
  }
  const first = texts[0];
  const count = parts.length;
  let run: Exec = count === 0 ? () => first : (frame) => {
    let out = first;
    for (let i = 0; i < count; i++) {
      try {
        const value = parts[i](frame);
        out += typeof value === "string" ? value : print(value);
      } catch (thrown) {
        out += recover(thrown, frame, site, nodes[i]);
      }
      if (frame.jump !== undefined) break;
      out += texts[i + 1];
    }
    return out;
  };
  if (settings.steps !== undefined) {
    const unmetered = run;
    const cost = 1 + count + (texts.join("").length >> 5);
    run = (frame) => (frame.context.render.spend(cost), unmetered(frame));
  }
  return run;
}
