// Renders each state that the page sends. All of inlay is in here, away from the page's own thread.
import { type DataFormat, InlayError, render } from "../mod.ts";
import { withoutBanner } from "../src/ansible/facts.ts";
import { formatError } from "../src/cli/report.ts";
import { READERS } from "../src/data/formats/all.ts";
import { SYNTAXES } from "../src/syntax/table.ts";
import { withoutMark } from "../src/text/encoding.ts";
import { Deferred, isDict, type Value } from "../src/value/mod.ts";
import type { Result } from "./renderer.ts";
import { LIST_NAME, type State } from "./state.ts";

declare function postMessage(message: Result | "ready"): void;

/** Characters sent back. Laying out much more would stall the page. */
const MAX_SHOWN = 100_000;
/** The deadline bounds time, and this bounds memory: a worker that runs out of it takes its page down too. */
const MAX_STEPS = 10_000_000;
/** What the library advises when a template asks for a file, which nobody can follow on this page. */
const LIBRARY_HINT = /^(?:use renderFile|pass "templates")/;

async function resultOf(state: State): Promise<Result> {
  const { template, data, syntax, ansible, expand, trimBlocks, lstripBlocks, autoIndent } = state;
  let isList = false;
  const result = (text: string, failed: boolean): Result => {
    return { text: text.slice(0, MAX_SHOWN), isCut: text.length > MAX_SHOWN, failed, isList };
  };
  try {
    const tree = data === "" ? {} : read(state);
    isList = Array.isArray(tree);
    const options = {
      ...{ ansible, expand, trimBlocks, lstripBlocks, autoIndent },
      syntax: ansible ? undefined : await SYNTAXES[syntax](),
      // Handlebars cannot count its work, so only the deadline bounds it.
      limits: syntax === "handlebars" ? undefined : { steps: MAX_STEPS },
    };
    return result(render(template, isList ? { [LIST_NAME]: tree } : tree, options), false);
  } catch (thrown) {
    const error = thrown instanceof InlayError ? thrown : new InlayError("io", `unexpected failure: ${thrown}`);
    if (LIBRARY_HINT.test(error.hint ?? "")) error.hint = "the playground has no files; use the command for this";
    return result(formatError(error), true);
  }
}

/** Reads the data as the command reads stdin. */
function read({ data, format, ansible, expand }: State): object {
  const name = "<stdin>";
  const text = withoutMark(ansible ? withoutBanner(data) : data);
  // As in the command, a `!vault` value must fail only if it is used. `parseData` would fail at once.
  const whenUsed = expand ? (use: () => Value) => new Deferred(use) : undefined;
  const options = { yaml: ansible ? "1.1" : "1.2", whenUsed } as const;
  const tree = READERS[format as DataFormat]({ name, text, secret: true }, options);
  if (tree === undefined) return {};
  if (Array.isArray(tree) || isDict(tree)) return tree;
  throw new InlayError("data", `"${name}" holds a single value, not a mapping or a list`, { hint: "give it a key" });
}

addEventListener("message", async (event) => postMessage(await resultOf((event as MessageEvent<State>).data)));
postMessage("ready");
