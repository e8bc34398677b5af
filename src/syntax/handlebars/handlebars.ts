import type { Caller } from "../../engine/builtin.ts";
import type { Syntax } from "../../engine/settings.ts";
import { InlayError } from "../../base.ts";
import { apply } from "../reader.ts";
import { mayRead, type Use } from "../uses.ts";
import { type Log, Program } from "./program.ts";

/** Handlebars, whose package runs the template. `log` gets each line of `{{log}}` once the render has succeeded. */
export function handlebarsWith(log: Log): Syntax {
  return {
    name: "handlebars",
    rules: { undefined: "chain", escape: "html" },
    parse(source, settings) {
      if (settings.steps !== undefined) {
        throw new InlayError(
          "usage",
          'the handlebars syntax cannot count its work, so it takes no "limits.steps" or "timeout"',
        );
      }
      const program = new Program(source, settings, log);
      const whole = { start: 0, end: source.text.length };
      const render = function (this: Caller): string {
        return program.render(this);
      };
      const { readsData, partials } = program.main;
      const reads = readsData || partials.size > 0 ? { [Symbol.iterator]: () => program.names() } : undefined;
      let use: Use | undefined;
      const value = apply(render, [], whole, reads, { data: (path) => mayRead(use ??= program.useOfData(), path) });
      return {
        source,
        body: [{ type: "print", value, raw: true, ...whole }],
        latentFaults: () => program.latentFaults(),
      };
    },
    parts: (source, settings) => new Program(source, settings, log).main.parts,
  };
}

export const handlebars: Syntax = handlebarsWith((message, span, { warn }) =>
  warn?.({ name: "handlebars-log", message, span })
);
