import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { VERSION } from "../../src/version.ts";
import { failed, printed } from "../support/command.ts";
import { testRows } from "../support/rows.ts";
import { runTool, type Setting } from "./in_process.ts";

const env = { A: "1", AB: "$A\n" };
const envsubst = (args: string[], stdin?: Setting["stdin"]) => runTool(["envsubst", ...args], { env, stdin });

testRows("envsubst: references, formats and options", [
  [[], "$A ${A}B $AB $ABC. $constructor", "1 1B $A\n . "],
  [[], "${N:-$A} ${${A}} \\$A $$A $9 ${ A } ${A", "${N:-1} ${1} \\1 $1 $9 ${ A } ${A"],
  [[], "\xff\xfe$\0A\0 a\0b\0c\0d\0$A\r\n", "\xff\xfe$\0A\0 a\0b\0c\0d\x001\r\n"],
  [["${A},$N"], "$A $AB ${AB} [$N]", "1 $AB ${AB} []"],
  [["-"], "$A", "$A"],
  [["--", "-v$A"], "$A", "1"],
  [["$B ${A} $B ${C-}", "--va"], "$A", "B\nA\nB\n"],
  [["-hV", "a", "b"], "", `envsubst (inlay) ${VERSION}\n`],
  [["-Vh"], "", `envsubst (inlay) ${VERSION}\n`],
], async ([args, stdin, expected]) => {
  assert.deepEqual(await envsubst(args, stdin), printed(expected));
});

Deno.test("envsubst: wrong usage exits 1", async () => {
  assert.deepEqual(await envsubst(["-v"]), failed(1, "error: --variables needs a SHELL-FORMAT\n"));
  assert.deepEqual(
    await envsubst(["--v"]),
    failed(1, 'error: the option "--v" is ambiguous\n   = it could be --variables or --version\n'),
  );
  assert.deepEqual(
    await envsubst(["$A", "$B"]),
    failed(1, "error: too many arguments\n   = quote SHELL-FORMAT as one word: '$A $B'\n"),
  );
});

Deno.test("envsubst: the result does not depend on how reads cut the input", async () => {
  const piece = fc.constantFrom("$", "${", "}", "A", "B", "AAAAAAA", "1", " ");
  const read = fc.array(piece, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(fc.array(read, { maxLength: 12 }), fc.boolean(), async (reads, listed) => {
      const expected = reads.join("").replace(/\$\{([A-Z]\w*)\}|\$([A-Z]\w*)/g, (whole, braced, bare) => {
        return env[(braced ?? bare) as "A"] ?? (listed ? whole : "");
      });
      assert.deepEqual(await envsubst(listed ? ["$A$AB"] : [], reads), printed(expected));
    }),
    { seed: 9, numRuns: Number(Deno.args[0] ?? 1500) },
  );
});

Deno.test("envsubst: names and values longer than a chunk", async () => {
  const long = "N".repeat(200_000);
  const input = `$${long}.\${${long}}.\${${long}.$A`;
  assert.deepEqual(await envsubst([], input), printed(`..\${${long}.1`));
  assert.deepEqual(await envsubst(["$A"], input), printed(input.replace("$A", "1")));
  assert.deepEqual(
    await runTool(["envsubst"], { env: { [long]: long }, stdin: `<\${${long}}$${long}N>` }),
    printed(`<${long}>`),
  );
});

Deno.test("envsubst: what is decided is written before the next read", async () => {
  const events: string[] = [];
  function* stdin() {
    for (const text of ["a $A", "B b\n"]) yield (events.push("read"), text);
  }
  const writeStdout = (data: Uint8Array) => void (data.length && events.push(new TextDecoder().decode(data)));
  await runTool(["envsubst"], { env, stdin: stdin(), host: { writeStdout } });
  assert.deepEqual(events, ["read", "a ", "read", "$A\n b\n"]);
});
