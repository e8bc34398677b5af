// What the Jinja drop-ins do with real files, modules, programs and signals.
import assert from "node:assert/strict";
import { EXECUTABLE, failed, fullTest, hasProgram, printed, Scratch, until } from "../support/command.ts";

const linux = { ignore: Deno.build.os !== "linux" };

Deno.test("a link under a tool's name starts that tool", { ignore: !EXECUTABLE }, async () => {
  using scratch = new Scratch({ "t.j2": "{{ V }}\n" });
  for (const name of ["j2pp", "j2", "envtpl", "e2j2", "clinja"]) {
    Deno.symlinkSync(EXECUTABLE!, `${scratch.root}/bin/${name}`);
  }
  const script =
    "j2pp -DV=1 <t.j2; j2 t.j2; envtpl <t.j2; e2j2 2>/dev/null; cat t; clinja add V 3; clinja run --prompt never t.j2";
  assert.deepEqual(await scratch.shell(script, { env: { V: "2" } }), printed("12\n2\n2\n3"));
});

Deno.test("links named jinja2 and jinjanate start those tools", { ignore: !EXECUTABLE }, async () => {
  using scratch = new Scratch({ "t.j2": "{{ V }}\n" });
  for (const name of ["jinja2", "jinjanate"]) Deno.symlinkSync(EXECUTABLE!, `${scratch.root}/bin/${name}`);
  const script = "echo 'V: 1' | jinja2 t.j2; jinjanate t.j2 </dev/null";
  assert.deepEqual(await scratch.shell(script, { env: { V: "2" } }), printed("1\n2\n"));
});

fullTest("jinja2 finds a module by its path or by its name in Python", async () => {
  using scratch = new Scratch({
    "t": "{{ 1 | a }}{{ 1 | b }}{{ 1 | c }}{{ 1 | upper }}",
    "one.ts": 'export const a = () => "a";',
    "lib/two.js": 'export const filters = { b: () => "b" }, upper = () => "no";',
    "three.js": 'export const c = () => "c", upper = () => "no";',
  });
  const jinja2 = (args: string) => scratch.inlay(["as", "jinja2", "t", ...args.split(" ")]);
  assert.deepEqual(await jinja2("-F one.ts -F lib.two -F three.c"), printed("abc1"));
  assert.equal((await jinja2("-F three.d")).stderr, 'error: "three.js" exports no function or object called "d"\n');
});

Deno.test("envtpl deletes its template only after success, and never the result", async () => {
  using scratch = new Scratch({ "a.tpl": "a\n", "b.tpl": "{{ X }}", "c": "{{ 1 }}", "d/.tpl": "", "e.tpl": "" });
  Deno.symlinkSync("c", scratch.at("link"));
  Deno.chmodSync(scratch.at("a.tpl"), 0o755);
  const script = 'for args in a.tpl b.tpl "c -o link" d/.tpl "e.tpl -o no/e"; do inlay as envtpl $args; echo $?; done';
  assert.equal((await scratch.shell(script)).stdout, "0\n1\n0\n1\n1\n");
  assert.deepEqual(scratch.list(), ["a", "b.tpl", "c", "d/.tpl", "e.tpl", "link"]);
  assert.deepEqual([scratch.read("c"), scratch.mode("a") & 0o111], ["1", 0]);
});

fullTest("j2's modules and hooks", async () => {
  using scratch = new Scratch({
    "t":
      "% trans\n<{{ n }}>\n% endtrans\n{{ d }} {{ 1 | a }}{{ 1 | b }}{{ 1 | upper }}{{ g() }}{{ 1 is t }}{{ none }}{{ 1 if 0 }}\n",
    "d.yaml": "d: {f: 2.0, 80: x, '7': y}\n",
    "f.ts": 'export const a = () => "f", b = a, upper = a, text = "";',
    "g.js": "export default { t: (n) => n === 1 };",
    "c.ts": `
      export const alter_context = async (context: { n: number }) => void (context.n = 5);
      export const j2_environment_params = () => ({
        line_statement_prefix: "%", keep_trailing_newline: false, extensions: ["jinja2.ext.i18n"],
        finalize: (value: unknown) => value === null ? "" : value,
      });
      export function j2_environment(env) {
        Object.assign(env.globals, { g: () => "g", gettext: (text: string) => "!" + text });
      }
      export const extra_filters = () => ({ b: () => "c" });`,
    "bad.js": "export const j2_environment_params = () => ({ trim_block: true });",
  });
  const j2 = (args: string) => scratch.inlay(["as", "j2", "t", "d.yaml", ...args.split(" ")]);
  assert.deepEqual(
    await j2("--filters f.ts --filters g.js --tests g.js --customize c.ts"),
    printed("!<5>\n{'f': 2.0, 80: 'x', '7': 'y'} fcfgTrue"),
  );
  assert.deepEqual(
    await j2("--customize bad.js"),
    failed(
      1,
      'error: j2_environment_params() of "bad.js" failed: unknown option "trim_block"\n   = did you mean "trim_blocks"?\n',
    ),
  );
  assert.match((await j2("--filters f.py")).stderr, /not Python\n.*port it to a \.ts or \.js module/);
});

Deno.test("e2j2 searches through links, and runs its command", async () => {
  using scratch = new Scratch({ "in/a.j2": "a", "in/sub/b.j2": "b", "in/axj2": "", "real/c.j2": "c" });
  Deno.symlinkSync("..", scratch.at("in/sub/up"));
  Deno.symlinkSync("../real/c.j2", scratch.at("in/link.j2"));
  Deno.chmodSync(scratch.at("in/a.j2"), 0o4750);
  const { code, stdout, stderr } = await scratch.inlay(
    ["as", "e2j2", "-rP", "-R", "cat", "in/a", "in/sub/b", "real/c"],
    {
      env: { E2J2_SEARCHLIST: "gone,in" },
    },
  );
  assert.deepEqual([code, stdout, stderr.split("=> ").at(-1)], [0, "", "success\n\nOutput:\nabc"]);
  assert.deepEqual([stderr.match(/rendering/g)!.length, scratch.mode("in/a")], [3, 0o750]);
  assert.equal((await scratch.inlay(["as", "e2j2", "-s", "gone"])).code, 1);
});

Deno.test("e2j2's error file gives the template's line on every runtime", async () => {
  using scratch = new Scratch({ "t.j2": "\n".repeat(6) + "{{ X }}" });
  assert.equal((await scratch.inlay(["as", "e2j2"])).code, 1);
  assert.equal(scratch.read("t.err"), "failed with error: 'X' is undefined at line: 7");
});

Deno.test("e2j2 settles a clash by the order of the environment", linux, async () => {
  using scratch = new Scratch({ "t.j2": "{{ a }}{{ b }}{{ c }}{{ d }}" });
  const flat = 'J=json:config={"flatten": true}:{"a": 1, "b": 1, "c": 1, "d": 1}';
  const inlay = EXECUTABLE
    ? [EXECUTABLE]
    : [Deno.execPath(), "run", "-qA", new URL("../../cli.ts", import.meta.url).href];
  await scratch.run(["env", "d=0", "b=0", flat, "c=2", "a=2", ...inlay, "as", "e2j2"]);
  assert.equal(scratch.read("t"), "2121");
});

Deno.test("e2j2's watch outlives a failure, and writes only what passed its test", async () => {
  using scratch = new Scratch({ "t.j2": "{{ V.n }}", "v.json": '{"n": 1}' });
  const args = ["inlay", "as", "e2j2", "--watchlist", "V", "-R", "sh", "-c", "cat t >> log"];
  const child = scratch.spawn(args, { V: "jsonfile:v.json" });
  let stderr = "";
  const read = child.stderr.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (stderr += text) }),
  );
  try {
    await until("the first round ends", () => stderr.includes("log => skipped"));
    scratch.write("v.json", "{}");
    await until("the test fails", () => stderr.includes("t.err"));
    assert.deepEqual([scratch.list(), scratch.read("t")], [["t", "t.j2", "v.json"], "1"]);
    scratch.write("v.json", '{"n": 2}');
    await until("the command has run", () => stderr.includes("Output:"));
    assert.equal(scratch.read("log"), "2");
  } finally {
    child.kill("SIGINT");
    await Promise.all([read, child.stdin.close(), child.stdout.cancel()]);
  }
  assert.equal((await child.status).code, 0);
});

fullTest("clinja's dynamic source", linux, async () => {
  using scratch = new Scratch({
    "cfg/clinja/static.json": '{"a": 1, "b": 1}',
    "cfg/clinja/dynamic.py": "# only a comment\n",
    "cfg/clinja/beside": "here",
    "real/t": "{{ a }}{{ b }} {{ paths }}",
  });
  Deno.symlinkSync("real", scratch.at("link"));
  const clinja = (args: string) =>
    scratch.inlay(["as", "clinja", ...args.split(" ")], { env: { XDG_CONFIG_HOME: "cfg" } });
  assert.deepEqual(await clinja("test"), printed(""));
  scratch.write("cfg/clinja/dynamic.py", "DYNAMIC_VARS['b'] = 2\n");
  assert.match((await clinja("test")).stderr, /^Error: .*not Python\n.*port it to dynamic\.ts/);
  scratch.write(
    "cfg/clinja/dynamic.ts",
    `import { readFileSync } from "node:fs";
    export default async function ({ TEMPLATE, DESTINATION, RUN_CWD, STATIC_VARS, DYNAMIC_VARS }) {
      if (STATIC_VARS.a === 0) throw new Error("no a");
      DYNAMIC_VARS.paths = [TEMPLATE, DESTINATION, RUN_CWD].map((path?: string) => path && path.split("/work")[1]);
      DYNAMIC_VARS.b = readFileSync("beside", "utf8") + STATIC_VARS.a++;
    }`,
  );
  assert.deepEqual(await clinja("run --prompt never link/t link/out"), printed(""));
  assert.equal(scratch.read("real/out"), "1here1 ['/real/t', '/real/out', '']");
  assert.deepEqual(
    await clinja('test --run_cwd x --static_vars {"a":7}'),
    printed("b: here7\npaths: [None, None, '/x']\n"),
  );
  assert.deepEqual(
    await clinja('test --static_vars {"a":0}'),
    failed(1, 'Error: "cfg/clinja/dynamic.ts" failed: no a\n'),
  );
});

for (
  const [shell, script, expected] of [
    ["bash", 'source c; COMP_WORDS=(clinja rm al) COMP_CWORD=2; _clinja; echo "${COMPREPLY[@]}"', "alpha\n"],
    [
      "zsh",
      'compdef() {}; compadd() { echo "$@" }; source ./c; words=(clinja rm) CURRENT=3; _clinja',
      "-- alpha beta\n",
    ],
    ["fish", "source c; complete -C 'clinja rm al'; complete -C 'clinja li'", "alpha\nlist\n"],
  ]
) {
  Deno.test(`clinja completes stored names in ${shell}`, { ignore: !hasProgram(shell) }, async () => {
    using scratch = new Scratch();
    Deno.writeTextFileSync(`${scratch.root}/bin/clinja`, '#!/bin/sh\nexec inlay as clinja "$@"\n', { mode: 0o755 });
    await scratch.shell(`clinja add alpha 'a: b'; clinja add beta 2; clinja completion ${shell} > c`);
    assert.deepEqual(await scratch.run([shell, "-c", script]), printed(expected));
  });
}
