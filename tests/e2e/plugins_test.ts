import assert from "node:assert/strict";
import { consul, serve } from "../sources/servers.ts";
import { commandLine, failed, fullTest, printed, Scratch, until } from "../support/command.ts";

fullTest("plug-ins see and return ordinary JavaScript values", async () => {
  using scratch = new Scratch({
    "help.ts": "export const twice = (n: number): number => n * 2;",
    "a.ts": `import { twice } from "./help.ts";
      export const filters = { twice, seen: (...args: unknown[]) => JSON.stringify(args), upper: () => "first" };
      export const tests = { big: (n: number) => n > 2 };
      export const globals = { made: () => ({ list: [1.5, null], big: 2n ** 70n }), who: "global", site: "global" };`,
    "b.mjs": 'export const filters = { upper: () => "second" };',
  });
  const template =
    "{{ 2.0 | twice }} {{ {'a': (1, none)} | seen('x' | safe, k=1) }} {{ [1, 3] | select('big') | list }} " +
    "{{ made() }} {{ who }} {{ site }} {{ 'a' | upper }}";
  assert.deepEqual(
    await scratch.inlay(["-t", template, "--plugin", "a.ts", "--plugin", "b.mjs", "-Dwho=data"]),
    printed(
      `4 [{"a":[1,null]},"x",{"k":1}] [3] {'list': [1.5, None], 'big': 1180591620717411303424} data global second`,
    ),
  );
});

Deno.test("data() sees the tree, and its layer ranks above files and below -D", async () => {
  using scratch = new Scratch({
    "d.json": '{"a": {"x": 1, "y": 1, "z": 1}}',
    "note": "n",
    "t.j2": "{{ a }} {{ about }} {{ next }}",
    "p.js": `export async function data(tree, run) {
      const about = [tree.a.z, tree.T, run.template, run.output, run.readFile("note")];
      tree.a.x = "changed in a copy";
      return { a: { y: 2, z: 2 }, about };
    }`,
    "q.js": "export const data = (tree) => ({ next: tree.a.y + 1 });",
  });
  const args = ["t.j2", "d.json", "--plugin", "p.js", "--plugin", "q.js", "-Da.z:=3", "--tags"];
  const env = { T: "yaml:[1]", UNUSED: "file:gone" };
  assert.deepEqual(await scratch.inlay([...args, "-o", "out", "-M", "out.d"], { env }), printed(""));
  assert.equal(scratch.read("out"), "{'x': 1, 'y': 2, 'z': 3} [3, [1], 't.j2', 'out', 'n'] 3");
  assert.deepEqual(scratch.read("out.d").match(/^\S+(?=:$)/gm), ["d.json", "p.js", "note", "q.js", "t.j2"]);
  assert.deepEqual(
    await scratch.inlay([...args, "--explain", "a.y"], { env }),
    printed("a.y = 2\n  loses   d.json  1\n  wins    p.js    2\n"),
  );
  assert.deepEqual(
    await scratch.inlay(["--plugin", "q.js", "-Da.y:=1", "--dump=yaml"]),
    printed("next: 2\na:\n  'y': 1\n"),
  );
});

Deno.test("a plug-in's function runs once for each call in the template", async () => {
  using scratch = new Scratch({
    "p.js":
      "let n = 0; export const globals = { next: () => ++n }; export const data = (tree) => ({ d: [tree.A, ++n] });",
    "part.j2": "{{ 'a' | b64encode }}",
  });
  const template = "{{ next() }} {{ '%d' % 1 }} {% include 'pa' ~ 'rt.j2' %} {{ A }}{{ B }} {{ next() }}";
  const env = { A: "yaml:a", B: "yaml:b" };
  assert.deepEqual(
    await scratch.inlay(["-t", template, "--plugin", "p.js", "--tags"], { env }),
    printed("2 1 YQ== ab 3"),
  );
});

fullTest("nor does it run again when the template has had to wait for a tag", async () => {
  using scratch = new Scratch({
    "p.js": "const all = []; export const filters = { add: (x) => (all.push(x), all), call: (macro) => macro() };",
    "in/a.j2":
      "{% macro m() %}{{ 0 | add }}{% endmacro %}{{ 1 | add }} {{ m | call }} {{ 1 | add }} {{ K }} {{ 1 | add }}",
    "in/b.j2": "{{ 1 | add | length }}",
  });
  await using server = await serve(consul({ k: "v" }));
  const env = { CONSUL_HTTP_ADDR: server.url, K: "consul:k" };
  assert.deepEqual(await scratch.inlay(["in", "-o", "out", "--plugin", "p.js", "--tags"], { env }), printed(""));
  assert.deepEqual([scratch.read("out/a"), scratch.read("out/b")], ["[1] [1, 0] [1, 0, 1] v [1, 0, 1, 1]", "5"]);
});

fullTest("data() can read a network tag", async () => {
  using scratch = new Scratch({ "p.js": 'export const data = async ({ K }) => ({ loud: K + "!" });' });
  await using server = await serve(consul({ k: "v" }));
  const env = { CONSUL_HTTP_ADDR: server.url, K: "consul:k" };
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ loud }} {{ K }}", "--plugin", "p.js", "--tags"], { env }),
    printed("v! v"),
  );
  // The key and the folder of that name, each once.
  assert.equal(server.seen.length, 2);
});

Deno.test("what a plug-in throws is an error at the template's position", async () => {
  using scratch = new Scratch({ "p.js": 'export const filters = { boom() { throw new RangeError("bad size"); } };' });
  assert.deepEqual(
    await scratch.inlay(["-t", "a\n{{ 1 | boom }}", "--plugin", "p.js"]),
    failed(
      1,
      'error: filter "boom" failed: bad size\n  --> <template>:2:8\n   |\n 2 | {{ 1 | boom }}\n   |        ^^^^\n',
    ),
  );
});

Deno.test("a module that is no plug-in gets an error that says why", async () => {
  using scratch = new Scratch({ "p.py": "" });
  const use = 'cannot use the plug-in "p.js":';
  for (
    const [text, message] of [
      [
        "export default {};",
        `${use} it exports none of filters, tests, globals and data\n   = write: export const filters = { ... };`,
      ],
      ["export const filters = [];", `${use} "filters" is not a plain object`],
      ["export const tests = { a: 1 };", `${use} test "a" is not a function`],
      ["export const data = {};", `${use} "data" is not a function`],
      ['export const data = () => Promise.reject("no");', 'data() of "p.js" failed: no'],
      [
        "export const data = () => [];",
        'data() of "p.js" returned a value of type list\n   = return an object, or nothing',
      ],
      ["export const data = () => new Promise(() => {});", 'data() of "p.js" failed: its promise can never settle'],
      ['throw new Error("at the top");', 'cannot load "p.js": at the top'],
    ]
  ) {
    scratch.write("p.js", text);
    assert.deepEqual(await scratch.inlay(["-t", "", "--plugin", "p.js"]), failed(1, `error: ${message}\n`));
  }
  assert.deepEqual(
    await scratch.inlay(["-t", "", "--plugin", "p.py"]),
    failed(
      1,
      'error: cannot load "p.py": inlay runs JavaScript and TypeScript, not Python\n' +
        '   = port it to a module such as: export const filters = { shout: (text) => text + "!" };\n',
    ),
  );
});

Deno.test("--watch loads a changed plug-in anew, also after a broken version", async () => {
  using scratch = new Scratch({ "p.js": "export const globals = { v: 1 };" });
  const child = scratch.spawn([...commandLine(), "-t", "{{ v }}", "--plugin", "p.js", "--watch", "-o", "out"]);
  let log = "";
  const logged = child.stderr.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (log += text) }),
  );
  const shows = (text: string) =>
    until(`the output is ${text}`, () => scratch.list().includes("out") && scratch.read("out") === text);
  try {
    await shows("1");
    scratch.write("p.js", "export const = ;");
    await until("the fault is reported", () => log.includes('error: cannot load "p.js": '));
    scratch.write("p.js", "export const globals = { v: 22 };");
    await shows("22");
  } finally {
    child.kill();
    await Promise.all([child.status, logged, child.stdin.close(), child.stdout.cancel()]);
  }
});

Deno.test("a loop that turns hot gives its text once, and calls a plug-in once a round", async () => {
  using scratch = new Scratch({ "p.js": "let n = 0; export const globals = { next: () => ++n };" });
  const loop = (body) => ["-t", `start {% for _ in 'x' * 9000 %}{{ ${body} }},{% endfor %}`];
  const counted = printed(`start ${Array.from({ length: 9000 }, (_, i) => `${i + 1},`).join("")}`);
  assert.deepEqual(await scratch.inlay(loop("loop.index")), counted);
  assert.deepEqual(await scratch.inlay([...loop("next()"), "--plugin", "p.js"]), counted);
});

Deno.test("--timeout stops a data file's template, whatever reads its value", async () => {
  using scratch = new Scratch({
    "v.yaml": 'a: {b: "{% for i in range(9999999) %}{% for j in range(9999999) %}{% endfor %}{% endfor %}"}',
    "reads.js": "export const data = (tree) => ({ c: tree.a.b });",
    "keeps.js":
      "let kept; export const data = (tree) => void (kept = tree); export const globals = { a2: () => kept.a };",
  });
  const cause =
    "rendering takes longer than the limit of 0.1 s\n   = look for a loop that never ends, or raise --timeout\n";
  for (
    const [args, start] of [
      [["--dump"], ""],
      [["--dump=yaml"], ""],
      [["--explain", "a.b"], ""],
      [["-t", "x", "--plugin", "reads.js"], 'data() of "reads.js" failed: '],
      [["-t", "{{ a2() }}", "--plugin", "keeps.js"], ""],
    ]
  ) {
    const outcome = await scratch.inlay(["-d", "v.yaml", "--expand", "--timeout", "0.1", ...args]);
    assert.deepEqual(outcome, failed(1, `error: ${start}${cause}`));
  }
});

Deno.test("a plug-in's syntax error gives its line", async () => {
  using scratch = new Scratch({ "p.js": "export const filters = {\n  shout: (text) => text.repeat(,\n};\n" });
  const { code, stderr } = await scratch.inlay(["-t", "", "--plugin", "p.js"]);
  // The words and the column are the runtime's.
  assert.deepEqual([code, /--> .*:/.exec(stderr)?.[0]], [1, "--> p.js:2:"]);
});
