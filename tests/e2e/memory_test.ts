// With a small heap, what would abort the runtime must be an ordinary error.
import assert from "node:assert/strict";
import { EXECUTABLE, printed, Scratch } from "../support/command.ts";

const capped = (megabytes) => ({ env: { DENO_V8_FLAGS: `--max-old-space-size=${megabytes}` } });
const onDeno = { ignore: EXECUTABLE !== undefined };
const REFUSED = /^error: the run needs more memory than the runtime's limit of \d+ MiB allows\n/;

Deno.test("a run that would fill the heap is refused", onDeno, async () => {
  using scratch = new Scratch({
    "dicts.json": `{"a": [${"{},".repeat(7_000_000)}0]}`,
    "list.yaml": `a: &a\n${"- 1\n".repeat(2_000_000)}`,
    "list.toml": `a = [${"1,".repeat(3_000_000)}]`,
  });
  const forever = (body) => `{% set ns = namespace(v=1) %}{% for i in range(10 ** 7) %}${body}{% endfor %}`;
  for (
    const args of [
      ["{% macro m(n) %}{{ m(n - 1) ~ m(n - 1) if n else 'x' * 999 }}{% endmacro %}{{ m(60) }}"],
      [forever("{% set ns.v = [ns.v, i, i] %}")],
      [forever("{% set ns.v = (ns.v ~ ns.v ~ '語') | lower %}")],
      ["{{ range(10 ** 7) | map('string') | list }}"],
      ...["dicts.json", "list.yaml", "list.toml"].map((name) => ["ok", name]),
    ]
  ) {
    const { code, stdout, stderr } = await scratch.inlay(["-t", ...args], capped(320));
    assert.deepEqual([code, stdout], [1, ""], `${args}: ${stderr}`);
    assert.match(stderr, REFUSED);
  }
});

Deno.test("an output may be larger than the heap", onDeno, async () => {
  using scratch = new Scratch();
  const template = "{% for i in range(200_000) %}{{ 'x' * 1023 }}\n{% endfor %}";
  assert.deepEqual(await scratch.inlay(["-t", template, "-o", "out"], capped(128)), printed(""));
  assert.equal(Deno.statSync(scratch.at("out")).size, 200_000 * 1024);
});

Deno.test("a huge value used as a name is cut short in its report", async () => {
  using scratch = new Scratch();
  const { stderr } = await scratch.inlay(["-t", "{{ env('X' * 10 ** 6) }}"]);
  const shown = `the environment variable "${"X".repeat(174)}…${"X".repeat(188)}" is not set`;
  assert.equal(stderr.split("\n")[0], `error: ${shown}`);
});
