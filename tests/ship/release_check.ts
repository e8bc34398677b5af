// The tasks that the release workflow is made of.
import assert from "node:assert/strict";
import { bundle } from "../../tools/build/steps.ts";
import { failed, hasProgram, printed } from "../support/command.ts";
import { DENO, MANIFEST, Project, TASK } from "./support.ts";

Deno.test("a tag must be the version", async () => {
  using project = new Project();
  const tag = `v${MANIFEST.version}`;
  assert.deepEqual(await project.try(...TASK, "check:tag", tag), printed(""));
  assert.deepEqual(
    await project.try(...TASK, "check:tag", `${tag}1`),
    failed(1, `the tag is "${tag}1", but deno.json asks for "${tag}"\n`),
  );
});

Deno.test("the Bun executable passes the release's trial, and another program fails it", async () => {
  using project = new Project();
  const inlay = project.at("inlay");
  await project.must(...TASK, "compile:bun", "--output", inlay);
  await project.isInlay(inlay);
  assert.deepEqual(await project.try(...TASK, "smoke", inlay), printed(`${inlay}: ok\n`));
  assert.equal((await project.try(...TASK, "smoke", DENO)).code, 1);
});

// Deno's runtime for executables is not on npm. Deno itself stands in for it, which builds but does not run.
Deno.test("`deno compile` embeds the bundle", { ignore: Deno.build.os !== "linux" }, async () => {
  using project = new Project({ DENORT_BIN: DENO });
  await project.must(...TASK, "compile", "--target", Deno.build.target, "--output", project.at("inlay"));
  await project.must("grep", "-qF", "reading the template from the terminal", "inlay");
});

Deno.test("the bundle that `deno compile` embeds is the whole command", async () => {
  using project = new Project();
  await project.isInlay(DENO, "run", "-R", "--no-npm", "--no-remote", `${bundle()}/cli.js`);
});

Deno.test("the full executable for musl asks for musl's loader", { ignore: Deno.build.os !== "linux" }, async () => {
  using project = new Project();
  await project.must(...TASK, "compile:bun", "--libc", "musl", "--output", project.at("inlay"));
  await project.must("sh", "-c", "head -c 4096 inlay | grep -aq /lib/ld-musl-");
});

Deno.test(
  "the licences name what is embedded, and no test's package",
  { ignore: !hasProgram("musl-gcc") },
  async () => {
    using project = new Project();
    await project.must(...TASK, "licences", "--output", project.at("LICENSES.txt"));
    const names = project.read("LICENSES.txt").match(/(?<=^======== )@?[^@, \n]+/gm);
    const wanted = ["inlay", "js-yaml", "@leichtgewicht/ip-codec", "core-js-pure", "QuickJS-ng", "musl", "Bun"];
    assert.deepEqual([...wanted, "fast-check"].filter((name) => names.includes(name)), wanted);
  },
);
