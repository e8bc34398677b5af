import assert from "node:assert/strict";
import { existsSync } from "node:fs";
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

const INSTALLED = `node_modules/${MANIFEST.name}`;
const npm = { ignore: !hasProgram("npm") || !hasProgram("git") };

/** The URL of a new repository that holds the checkout as it is now, committed or not. */
async function gitUrl(project: Project): Promise<string> {
  const script = `mkdir "$1" && git -C "$0" ls-files -zco --exclude-standard |
    tar -C "$0" --null --ignore-failed-read -cT - | tar -C "$1" -x && cd "$1" &&
    git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm all`;
  await project.must("bash", "-c", script, ROOT, `${project.root}/origin`);
  return `git+file://${project.root}/origin`;
}

async function tarball(project: Project): Promise<string> {
  await project.must(...TASK, "pack", "--output", `${project.root}/inlay.tgz`);
  return `${project.root}/inlay.tgz`;
}

Deno.test("the tarball serves an empty project", npm, (t) => servesProject(t, tarball, ["--ignore-scripts"], []));
Deno.test("a git URL serves an empty project", npm, (t) => servesProject(t, gitUrl, [], ["--install-links"]));

async function servesProject(t, makeSource, localFlags, globalFlags) {
  using project = new Project();
  const source = await makeSource(project);
  project.write("package.json", '{"type": "module"}');
  await project.must("npm", "install", "--engine-strict", ...localFlags, source);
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
    await t.step(`the command on ${name}`, () => project.isInlay(...runtime, "node_modules/.bin/inlay"));
  }

  await t.step("it brings no other package, and the licences of those that it holds", () => {
    assert.deepEqual(Object.keys(JSON.parse(project.read("package-lock.json")).packages), ["", INSTALLED]);
    assert.match(project.read(`${INSTALLED}/dist/npm/LICENSES.txt`), /^======== js-yaml@/m);
  });

  await t.step("its README's links lead somewhere", () => {
    const links = project.read(`${INSTALLED}/README.md`).match(/(?<=\]\()(?!\w+:)[^#)]+/g);
    assert.deepEqual(links.filter((link) => !existsSync(project.at(`${INSTALLED}/${link}`))), []);
  });

  await t.step("`npm install -g` gives a command that needs only Node", async () => {
    const [installed, node] = [`${project.root}/installed`, await project.must("node", "-p", "process.execPath")];
    // The install above has left Deno in npm's cache, where a new user does not have it.
    const emptyCache = ["--cache", `${project.root}/npm-cache`];
    await project.must("npm", "install", "-g", "--prefix", installed, ...emptyCache, ...globalFlags, source);
    Deno.symlinkSync(node.trim(), `${installed}/bin/node`);
    Deno.symlinkSync("inlay", `${installed}/bin/envsubst`);
    const alone = ["env", `PATH=${installed}/bin`];
    await project.isInlay(...alone, "inlay");
    assert.deepEqual(await project.run([...alone, "A=1", "envsubst"], { stdin: "$A" }), printed("1"));
    project.write("p.mjs", "export const globals = { a: await 2 };");
    assert.deepEqual(await project.run([...alone, "inlay", "--plugin", "p.mjs", "-t", "{{ a }}"]), printed("2"));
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
}
