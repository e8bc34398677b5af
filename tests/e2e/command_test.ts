import assert from "node:assert/strict";
import { EXECUTABLE, failed, printed, ROOT, Scratch } from "../support/command.ts";

const report = (...lines: string[]) => `${lines.join("\n")}\n`;

Deno.test("layers rank as environment, files in order, then flags", async () => {
  using scratch = new Scratch({
    "t.j2": "{{ A }} {{ B }} {{ db }} {{ rows }} {{ GONE is defined }}\n",
    "a.yaml": "B: file\ndb: {host: a, port: 1, tls: true}\n",
    "b.TOML": "[db]\nport = 2.0\n",
    "rows": "[1]",
  });
  const env = { A: "env", B: "env", GONE: "1" };
  const args = [
    "t.j2",
    "a.yaml",
    "b.TOML",
    "-d",
    "rows=rows",
    "-fjson",
    "-Ddb.host=flag",
    "-Udb.tls",
    "-UGONE",
    "-Drows[]:=2",
  ];
  const rest = "{'host': 'flag', 'port': 2.0} [1, 2] False\n";
  assert.deepEqual(await scratch.inlay(args, { env }), printed(`env file ${rest}`));
  assert.deepEqual(await scratch.inlay([...args, "--env-override"], { env }), printed(`env env ${rest}`));
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ A is defined }} {{ env('A', '-') }}", "--no-env"], { env }),
    printed("False -"),
  );
});

Deno.test("stdin and pipes serve as template or data", async () => {
  using scratch = new Scratch({ part: "p" });
  assert.deepEqual(await scratch.inlay(["-Da"], { stdin: "{{ a }}{% include 'part' %}" }), printed("1p"));
  assert.deepEqual(await scratch.inlay(["-t{{ a }}", "-", "-f", "ini"], { stdin: "a = 1" }), printed("1"));
  // Deno opens /dev/fd only for a program that may do anything.
  const script = `exec "$@" <(echo '{{ a }}{% include "part" %}') <(echo 'a: 2') -f yaml`;
  const command = EXECUTABLE ? [EXECUTABLE] : [Deno.execPath(), "run", "-A", `${ROOT}cli.ts`];
  assert.deepEqual(await scratch.run(["bash", "-c", script, "bash", ...command]), printed("2p\n"));
});

Deno.test("includes are sought in the template's folder, then -I, then beside their includer", async () => {
  using scratch = new Scratch({
    "t/main.j2": "{% include 'a' %} {% include 'b' %} {% include 'sub/c' %} {{ read_file('../top') }}",
    "t/a": "own",
    "one/a": "x",
    "one/b": "one",
    "two/b": "x",
    "two/sub/c": "{% include 'b' %}+{% include 'd' %}+{{ read_file('d') }}",
    "two/sub/b": "x",
    "two/sub/d": "{{ 1 }}",
    "top": "top",
  });
  assert.deepEqual(await scratch.inlay(["t/main.j2", "-Ione", "-Itwo"]), printed("own one one+1+{{ 1 }} top"));
});

Deno.test("a template cannot read outside its folders, by path or by link", async () => {
  using scratch = new Scratch({ "../home/key": "hunter2" });
  Deno.symlinkSync("../home/key", scratch.at("link"));
  const refusal = async (name: string) => {
    const { code, stdout, stderr } = await scratch.inlay(["-t", `{% include '${name}' ignore missing %}`]);
    assert.deepEqual([code, stdout], [1, ""]);
    return stderr.split("\n")[0];
  };
  const outside = "outside the folders that templates may read";
  assert.equal(await refusal("../home/key"), `error: "../home/key" is ${outside}`);
  assert.equal(await refusal("../home/none"), `error: "../home/none" is ${outside}`);
  assert.equal(await refusal("link"), `error: "link" is a link that leads ${outside}`);
  assert.deepEqual(await scratch.inlay(["-t", "{% include 'link' %}", "-I../home"]), printed("hunter2"));
});

Deno.test("a failure writes nothing and says what to fix", async () => {
  using scratch = new Scratch({
    "t.j2": "ok\n{% include 'heder.j2' %}",
    "header.j2": "",
    "out": "old",
    "d.json": '{\n"pw": hunter2}',
    "l.yaml": "- 1",
  });
  assert.deepEqual(
    await scratch.inlay(["t.j2", "-o", "out"]),
    failed(
      1,
      report(
        'error: cannot find "heder.j2"',
        "  --> t.j2:2:12",
        "   |",
        " 2 | {% include 'heder.j2' %}",
        "   |            ^^^^^^^^^^",
        '   = did you mean "header.j2"?',
      ),
    ),
  );
  assert.equal(scratch.read("out"), "old");
  assert.deepEqual(
    await scratch.inlay(["t.j2", "d.json"]),
    failed(1, report("error: invalid JSON: expected a value", "  --> d.json:2:7")),
  );
  assert.deepEqual(
    await scratch.inlay(["t.j2", "l.yaml"]),
    failed(1, report('error: "l.yaml" holds a list at the top, not a mapping', "   = give it a name: -d NAME=l.yaml")),
  );
  assert.deepEqual(
    await scratch.inlay(["t.j2", "out"]),
    failed(2, report('error: cannot tell the format of "out"', "   = name it with -f; --help lists the formats")),
  );
  assert.deepEqual(await scratch.inlay(["gone.j2"]), failed(1, report('error: cannot read "gone.j2": no such file')));
});

Deno.test("the usual slips in a command line get a hint", async () => {
  using scratch = new Scratch({ "a.conf.j2": "", "v.yaml": "", "out/x": "" });
  const cases = [
    ["a.conf v.yaml", 'did you mean "a.conf.j2"?'],
    ["a.conf.j2 v.yml", 'did you mean "v.yaml"?'],
    ["a.conf.j2 port=80", "to set a value, write -D PATH=VALUE, with no space around the ="],
    ["a.conf.j2 v.yaml a.conf", "if it is the output, name it with -o"],
    ["v.yaml a.conf.j2", "the template comes first, and then its data; to render several templates, name their folder"],
    ["{{x}}", "give a template's own text with -t"],
    ["help", 'did you mean "--help"?'],
    ["a.conf.j2 -o out/", 'for one template, -o names a file, such as "out/a.conf"'],
    ["a.conf.j2 -o out --diff", 'for one template, -o names a file, such as "out/a.conf"'],
    ["-t {%include'p'%} -I gone", 'looked in ".", "gone" (no such folder); add a folder with -I'],
  ];
  for (const [line, hint] of cases) {
    assert.equal((await scratch.inlay(line.split(" "))).stderr.split("\n").at(-2), `   = ${hint}`, line);
  }
  assert.equal(
    (await scratch.inlay(["-t", "", "--exec", "echo hi"])).stderr.split("\n").at(-2),
    "   = there is no shell: give the program and each argument as a word of its own",
  );
});

Deno.test("environment() warns where Deno does not list the variables", { ignore: !!EXECUTABLE }, async () => {
  using scratch = new Scratch();
  const options = { permissions: ["-R", "--allow-env=A_B"], env: { A_B: "a" } };
  const args = ["-t", "{{ environment('A_') }}"];
  const { code, stdout, stderr } = await scratch.inlay(args, options);
  assert.deepEqual(
    [code, stdout, stderr.split("\n")[0]],
    [0, "[]", `warning: "environment('A_')" leaves out the environment, which inlay may not list [-Wunlisted-env]`],
  );
  assert.deepEqual(await scratch.inlay([...args, "--no-env"], options), printed("[]"));
});

Deno.test("--allow-env=NAME gives that variable its usual rank", { ignore: !!EXECUTABLE }, async () => {
  using scratch = new Scratch({ "d.env": "B=file\nE=${A}" });
  const options = { permissions: ["-R", "--allow-env=A,B,C"], env: { A: "a", B: "b", C: "c", D: "d" } };
  const args = [
    "-t",
    "{{ A }} {{ B }} {{ C is defined }} {{ D is defined }} {{ E }} {{ env('A', '-') }}",
    "d.env",
    "-UC",
  ];
  assert.deepEqual(await scratch.inlay(args, options), printed("a file False False a a"));
  assert.deepEqual(await scratch.inlay([...args, "--env-override"], options), printed("a b False False a a"));
  assert.deepEqual(
    await scratch.inlay(["--explain", "A"], options),
    printed('A = "a"\n  wins    the environment  "a"\n'),
  );
});

Deno.test("text that looks false draws one warning for a place, unless -q", async () => {
  using scratch = new Scratch();
  const args = ["-t", "{% for _ in range(999) if debug %}{% endfor %}on", "-Ddebug=No"];
  const { code, stdout, stderr } = await scratch.inlay(args);
  assert.deepEqual([code, stdout], [0, "on"]);
  assert.equal(
    stderr,
    report(
      'warning: "debug" is text that looks false, but any text counts as true [-Wlooks-false]',
      "  --> <template>:1:27",
      "   |",
      " 1 | {% for _ in range(999) if debug %}{% endfor %}on",
      "   |                           ^^^^^",
      '   = test it with "| bool", or give it a type, as in -D name:=false',
    ),
  );
  assert.deepEqual(await scratch.inlay([...args, "-q"]), printed("on"));
});

Deno.test("a built-in that only a computed name leads to is loaded, and nothing happens twice", async () => {
  using scratch = new Scratch({ part: "{{ xs | to_nice_yaml }}" });
  const template = "{% do xs.append(2) %}{{ ['a'] | map(f) | first }} {{ '%02d' % 1 }}\n{% include 'pa' ~ 'rt' %}";
  assert.deepEqual(await scratch.inlay(["-t", template, "-Dxs:=[1]", "-Df=b64encode"]), printed("YQ== 01\n- 1\n- 2\n"));
});

Deno.test("a closed pipe ends the run quietly", async () => {
  using scratch = new Scratch();
  assert.deepEqual(
    await scratch.shell(`set -o pipefail; inlay -t '{{ "y\\n" * 999999 }}' | head -n 1`),
    printed("y\n"),
  );
});

Deno.test("a path with .. after a link leads where it does on the disk", async () => {
  using scratch = new Scratch({ "deep/er/x": "", "deep/a": "right", "a": "wrong" });
  Deno.symlinkSync("deep/er", scratch.at("d"));
  assert.deepEqual(await scratch.inlay(["d/../a"]), printed("right"));
});

Deno.test("a position inside parsed text is the text's own, on every runtime", async () => {
  using scratch = new Scratch();
  const { stderr } = await scratch.inlay(["-t", "{{ '[1,' | from_json }}"]);
  assert.match(stderr, /^error: .*line 1, column 4/);
});

Deno.test("--help is as pinned", async () => {
  using scratch = new Scratch();
  assert.deepEqual(await scratch.inlay(["--help"]), printed(Deno.readTextFileSync(`${ROOT}tests/fixtures/help.txt`)));
});

Deno.test("--allow-read is enough to render, and a missing permission is named", { ignore: !!EXECUTABLE }, async () => {
  using scratch = new Scratch({
    "t.j2": "{% include 'p' %}",
    "p": "{{ a }}{{ b | to_yaml }}",
    "a.yaml": "a: &x 1",
    "b.toml": "b = [2]",
  });
  const permissions = ["-R"];
  const args = ["t.j2", "a.yaml", "b.toml"];
  assert.deepEqual(await scratch.inlay(args, { permissions }), printed("1[2]\n"));
  const { code, stderr } = await scratch.inlay([...args, "-o", "out"], { permissions });
  assert.equal(code, 1);
  assert.match(stderr, /^error: .*--allow-write\n$/);
  assert.deepEqual(
    await scratch.inlay([...args, "-o", "out", "--exec", "true"], { permissions: ["-RW"] }),
    failed(1, 'error: cannot run "true": run Deno with --allow-run\n'),
  );
  assert(!scratch.list().includes("out"));
  assert.deepEqual(await scratch.inlay(["-t{{ a | abs }}", "-Da"], { permissions: [] }), printed("1"));
  assert.deepEqual(
    await scratch.inlay(["t.j2"], { permissions: [] }),
    failed(1, 'error: cannot read "t.j2": run Deno with --allow-read\n'),
  );
  assert.deepEqual(await scratch.inlay(args, { permissions: ["--allow-read=."] }), printed("1[2]\n"));
  const home = await scratch.inlay(["-t", "{{ HOME }}"], { permissions });
  assert.equal(home.stderr.split("\n").at(-2), "   = if it is an environment variable, run Deno with --allow-env");
});
