import assert from "node:assert/strict";
import { join } from "node:path";
import { failed, hasProgram, printed, ROOT, Scratch } from "../support/command.ts";
import { DENO, Project, TASK } from "./support.ts";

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

Deno.test("inlay.js runs from a URL with one request and no packages", async () => {
  using project = new Project();
  await project.must(...TASK, "bundle", "--output", `${project.root}/inlay.js`);
  const requests = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    requests.push(new URL(url).pathname);
    return new Response(Deno.readTextFileSync(`${project.root}/inlay.js`));
  });
  project.emptyCache();
  const command = [DENO, "run", "-q", "-R", "--no-npm", `http://127.0.0.1:${server.addr.port}/inlay.js`];
  await project.isInlay(...command);
  project.write("p.ts", "export const globals = { a: 1 as number };");
  assert.deepEqual(await project.try(...command, "--plugin", "p.ts", "-t", "{{ a }}"), printed("1"));
  assert.deepEqual(await project.try(...command, "--timeout", "60", "-t", "{{ 1 }}"), printed("1"));
  // A module that is named in an import would be loaded at every start.
  assert.doesNotMatch(project.read("../inlay.js"), /(from ?|import ?\(?)"node:/);
  assert.deepEqual(requests, ["/inlay.js"]);
});

Deno.test("running the package's root says to add /cli, and a program that bundles it runs as usual", async () => {
  using project = new Project();
  assert.deepEqual(
    await project.try(DENO, "run", "-q", `${ROOT}mod.ts`, "app.j2"),
    failed(2, "error: this is inlay's library, not its command\n   = add /cli: deno run jsr:@inlay/inlay/cli\n"),
  );
  project.write("main.js", `import { render } from "${ROOT}mod.ts"; console.log(render("{{ 1 + 1 }}"));`);
  await project.must(DENO, "bundle", "-q", "-c", `${ROOT}deno.json`, "main.js", "-o", "mod.js");
  assert.deepEqual(await project.try(DENO, "run", "-q", "mod.js"), printed("2\n"));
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
  await project.must("sh", "-c", 'cp -R "$0"src "$0"*.ts "$0"deno.json "$0"deno.lock "$0"package.json ../clone', ROOT);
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
