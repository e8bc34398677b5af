// Holds the source tree to its own rules.
import assert from "node:assert/strict";
import { posix } from "node:path";
import { render } from "../mod.ts";
import { ALL_BUILTINS } from "../src/builtins/all.ts";
import { generatedFiles, ROOT } from "../tools/generated.ts";

const read = (path: string) => Deno.readTextFileSync(new URL(path, ROOT));

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) => {
    return isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`];
  });
}

const codeOf = (path: string) => read(path).replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, "");

/** The modules that `path` names. With `eager`, only those that loading it loads. */
function importsOf(path: string, eager = false): string[] {
  const pattern = eager
    ? /^(?:import|export) (?!type )[^;]*?from "([^"]+)"/gm
    : /(?:^(?:import|export) [^;]*?from |import\()"([^"]+)"/gm;
  return [...codeOf(path).matchAll(pattern)].map(([, name]) =>
    name[0] === "." ? posix.join(posix.dirname(path), name) : name
  );
}

const folderOf = (path: string) => /^src\/(\w+)\//.exec(path)?.[1] ?? "leaf";

const BELOW_JOB = [
  "source_map",
  "value",
  "engine",
  "syntax",
  "data",
  "escape",
  "builtins",
  "go",
  "host",
  "sources",
  "setup",
  "schema",
  "lint",
];
const MAY_IMPORT: Record<string, string[]> = {
  leaf: [],
  text: [],
  warnings: [],
  zones: [],
  value: [],
  host: [],
  engine: ["value"],
  data: ["value"],
  escape: ["value", "engine", "data"],
  go: ["value", "engine", "data", "builtins"],
  syntax: ["value", "engine", "data", "go"],
  builtins: ["value", "engine", "data", "escape"],
  sources: ["value", "data", "host"],
  source_map: ["value", "engine"],
  setup: ["value", "engine", "syntax", "data", "escape", "builtins"],
  schema: ["value", "engine", "data", "setup"],
  lint: ["value", "engine", "data", "setup", "schema"],
  job: BELOW_JOB,
  ansible: [...BELOW_JOB, "job"],
  api: [...BELOW_JOB, "job", "ansible"],
  cli: [...BELOW_JOB, "job", "ansible"],
  compat: [...BELOW_JOB, "job", "cli"],
};

Deno.test("imports point one way", () => {
  const wrong = filesIn("src").flatMap((path) => {
    const allowed = ["leaf", "text", "warnings", "zones", folderOf(path), ...MAY_IMPORT[folderOf(path)]];
    return importsOf(path).filter((target) => !allowed.includes(folderOf(target))).map((target) =>
      `${path} -> ${target}`
    );
  });
  assert.deepEqual(wrong, []);
});

Deno.test("no imports form a circle, not even those of types", () => {
  const cleared = new Set();
  const visit = (path, trail) => {
    assert(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(" -> "));
    if (cleared.has(path) || !path.startsWith("src/")) return;
    for (const target of importsOf(path)) visit(target, [...trail, path]);
    cleared.add(path);
  };
  for (const path of filesIn("src").filter((name) => name.endsWith(".ts"))) visit(path, []);
});

Deno.test("the leaves and the value model are imported through their one module each", () => {
  for (const [front, isInside] of [["src/base.ts", /^src\/\w+\.ts$/], ["src/value/mod.ts", /^src\/value\//]]) {
    const members = importsOf(front);
    const around = filesIn("src").filter((path) =>
      !isInside.test(path) && importsOf(path).some((to) => members.includes(to))
    );
    assert.deepEqual(around, []);
  }
});

Deno.test("only the host touches the operating system", () => {
  const touching = filesIn("src").filter((path) =>
    /(?<![\w"'` ]\w* )\b(Deno|Bun|process)\.[a-z]\w+[.(]|"node:(?!buffer)/.test(codeOf(path))
  );
  assert.deepEqual([...new Set(touching.map(folderOf))], ["host"]);
});

Deno.test("starting the command loads no package, built-in, other syntax, source or drop-in", () => {
  const loaded = new Set(["cli.ts"]);
  for (const path of loaded) {
    if (/^(src\/|cli)/.test(path)) importsOf(path, true).forEach((target) => loaded.add(target));
  }
  assert(loaded.has("src/engine/engine.ts"));
  assert.deepEqual(
    [...loaded].filter((path) =>
      /^(npm|node):|^src\/(engine\/hot\/|builtins\/\w+\/|syntax\/(?!jinja)\w+\/|(go|compat|lint)\/)/.test(path)
    ),
    [],
  );
});

Deno.test("Go templates load no package until they name a function that needs one", () => {
  const loaded = new Set(["src/syntax/go/go.ts", "src/compat/gomplate/gomplate.ts"]);
  for (const path of loaded) if (path.startsWith("src/")) importsOf(path, true).forEach((target) => loaded.add(target));
  assert.deepEqual([...loaded].filter((path) => path.startsWith("npm:")), []);
});

Deno.test("the derived files are current: run `deno task generate`", async () => {
  for (const [path, text] of await generatedFiles()) assert.equal(read(path), text, path);
});

Deno.test("each built-in has one name of its own, and an example that is true", () => {
  const keys = ALL_BUILTINS.flatMap(({ kind, name, aliases = [] }) => [name, ...aliases].map((n) => `${kind}:${n}`));
  assert.deepEqual(keys.filter((key, i) => keys.indexOf(key) !== i), []);
  for (const { name, example: [template, expected] } of ALL_BUILTINS) assert.equal(render(template), expected, name);
});

Deno.test("npm packages are named with an exact version, since most ways to run inlay use no lock file", () => {
  const packages = filesIn("src").flatMap((path) => importsOf(path)).filter((name) => name.startsWith("npm:"));
  assert.deepEqual(packages.filter((name) => !/@\d+\.\d+\.\d+(\/|$)/.test(name)), []);
});
