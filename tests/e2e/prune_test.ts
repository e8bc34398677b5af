import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { works } from "../host/support.ts";
import { failed, hasProgram, printed, Scratch } from "../support/command.ts";

const LIST = ".inlay-outputs";
// Root without its capabilities is bound by permissions as any user is.
const asUser = Deno.uid() === 0 ? "setpriv --bounding-set=-all --inh-caps=-all" : "";
const isBound = works(`${asUser} true`);
const HEADING = "# inlay outputs, version 1, of - as {{ n }}\n";
const line = (name: string, text = "x") => `${createHash("sha256").update(text).digest("hex")}  ${name}\n`;
/** Writes "x" to each of `names` in `out`. */
const run = (scratch: Scratch, names: string[], ...more: string[]) =>
  scratch.inlay(["-t", "x", "--for", `n in ${JSON.stringify(names)}`, "-o", "out/{{ n }}", "--prune", ...more]);
const tree = async (scratch: Scratch) =>
  (await scratch.shell("cd out; find . ! -name . | LC_ALL=C sort | cut -c3- | xargs")).stdout.trim();

Deno.test("--prune removes earlier outputs and the folders that this empties, and nothing else", async () => {
  using scratch = new Scratch({ "out/mine": "x", "out/kept/mine": "x" });
  Deno.mkdirSync(scratch.at("out/empty"));
  assert.deepEqual(await run(scratch, ["b", "d/e/f", "a", "kept/g", "gone"]), printed(""));
  Deno.removeSync(scratch.at("out/gone"));
  assert.deepEqual(await run(scratch, ["z", "a"]), printed(""));
  assert.equal(await tree(scratch), `${LIST} a empty kept kept/mine mine z`);
  assert.equal(scratch.read(`out/${LIST}`), HEADING + line("a") + line("z"));
});

Deno.test("--prune follows a folder's templates, down to none", async () => {
  using scratch = new Scratch({
    "in/a.j2": "{% if on %}a{% endif %}",
    "in/sub/copy": "c",
    [`in/${LIST}`]: "not copied",
  });
  const args = ["in", "-o", "out", "--prune", "--skip-empty"];
  assert.deepEqual(await scratch.inlay([...args, "-Don:=true"]), printed(""));
  assert.deepEqual(
    await scratch.inlay([...args, "-Don:=false", "--check"]),
    failed(3, "inlay: out/a is no longer made\n"),
  );
  assert.deepEqual(await scratch.inlay([...args, "-Don:=false"]), printed(""));
  assert.equal(await tree(scratch), `${LIST} sub sub/copy`);
  assert.deepEqual(await scratch.shell("rm -r in/*; inlay in -o out --prune -q"), printed(""));
  assert.equal(await tree(scratch), LIST);
});

Deno.test("--prune keeps an edited file, and warns until it is deleted", async () => {
  using scratch = new Scratch();
  await run(scratch, ["a", "b", "c"]);
  scratch.write("out/b", "y");
  const warning = 'warning: "out/b" is no longer made, but stays, as it has been edited [-Wnot-pruned]\n' +
    `   = delete it; or, to keep it, delete its line in "out/${LIST}"\n`;
  assert.equal((await run(scratch, ["a"], "-Werror")).code, 1);
  assert.equal(await tree(scratch), `${LIST} a b c`);
  assert.deepEqual(await run(scratch, ["a"]), failed(0, warning));
  assert.deepEqual(await run(scratch, ["a"], "--check"), failed(3, `${warning}inlay: out/b is no longer made\n`));
  assert.equal(await tree(scratch), `${LIST} a b`);
  Deno.removeSync(scratch.at("out/b"));
  assert.deepEqual(await run(scratch, ["a"], "--check"), printed(""));
});

Deno.test("--prune removes nothing outside the folder, or in use, whatever the list says", async () => {
  using scratch = new Scratch({
    "secret": "x",
    "away/f": "x",
    "out/.git/HEAD": "x",
    "out/real/a": "x",
    "out/d.json": "{}",
  });
  await scratch.shell("cd out; ln -s ../away link; ln -s ../secret file-link; ln -s real alias; ln -s .git git");
  const outside = [
    "../secret",
    scratch.at("secret"),
    "real/../../secret",
    "link/f",
    ".git/HEAD",
    "git/HEAD",
    "./real/a",
    "a\0",
    LIST,
  ];
  const others = ["file-link", "alias/a", "real"].map((name) => line(name)).join("") + line("d.json", "{}");
  scratch.write(`out/${LIST}`, HEADING + outside.map((name) => line(name)).join("") + others);
  const before = scratch.list();
  const { code, stderr } = await run(scratch, ["real/a"], "out/d.json");
  assert.deepEqual([code, scratch.list()], [0, before]);
  assert.deepEqual(stderr.match(/(?<=^warning: ).*(?= \[)/gm), [
    ...outside.map((name) => `"out/${LIST}" names ${JSON.stringify(name)}, which is no place for an output`),
    '"out/file-link" is no longer made, but stays, as it is not a regular file',
  ]);
  assert.equal((await run(scratch, ["real/a"], "--diff")).stdout, "");
});

Deno.test("--prune refuses a list that it cannot trust, and changes nothing", async () => {
  using scratch = new Scratch({ "out/a": "x", "other": "text" });
  const firstLines = async (names = ["b"]) => (await run(scratch, names)).stderr.split("\n", 2).join("\n");
  for (
    const [text, problem, at] of [
      [line("a"), "its heading is missing", 1],
      ["", "its heading is missing", 1],
      [`# inlay outputs, version 2\n${line("a")}`, "it is of version 2", 1],
      [`${HEADING}${line("a")}<<<<<<< HEAD\n`, "expected a digest and a name", 3],
    ]
  ) {
    scratch.write(`out/${LIST}`, text);
    assert.equal(await firstLines(), `error: cannot read the list of outputs: ${problem}\n  --> out/${LIST}:${at}:1`);
  }
  await scratch.shell(`ln -sf ../other out/${LIST}`);
  assert.match(await firstLines(), /^error: "out\/.inlay-outputs" is not a regular file/);
  Deno.removeSync(scratch.at(`out/${LIST}`));
  assert.equal(
    await firstLines([`s/${LIST}`]),
    `error: the output "out/s/${LIST}" has the name of the list that --prune keeps\n`,
  );
  assert.deepEqual(scratch.list(), ["other", "out/a"]);
});

Deno.test("--prune lets a file become a folder and a folder a file, and a failed run removes nothing", async () => {
  using scratch = new Scratch();
  await run(scratch, ["a", "b/c/d", "e"]);
  Deno.chmodSync(scratch.at("out/b"), 0o750);
  const [before, list] = [await tree(scratch), scratch.read(`out/${LIST}`)];
  for (
    const [names, ...more] of [[["a/x", "b"], "--validate-with", "false %s"], [["a/x", "../y"]], [[
      "a/x",
      "b",
      "n".repeat(300),
    ]]]
  ) {
    assert.equal((await run(scratch, names, ...more)).code, 1);
    assert.deepEqual([await tree(scratch), scratch.read(`out/${LIST}`), scratch.mode("out/b")], [before, list, 0o750]);
  }
  assert.deepEqual(
    await run(scratch, ["a/x", "b"], "--check"),
    failed(
      3,
      ["a/x is missing", "b is out of date", "a is no longer made", "b/c/d is no longer made", "e is no longer made"]
        .map((text) => `inlay: out/${text}\n`).join(""),
    ),
  );
  assert.deepEqual(await run(scratch, ["a/x", "b"]), printed(""));
  assert.equal(await tree(scratch), `${LIST} a a/x b`);
});

Deno.test("--prune keeps a file that is edited while the validator runs", async () => {
  using scratch = new Scratch();
  await run(scratch, ["a", "b"]);
  assert.deepEqual(await run(scratch, ["a"], "--validate-with", "sh -c 'printf y > out/b' %s"), printed(""));
  assert.equal(scratch.read("out/b"), "y");
});

Deno.test("--diff shows a leftover's removal, which patch applies", { ignore: !hasProgram("patch") }, async () => {
  using scratch = new Scratch();
  await run(scratch, ["a", "b c"]);
  const diff = "--- out/b c\t\n+++ /dev/null\n@@ -1 +0,0 @@\n-x\n\\ No newline at end of file\n";
  assert.deepEqual(await run(scratch, ["a"], "--diff"), printed(diff));
  assert.deepEqual(await scratch.run(["patch", "-sp0"], { stdin: diff }), printed(""));
  assert.deepEqual(await run(scratch, ["a"], "--check"), printed(""));
});

Deno.test("the list takes any name, is as private as the outputs, and is no target of the depfile", async () => {
  using scratch = new Scratch({ "in/a\nb\\n.j2": "x", "in/c.j2": "x" });
  assert.deepEqual(await scratch.inlay(["in", "-o", "out", "--prune", "--mode", "500"]), printed(""));
  assert.equal(
    scratch.read(`out/${LIST}`),
    `# inlay outputs, version 1, of ../in\n\\${line("a\\nb\\\\n")}${line("c")}`,
  );
  assert.equal(scratch.mode(`out/${LIST}`), 0o600);
  assert.deepEqual(await scratch.inlay(["in", "-o", "out", "--prune", "--exclude", "a*", "-MD"]), printed(""));
  assert.deepEqual([scratch.list("out"), scratch.read("out.d").split(":")[0]], [[LIST, "c"], "out/c"]);
});

Deno.test("--prune keeps its list in the last folder of -o that holds no tag", async () => {
  using scratch = new Scratch({ "in/f.j2": "x" });
  for (const items of ["[1, 2]", "[1]"]) {
    assert.deepEqual(
      await scratch.inlay(["in", "--for", `n in ${items}`, "-o", "env-{{ n }}/", "--prune"]),
      printed(""),
    );
  }
  assert.deepEqual([scratch.list(), existsSync(scratch.at("env-2"))], [[LIST, "env-1/f", "in/f.j2"], false]);
  assert.deepEqual(
    await scratch.inlay(["in/f.j2", "-o", "out", "--prune"]),
    failed(
      2,
      "error: --prune needs a run that makes many files\n   = render a folder, or use --for with a tag in -o\n",
    ),
  );
});

Deno.test(
  "a leftover that cannot be removed fails the run before any output changes",
  { ignore: !isBound },
  async () => {
    using scratch = new Scratch();
    await run(scratch, ["a", "shut/b"]);
    const command = `inlay -t y --for 'n in ["c"]' -o 'out/{{ n }}' --prune`;
    assert.deepEqual(
      await scratch.shell(`chmod 555 out/shut; ${asUser} ${command}; status=$?; chmod 755 out/shut; exit $status`),
      failed(1, 'error: cannot remove "out/shut/b": permission denied\n'),
    );
    assert.equal(await tree(scratch), `${LIST} a shut shut/b`);
  },
);
