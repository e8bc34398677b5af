import assert from "node:assert/strict";
import { join } from "node:path";
import { failed, hasProgram, printed, ROOT, Scratch } from "../support/command.ts";
import { DENO, Project } from "./support.ts";

Deno.test("it runs from a URL with no config file and only -R", async () => {
  // As a git host serves raw files: plain text, whatever they hold.
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    return Deno.readTextFile(join(ROOT, new URL(url).pathname))
      .then((text) => new Response(text), () => new Response(null, { status: 404 }));
  });
  using project = new Project();
  project.emptyCache();
  const before = project.list();
  const command = [DENO, "run", "-q", "-R", `http://127.0.0.1:${server.addr.port}/cli.ts`];
  await project.isInlay(...command);
  assert.deepEqual(
    await project.try(...command, "-t", "a", "-o", "out"),
    failed(1, 'error: cannot write "out": run Deno with --allow-write\n'),
  );
  assert.deepEqual(project.list(), before);
});

Deno.test("after a first run, a clone needs no network", async () => {
  using scratch = new Scratch({ "a.toml": "a = 1", "b.yaml": "b: &b 2" });
  const env = { ...Deno.env.toObject(), DENO_DIR: scratch.home };
  assert.equal((await scratch.inlay(["-V"], { env })).code, 0);
  const offline = { env, permissions: ["-R", "--cached-only"] };
  assert.deepEqual(await scratch.inlay(["-t{{ a }}{{ b }}", "a.toml", "b.yaml"], offline), printed("12"));
});

Deno.test("`deno install -g` from a clone gives a command for any folder", { ignore: !hasProgram("git") }, async () => {
  using project = new Project();
  project.emptyCache();
  await project.must("git", "clone", "-q", ROOT, "../clone");
  // What is not yet committed is tested too.
  await project.must("sh", "-c", 'cp -R "$0"src "$0"*.ts "$0"deno.json "$0"deno.lock ../clone', ROOT);
  project.env.DENO_INSTALL_ROOT = join(project.root, "installed");
  await project.must("sh", "-c", 'cd ../clone && "$0" install -g -A -c deno.json -n inlay cli.ts', DENO);
  // The installed script finds Deno on the PATH.
  await project.must("ln", "-s", DENO, "../bin/deno");
  project.env.PATH = `${project.root}/installed/bin:${project.root}/bin:${Deno.env.get("PATH")}`;
  const inlay = join(project.root, "installed/bin/inlay");
  assert.deepEqual(await project.try(inlay, "-t", "{{ port }}", "prod.toml"), printed("5432"));

  // Another project's own settings must not get in the way, nor be added to.
  project.write("package.json", '{"dependencies": {}}');
  project.write("deno.json", '{"nodeModulesDir": "manual"}');
  const before = project.list();
  await project.isInlay(inlay);
  assert.deepEqual(project.list(), before);
});
