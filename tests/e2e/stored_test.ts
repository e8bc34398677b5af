// What users stored with an earlier release still opens, whole. Each fixture was written by the release of its format.
import assert from "node:assert/strict";
import { printed, ROOT, Scratch } from "../support/command.ts";

const stored = (name: string) => Deno.readTextFileSync(`${ROOT}tests/fixtures/stored/${name}`);

Deno.test("an answer file of version 1 opens, and its text is neither a tag nor a template", async () => {
  using scratch = new Scratch({ "a.json": stored("answers_v1.json") });
  const template = "{{ big }} {{ list }} {{ ratio }} {{ tag }} {{ text }} {{ who }}";
  assert.deepEqual(
    await scratch.inlay(["-t", template, "--answers", "a.json", "--prompt", "missing", "--tags", "--expand"]),
    printed("12345678901234567890 [1.0, None, {'9': True, 'a': 2}] 1.0 file:secret {{ raw }} Zoë"),
  );
  assert.equal(scratch.read("a.json"), stored("answers_v1.json"));
});

Deno.test("a clinja store of version 1 opens, and is the same after a name came and went", async () => {
  using scratch = new Scratch({ "clinja/static.json": stored("clinja_v1.json") });
  const clinja = (...args: string[]) =>
    scratch.inlay(["as", "clinja", ...args], { env: { XDG_CONFIG_HOME: scratch.path } });
  assert.deepEqual(
    await clinja("list"),
    printed(
      "author: Zoë 😀\nbig: 12345678901234567890\nnested: {'k': {'9': 1, 'a': '{{ raw }}'}}\nratio: 1.0\n" +
        "tags: ['a', None, True]\nyear: 2030\n",
    ),
  );
  assert.deepEqual([await clinja("add", "extra", "1"), await clinja("remove", "extra")], [printed(""), printed("")]);
  assert.equal(scratch.read("clinja/static.json"), stored("clinja_v1.json"));
});

Deno.test("a list of outputs of version 1 opens, with either line end, and is written the same", async () => {
  const files = ["Zoë 😀.conf", "back\\slash", "sub/a.yaml"];
  for (const list of [stored("outputs_v1.txt"), stored("outputs_v1.txt").replaceAll("\n", "\r\n")]) {
    using scratch = new Scratch(
      Object.fromEntries(files.flatMap((name) => [[`in/${name}.j2`, name], [`out/${name}`, name]])),
    );
    scratch.write("out/.inlay-outputs", list);
    assert.deepEqual(await scratch.inlay(["in", "-o", "out", "--prune"]), printed(""));
    assert.equal(scratch.read("out/.inlay-outputs"), stored("outputs_v1.txt"));
    scratch.write("out/.inlay-outputs", list);
    assert.deepEqual(await scratch.inlay(["in", "-o", "out", "--prune", "--exclude", "**", "-q"]), printed(""));
    assert.deepEqual(scratch.list("out"), [".inlay-outputs"]);
  }
});
