import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { bunExecutable } from "../../tools/build/bun.ts";
import { hasProgram, printed, ROOT } from "../support/command.ts";
import { DENO, MANIFEST, Project, TASK } from "./support.ts";

const entries = Object.entries<string>(MANIFEST.exports);

Deno.test("the JSR package holds the source, its manifest, README and licence, and nothing else", async () => {
  using project = new Project();
  const { code, stderr } = await project.try(DENO, "publish", "--dry-run", "--allow-dirty", "-c", `${ROOT}deno.json`);
  assert.equal(code, 0, stderr);
  const files = [...stderr.matchAll(/^ +(file:\S+) \(/gm)].map(([, url]) => fileURLToPath(url).slice(ROOT.length));
  assert.deepEqual(
    files.filter((path) => !/^src\/.*\.ts$/.test(path)).sort(),
    ["LICENSE", "README.md", "deno.json", ...entries.map(([, path]) => path.slice(2))].sort(),
  );
});

Deno.test("the tarball serves an empty project", { ignore: !hasProgram("npm") }, async (t) => {
  using project = new Project();
  await project.must(...TASK, "pack", "--output", project.at("inlay.tgz"));
  project.write("package.json", '{"type": "module"}');
  await project.must("npm", "install", "--ignore-scripts", "./inlay.tgz");
  await project.must("cp", "-R", `${ROOT}examples/library`, ".");

  const libraries = entries.filter(([name]) => name !== "./cli");
  const exported = await Promise.all(libraries.map(async ([, path]) => Object.keys(await import(ROOT + path))));
  const imports = libraries.map(([name]) => `Object.keys(await import("${MANIFEST.name}${name.slice(1)}")).sort()`);
  project.write("exports.js", `console.log(JSON.stringify([${imports}]));`);
  const hosts = await project.must(DENO, "run", "-R", `${ROOT}examples/library/hosts.mjs`, "user=deploy");

  const runtimes = { Node: ["node"], Bun: [bunExecutable()], Deno: [DENO, "run", "-q", "-R"] };
  for (const [name, runtime] of Object.entries(runtimes)) {
    await t.step(`the library on ${name}`, async () => {
      assert.deepEqual(await project.try(...runtime, "exports.js"), printed(`${JSON.stringify(exported)}\n`));
      assert.deepEqual(await project.try(...runtime, "library/hosts.mjs", "user=deploy"), printed(hosts));
    });
    await t.step(`the command on ${name}`, () => project.isInlay(...runtime, `node_modules/${MANIFEST.name}/cli.js`));
  }

  await t.step("its dependencies are exact", () => {
    const { dependencies } = JSON.parse(project.read(`node_modules/${MANIFEST.name}/package.json`));
    assert.deepEqual(Object.values(dependencies).filter((version) => !/^\d+\.\d+\.\d+$/.test(version)), []);
  });

  await t.step("`npm install -g` gives a command that needs only Node", async () => {
    const [installed, node] = [`${project.root}/installed`, await project.must("node", "-p", "process.execPath")];
    await project.must("npm", "install", "-g", "--prefix", installed, "./inlay.tgz");
    Deno.symlinkSync(node.trim(), `${installed}/bin/node`);
    Deno.symlinkSync("inlay", `${installed}/bin/envsubst`);
    const alone = ["env", `PATH=${installed}/bin`];
    await project.isInlay(...alone, "inlay");
    assert.deepEqual(await project.run([...alone, "A=1", "envsubst"], { stdin: "$A" }), printed("1"));
  });

  await t.step("its types", async () => {
    project.write(
      "typed.ts",
      `import { type Options, render } from "${MANIFEST.name}";
      const options: Options = { trimBlocks: true };
      // @ts-expect-error: a render gives text
      export const wrong: number = render("", {}, options);`,
    );
    await project.must(DENO, "check", "typed.ts");
  });
});
