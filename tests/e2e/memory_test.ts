// With a small heap, what would abort the runtime must be an ordinary error.
import assert from "node:assert/strict";
import { EXECUTABLE, printed, Scratch } from "../support/command.ts";

const capped = (megabytes) => ({ env: { DENO_V8_FLAGS: `--max-old-space-size=${megabytes}` } });
const onDeno = { ignore: EXECUTABLE !== undefined };
const REFUSED = /^error: the run needs more memory than the runtime's limit of \d+ MiB allows\n/;

Deno.test("a run that would fill the heap is refused", onDeno, async () => {
  using scratch = new Scratch({
    "dicts.json": `{"a": [${"{},".repeat(7_000_000)}0]}`,
    "list.yaml": `a: &a\n${"- 1\n".repeat(3_000_000)}`,
    "list.toml": `a = [${"1,".repeat(7_000_000)}]`,
  });
  const forever = (body) => `{% set ns = namespace(v=1) %}{% for i in range(10 ** 7) %}${body}{% endfor %}`;
  for (
    const args of [
      ["{% macro m(n) %}{{ m(n - 1) ~ m(n - 1) if n else 'x' * 999 }}{% endmacro %}{{ m(60) }}"],
      [forever("{% set ns.v = [ns.v, i, i] %}")],
      [`{% set d = {} %}${forever("{% do d.setdefault(i, [i, i, i, i, i, i]) %}")}`],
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

Deno.test("garbage, and commas in text, are not taken for memory that is needed", onDeno, async () => {
  using scratch = new Scratch({
    "csv.yaml": `a: &a 1\ncsv: |\n${"  1,2,3,4,5,6,7,8,9,10\n".repeat(300_000)}`,
    "text.toml": `text = "${"1,".repeat(7_000_000)}"`,
  });
  const keep =
    "{% set kept = [] %}{% for i in range(4) %}{% do kept.append(('a' * 50_000_000 ~ i) | upper) %}{% endfor %}";
  const waste = "{% for i in range(15) %}{% do ('b' * 20_000_000 ~ i) | upper %}{% endfor %}";
  assert.deepEqual(await scratch.inlay(["-t", `${keep}${waste}{{ kept | length }}`], capped(320)), printed("4"));
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ csv | length }} {{ text | length }}", "csv.yaml", "text.toml"], capped(320)),
    printed("6300000 14000000"),
  );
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
