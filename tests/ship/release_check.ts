// The tasks that the release workflow is made of.
import assert from "node:assert/strict";
import { bundle } from "../../tools/build/steps.ts";
import { failed, printed, ROOT } from "../support/command.ts";
import { DENO, MANIFEST, Project } from "./support.ts";

const TASK = [DENO, "task", "-q", "-c", `${ROOT}deno.json`];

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
