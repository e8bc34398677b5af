// Every built-in is given odd values in every place. It may refuse them, but JavaScript must never show through.
import assert from "node:assert/strict";
import { InlayError } from "../../mod.ts";
import { setupOf } from "../../src/api/setup.ts";
import { templateOf } from "../../src/api/template.ts";
import { ALL_BUILTINS } from "../../src/builtins/all.ts";
import { libraryOf } from "../../src/builtins/library.ts";
import { invoke } from "../../src/engine/arguments.ts";
import { type Builtin, func } from "../../src/engine/builtin.ts";
import { repr, Stream, toArray } from "../../src/value/mod.ts";
import { outcome } from "../engine/support.ts";

const ODD = [
  ["missing", "error"],
  ["missing", "empty"],
  ["missing", "chain"],
  ["none"],
  ["[1]"],
  ["{'k': 1}"],
  ["1.5"],
  ["2.0"],
  ["macro"],
];
/** The keywords that some built-in reads from `**kwargs`, and one that none does. */
const KEYWORDS = ("attribute default recursive list_merge strict fillvalue repeat ignorecase multiline size " +
  "decoration beginning end newline prefix postfix prefix_count postfix_count other").split(" ");
const LEAK = /\[object |NaN|(?<!is )\bundefined\b/;

function render(text: string, builtins: Builtin[], mode = "error"): string {
  const settings = setupOf({ undefined: mode as "error" }).settings;
  return templateOf({ name: "main", text }, {
    settings: { ...settings, library: libraryOf(builtins, settings.library) },
    variablesIn: () => new Map(),
  }).render({});
}

/** What the built-in's own example passes to `run`, which gives the other arguments sound values. */
function soundArguments(builtin: Builtin) {
  let received;
  render(builtin.example[0], [{
    ...builtin,
    run(...args) {
      received ??= args.map((arg) => arg instanceof Stream ? [...toArray(arg)] : arg);
      return builtin.run.apply(this, received);
    },
  }]);
  // An example may only mention a built-in that stops the run or reads a file.
  received ??= [...builtin.kind === "function" ? [] : ["a"], ...(builtin.params ?? []).map(() => "a")];
  const keywords = builtin.keywords ? received.pop() : new Map();
  const rest = builtin.rest ? received.pop() : [];
  return { args: [...received.filter((arg) => arg !== undefined), ...rest], keywords };
}

/** Each call that has `odd` in one place: the subject, a parameter, `*args` or `**kwargs`. */
function* callsWith(odd, builtin: Builtin, { args, keywords }) {
  const places = builtin.rest ? args.length + 1 : (builtin.params?.length ?? 0) + (builtin.kind === "function" ? 0 : 1);
  // A method is only ever called on a value of its own type.
  for (let i = builtin.kind === "method" ? 1 : 0; i < places; i++) {
    yield { place: `argument ${i}`, args: args.toSpliced(i, 1, odd), keywords };
  }
  for (const name of builtin.keywords ? KEYWORDS : []) {
    yield { place: name, args, keywords: new Map(keywords).set(name, odd) };
  }
}

for (const builtin of ALL_BUILTINS) {
  Deno.test(`${builtin.kind} ${builtin.name} takes or refuses odd arguments`, () => {
    const sound = soundArguments(builtin);
    const leaks: string[] = [];
    for (const [written, mode] of ODD) {
      const probe = func({
        name: "probe",
        doc: "",
        example: ["", ""],
        rest: true,
        run([odd]) {
          for (const { place, args, keywords } of callsWith(odd, builtin, sound)) {
            let shown;
            try {
              const result = invoke(builtin, this, args, keywords);
              shown = result === undefined
                ? "undefined"
                : repr(result instanceof Stream ? [...toArray(result)] : result);
            } catch (error) {
              shown = error instanceof InlayError ? `${error.message} ${error.hint ?? ""}` : `[object ${error}]`;
            }
            if (LEAK.test(shown)) leaks.push(`${place} = ${written} (${mode ?? "error"}): ${shown}`);
          }
          return "";
        },
      });
      render(`{% macro macro() %}{% endmacro %}{{ probe(${written}) }}`, [probe], mode);
    }
    assert.deepEqual(leaks, []);
  });
}

for (
  const [template, message] of [
    [`{{ "a" | center("4") }}`, `"width" must be an int, not str`],
    [`{{ "a".zfill(none) }}`, `"width" must be an int, not NoneType`],
    [`{{ "a" | trim(chars=1) }}`, `"chars" must be a str, not int`],
    [`{{ 1.5 | round(method="up") }}`, `"method" must be one of: common, ceil, floor`],
    [`{{ "a" | center(size) }}`, `"size" is undefined`],
    [`{{ ["a"] | map("regex_replace", pattern) | list }}`, `"pattern" is undefined`],
  ]
) {
  Deno.test(`the error of ${template} names the argument`, () => {
    assert.equal(outcome(template, {}, { undefined: "empty" }).split("\n")[0], `error: ${message}`);
  });
}
