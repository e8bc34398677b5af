// Renders and lints each state that the page sends. All of inlay is in here, away from the page's own thread.
import { type Diagnostic, InlayError, lint, type Options, render } from "../mod.ts";
import { setupOf } from "../src/api/setup.ts";
import { diagnosticOf } from "../src/base.ts";
import { formatError } from "../src/cli/report.ts";
import { linesOf } from "../src/source_map/lines.ts";
import { Tracer } from "../src/source_map/tracker.ts";
import { SYNTAXES } from "../src/syntax/table.ts";
import { type Data, readData } from "./data.ts";
import type { Problem, Result } from "./renderer.ts";
import { DEFAULT, fileNamesOf, type State } from "./state.ts";

declare function postMessage(message: Result | "ready"): void;

/** Characters sent back. Laying out much more would stall the page. */
const MAX_SHOWN = 100_000;
/** The deadline bounds time, and this bounds memory: a worker that runs out of it takes its page down too. */
const MAX_STEPS = 10_000_000;
/** What the library advises when a template asks for a file, which nobody can follow on this page. */
const LIBRARY_HINT = /^(?:use renderFile|pass "templates")/;

async function resultOf(state: State): Promise<Result> {
  const problems: Problem[] = [];
  const options = await optionsOf(state);
  const onWarning = (warning: Diagnostic) => void problems.push(warning);
  let data: Data | undefined;
  let text: string;
  let origins: number[] | undefined;
  let failed = false;
  try {
    data = readData(state, { ...options, onWarning });
    ({ text, origins } = trace(state, data, { ...options, onWarning }));
  } catch (thrown) {
    const error = errorOf(thrown);
    const errors = [error, ...error.others];
    for (const each of errors) each.hint = hintForPage(each.hint);
    problems.unshift(...errors.map(diagnosticOf));
    text = formatError(error);
    failed = true;
  }
  // At a place where the render has a problem, a finding would only say the same in other words.
  const places = new Set(problems.map(placeOf));
  problems.push(...findingsOf(state, data, options).filter((finding) => !places.has(placeOf(finding))));
  return {
    text: text.slice(0, MAX_SHOWN),
    isCut: text.length > MAX_SHOWN,
    failed,
    isList: data?.isList,
    origins,
    problems,
  };
}

/** The output, and the template's line for each line of it that is shown. Handlebars cannot tell those. */
function trace(state: State, { variables }: Data, options: Options): { text: string; origins?: number[] } {
  if (state.syntax === "handlebars") return { text: render(state.template, variables, options) };
  const { settings, variablesIn } = setupOf(options);
  const source = { name: fileNamesOf(state).template, text: state.template };
  const { text, origins } = new Tracer(settings).render(source, variablesIn(variables));
  const shown = text.slice(0, MAX_SHOWN);
  const lines = linesOf({ text: shown, origins: origins.slice(0, shown.split("\n").length) });
  return { text, origins: lines.map(({ line }) => line) };
}

const placeOf = ({ file, line, column }: Diagnostic) => `${file}:${line}:${column}`;

function errorOf(thrown: unknown): InlayError {
  return thrown instanceof InlayError ? thrown : new InlayError("io", `unexpected failure: ${thrown}`);
}

function hintForPage(hint: string | undefined): string | undefined {
  return LIBRARY_HINT.test(hint ?? "") ? "the playground has no files; use the command for this" : hint;
}

async function optionsOf(state: State): Promise<Options> {
  const { syntax, ansible, expand, trimBlocks, lstripBlocks, autoIndent } = state;
  const ifChosen = <Word>(word: string) => word === DEFAULT ? undefined : word as Word;
  return {
    ...{ ansible, expand, trimBlocks, lstripBlocks, autoIndent },
    name: fileNamesOf(state).template,
    escape: ifChosen(state.escape),
    undefined: ifChosen(state.undefined),
    syntax: ansible ? undefined : await SYNTAXES[syntax](),
    // Handlebars cannot count its work, so only the deadline bounds it.
    limits: syntax === "handlebars" ? undefined : { steps: MAX_STEPS },
  };
}

/** What `--lint` finds. Where the data could not be read, the template is checked by itself. */
function findingsOf({ template }: State, data: Data | undefined, options: Options): Problem[] {
  let findings: Diagnostic[];
  try {
    findings = lint(template, data?.tree, options);
  } catch (thrown) {
    findings = [diagnosticOf(errorOf(thrown))];
  }
  return findings.map((finding) => ({ ...finding, hint: hintForPage(finding.hint), isFromLint: true }));
}

addEventListener("message", async (event) => postMessage(await resultOf((event as MessageEvent<State>).data)));
postMessage("ready");
