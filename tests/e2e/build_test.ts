import assert from "node:assert/strict";
import { failed, hasProgram, printed, Scratch } from "../support/command.ts";

Deno.test("a folder's templates are rendered apart from one another, and its other files copied", async () => {
  using scratch = new Scratch({
    "in/a.conf.j2": "{% do xs.append(1) %}{{ xs }}",
    "in/sub/b.TPL": "{{ xs }}{% include 'parts/p.j2' %}",
    "in/parts/p.j2": "p",
    "in/raw.txt": "{{ xs }}",
    "in/key": "k",
    "in/run.j2": "",
  });
  await scratch.shell("chmod 600 in/key; chmod 755 in/run.j2");
  assert.deepEqual(await scratch.shell("umask 022; inlay in -o out -Dxs:=[] --exclude parts"), printed(""));
  assert.deepEqual(
    scratch.list("out").map((name) => [name, scratch.read(`out/${name}`), scratch.mode(`out/${name}`)]),
    [
      ["a.conf", "[1]", 0o644],
      ["key", "k", 0o600],
      ["raw.txt", "{{ xs }}", 0o644],
      ["run", "", 0o755],
      ["sub/b", "[]p", 0o644],
    ],
  );
});

Deno.test("a folder may be rendered onto itself, or into a folder inside it, again and again", async () => {
  using scratch = new Scratch({ "one/a.in": "{{ v }}", "one/b": "b", "two/a.j2": "{{ v }}" });
  for (const v of ["1", "2"]) {
    assert.deepEqual(await scratch.inlay(["one", "-o", "one/", "--ext", "in", `-Dv=${v}`]), printed(""));
    assert.deepEqual(await scratch.inlay(["two", "-o", "two/out", `-Dv=${v}`]), printed(""));
  }
  assert.deepEqual(scratch.list(), ["one/a", "one/a.in", "one/b", "two/a.j2", "two/out/a"]);
  assert.deepEqual([scratch.read("one/a"), scratch.read("two/out/a")], ["2", "2"]);
});

Deno.test("all of a folder's failures are reported, and nothing is written", async () => {
  using scratch = new Scratch({
    "in/a.j2": "{{ x }}",
    "in/b.j2": "fine",
    "in/c.j2": "{% if %}",
    "dup/a": "",
    "dup/a.j2": "",
    "dup/d.j2": "",
    "dup/d/e": "",
  });
  const firstLines = async (folder: string) => {
    const { code, stderr } = await scratch.inlay([folder, "-o", "out"]);
    assert.equal(code, 1);
    return stderr.match(/^error.*|--> .*/gm);
  };
  assert.deepEqual(await firstLines("in"), [
    'error: "x" is undefined',
    "--> in/a.j2:1:4",
    "error: expected an expression, found the end of the tag",
    "--> in/c.j2:1:7",
  ]);
  Deno.symlinkSync(".", scratch.at("dup/loop"));
  assert.deepEqual(await firstLines("dup"), [
    'error: "dup/a" and "dup/a.j2" would both make "out/a"',
    'error: "dup/loop" is a link to a folder that holds it',
    'error: "dup/d.j2" and "dup/d/e" would both make "out/d"',
  ]);
  assert.throws(() => Deno.statSync(scratch.at("out")), Deno.errors.NotFound);
  assert.deepEqual(
    await scratch.inlay(["in"]),
    failed(2, 'error: "in" is a folder, so -o must name a folder for the results\n'),
  );
});

Deno.test("--check and --diff tell of drift and write nothing", async () => {
  using scratch = new Scratch({
    "in/a b.j2": "1\nnew\n3",
    "in/c.j2": "c\n",
    "in/d.j2": "d",
    "out/a b": "1\nold\n3",
    "out/d": "d",
  });
  const args = ["in", "-o", "out"];
  assert.deepEqual(
    await scratch.inlay([...args, "--check", "-M", "deps", "--exec", "touch", "ran"]),
    failed(3, "inlay: out/a b is out of date\ninlay: out/c is missing\n"),
  );
  const diff = "--- out/a b\t\n+++ out/a b\t\n@@ -1,3 +1,3 @@\n 1\n-old\n+new\n 3\n\\ No newline at end of file\n" +
    "--- /dev/null\n+++ out/c\n@@ -0,0 +1 @@\n+c\n";
  assert.deepEqual(await scratch.inlay([...args, "--diff"]), printed(diff));
  assert.deepEqual(await scratch.inlay([...args, "--diff", "--check"]), { code: 3, stdout: diff, stderr: "" });
  assert.deepEqual(scratch.list(), ["in/a b.j2", "in/c.j2", "in/d.j2", "out/a b", "out/d"]);
  assert.deepEqual(await scratch.shell("inlay in -o out --mode 644 && inlay in -o out --check"), printed(""));
  assert.deepEqual(
    await scratch.inlay(["in/d.j2", "-o", "out/d", "--mode", "600", "--diff"]),
    printed("mode of out/d: 0644 -> 0600\n"),
  );
});

Deno.test("patch applies the diff of a file that changed throughout", { ignore: !hasProgram("patch") }, async () => {
  using scratch = new Scratch({ "t.j2": "{% for i in range(3000) %}{{ v }}{{ i }}\n{% endfor %}end" });
  const script =
    "inlay t.j2 -Dv=a -o out && inlay t.j2 -Dv=b -o out --diff | patch -sp0 && inlay t.j2 -Dv=b -o out --check";
  assert.deepEqual(await scratch.shell(script), printed(""));
});

Deno.test("a diff holds a file's own bytes, whatever its name", { ignore: !hasProgram("patch") }, async () => {
  using scratch = new Scratch({
    "in/t.j2": "{{ v }}\n",
    "in/odd": new Uint8Array([0xff, 0xfe, 0x41]),
    'in/a\t"b"': "x",
    "out/t": new Uint8Array([0xe8, 10]),
  });
  const command = "inlay in -o out -Dv=é --encoding latin1";
  assert.deepEqual(await scratch.shell(`${command} --diff | patch -sp0 && ${command} --check`), printed(""));
  scratch.write("in/odd", "\0");
  assert.deepEqual(await scratch.shell(`${command} --diff`), printed("Binary file out/odd differs\n"));
});

Deno.test("a depfile takes the place of no input or output, and - is stdout", async () => {
  using scratch = new Scratch({ "t": "1" });
  const run = (depfile: string) => scratch.inlay(["t", "-o", "out", "-M", depfile]);
  assert.deepEqual(await run("./out"), failed(2, 'error: the depfile "./out" is also an output\n'));
  assert.deepEqual(await run("t"), failed(2, 'error: the depfile "t" is also an input\n'));
  assert.deepEqual(await run("-"), printed("out: \\\n  t\n\nt:\n"));
  assert.deepEqual([scratch.list(), scratch.read("t")], [["out", "t"], "1"]);
});

Deno.test("--validate is as strict as the format, and never shows the result", async () => {
  using scratch = new Scratch();
  const validate = (format: string, text: string) => scratch.inlay(["-t", text, "--validate", format]);
  assert.deepEqual(await validate("yaml", "a: !Ref b\n---\n- 1\n"), printed("a: !Ref b\n---\n- 1\n"));
  for (
    const [format, text, place] of [["json", '["hunter2",]', "1:12"], ["yaml", "a: hunter2\na: 2", "2:1"], [
      "toml",
      "a = hunter2",
      "1:5",
    ]]
  ) {
    const { code, stdout, stderr } = await validate(format, text);
    assert.deepEqual([code, stdout, stderr.split("\n")[1], stderr.includes("hunter2")], [
      1,
      "",
      `  --> <stdout>:${place}`,
      false,
    ]);
  }
});

Deno.test("a depfile names every file that was read, and no other", async () => {
  using scratch = new Scratch({
    "t.j2":
      "{% extends 'base' %}{% import 'lib' as l %}{% block b %}{% include name %}{{ read_file('raw') }}{% endblock %}",
    "base":
      "{% block b %}{% endblock %}{% if false %}{% include 'unused' %}{% endif %}{% include 'none' ignore missing %}",
    "d.yaml": "name: a $#.j2",
    "inc/a $#.j2": "",
    "lib": "",
    "raw": "",
    "unused": "",
  });
  assert.deepEqual(await scratch.inlay(["t.j2", "d.yaml", "-Iinc", "-o", "out", "-M", "deps/out.d"]), printed(""));
  const names = ["d.yaml", "t.j2", "base", "lib", "inc/a\\ $$\\#.j2", "raw", "inc"];
  assert.equal(
    scratch.read("deps/out.d"),
    `out: \\\n  ${names.join(" \\\n  ")}\n${names.map((name) => `\n${name}:\n`).join("")}`,
  );
});

Deno.test("a depfile for Make refuses a name that ends in a space", async () => {
  using scratch = new Scratch({ "a ": "" });
  assert.deepEqual(
    await scratch.inlay(["a ", "-o", "out", "-M", "out.d", "--depfile-for", "make"]),
    failed(
      1,
      'error: a depfile cannot name "a "\n' +
        "   = Make has no way to write a line end, a tab, a semicolon, or a last backslash or space in a name\n",
    ),
  );
});

const BUILDERS = {
  make: {
    file: "Makefile",
    text: "out: t.j2\n\t@inlay t.j2 -o out -M out.d && echo built\n-include out.d\n",
    names: ["a b", "c#$d", "e:f", "g%h", "i=j", "k|l", "m[1]", "n*", "o&"],
  },
  ninja: {
    file: "build.ninja",
    text:
      "rule r\n  command = inlay $in -o $out -M out.d --depfile-for ninja && echo built\n  depfile = out.d\nbuild out: r t.j2\n",
    names: ["a b", "c#$d", "e:f", "g%h", "i=j", "m[1]"],
  },
};

for (const [program, { file, text, names }] of Object.entries(BUILDERS)) {
  Deno.test(
    `${program} rebuilds for a changed or deleted include, whatever its name`,
    { ignore: !hasProgram(program) },
    async () => {
      const template = names.map((name) => `{% include '${name}' ignore missing %}`).join("");
      using scratch = new Scratch({
        [file]: text,
        "t.j2": template,
        "m1": "",
        ...Object.fromEntries(names.map((name) => [name, ""])),
      });
      const builds = async () => {
        const { code, stdout, stderr } = await scratch.run([program]);
        assert.deepEqual([code, stderr], [0, ""]);
        return /^built$/m.test(stdout);
      };
      assert.deepEqual([await builds(), await builds()], [true, false]);
      for (const name of names) {
        Deno.utimeSync(scratch.at(name), new Date(), new Date(Deno.statSync(scratch.at("out")).mtime!.getTime() + 2));
        assert(await builds(), name);
      }
      for (const name of names) Deno.removeSync(scratch.at(name));
      assert.deepEqual([await builds(), await builds()], [true, false]);
      if (program !== "make") return;
      for (const name of names) {
        scratch.write(name, "");
        Deno.utimeSync(scratch.at(name), new Date(), new Date(Deno.statSync(scratch.at("out")).mtime!.getTime() + 2));
        assert(await builds(), `${name} appears`);
      }
    },
  );
}

Deno.test("--diff warns when it shows lines of a private file", async () => {
  using scratch = new Scratch();
  await scratch.inlay(["-t", "old\n", "-o", "key", "--mode", "600"]);
  assert.deepEqual(await scratch.inlay(["-t", "new\n", "-o", "key", "--diff"]), {
    code: 0,
    stdout: "--- key\n+++ key\n@@ -1 +1 @@\n-old\n+new\n",
    stderr: 'warning: the diff shows lines of "key", which only its owner may read [-Wprivate-diff]\n' +
      "   = where others see the log, use --check without --diff\n",
  });
});

Deno.test("--exec runs after success, with no shell, and gives its status", async () => {
  using scratch = new Scratch();
  const write = ["-t", "hi", "-o", "out", "--exec"];
  assert.deepEqual(await scratch.inlay([...write, "sh", "-c", 'cat out; echo " $0"; exit 7', "$HOME"]), {
    code: 7,
    stdout: "hi $HOME\n",
    stderr: "",
  });
  assert.deepEqual(
    await scratch.inlay([...write, "no-such"]),
    failed(127, 'error: cannot run "no-such": no such command\n'),
  );
  assert.equal((await scratch.inlay(["-t", "{{ x }}", "--exec", "touch", "ran"])).code, 1);
  assert.deepEqual(scratch.list(), ["out"]);
});

Deno.test("--dump writes each format so that it reads back the same", async () => {
  using scratch = new Scratch({
    "d.json": '{"s": "é: \\"1\\"", "f": 1.0, "m": {"n": 12345678901234567, "l": ["no", true]}}',
  });
  const shown = ["-t", "{{ s }} {{ f }} {{ m }} {{ SECRET is defined }}", "--no-env"];
  for (const format of ["json", "yaml", "toml"]) {
    const { stdout } = await scratch.inlay([`--dump=${format}`, "d.json"], { env: { SECRET: "1" } });
    assert.deepEqual(
      await scratch.inlay([...shown, "-", "-f", format], { stdin: stdout }),
      printed(`é: "1" 1.0 {'n': 12345678901234567, 'l': ['no', True]} False`),
    );
  }
});

Deno.test("--explain shows each layer that set a value", async () => {
  using scratch = new Scratch({
    "a.yaml": "db: {host: a, port: 1}",
    "b.json": '{"db": {"port": 2}}',
    "c.json": '{"db": null}',
  });
  const explain = (path: string, ...more: string[]) => scratch.inlay(["--explain", path, "a.yaml", "b.json", ...more]);
  assert.deepEqual(
    await explain("db.port", "-Ddb.port:=2", "-Ddb.host=x"),
    printed("db.port = 2\n  loses   a.yaml      1\n  loses   b.json      2\n  wins    -D db.port  2\n"),
  );
  assert.deepEqual(
    await explain("db"),
    printed(
      'db = {"host": "a", "port": 2}\n  merges  a.yaml  {"host": "a", "port": 1}\n  merges  b.json  {"port": 2}\n',
    ),
  );
  assert.deepEqual(
    await explain("db.host", "c.json"),
    printed('db.host is undefined\n  loses   a.yaml  "a"\n  wins    c.json  (removed)\n'),
  );
  assert.deepEqual(
    await explain("db.prot"),
    failed(1, 'error: no layer sets "db.prot"\n   = did you mean "db.port"?\n'),
  );
});

Deno.test("--ext '*' renders text under its own name, and copies the rest", async () => {
  const tag = [...new TextEncoder().encode("{{ n }}")];
  const binary = { "zero": [0, ...tag], "png": [0x89, 0x1a, ...tag], "utf16": [0xff, 0xfe, ...tag] };
  using scratch = new Scratch({ "in/Makefile": "{{ n }}", "in/a.j2": "{{ n }}", "in/b.in": "{{ n }}", "in/key": "k" });
  for (const [name, bytes] of Object.entries({ ...binary, "latin1": [0xe9, ...tag] })) {
    scratch.write(`in/${name}`, new Uint8Array(bytes));
  }
  assert.deepEqual(await scratch.shell("chmod 600 in/key; inlay in -o out --ext '*,.in' -Dn=1"), printed(""));
  assert.deepEqual(
    Object.fromEntries(scratch.list("out").map((name) => [name, [...Deno.readFileSync(scratch.at(`out/${name}`))]])),
    { ...binary, "Makefile": [49], "a.j2": [49], "b": [49], "key": [107], "latin1": [0xe9, 49] },
  );
  assert.equal(scratch.mode("out/key"), 0o600);
  assert.equal((await scratch.inlay(["in", "-o", "in", "--ext", "*", "-Dn=1"])).code, 2);
});

Deno.test("without --prune too, a file that --skip-empty would no longer write is drift", async () => {
  using scratch = new Scratch({ "out": "old\n" });
  const args = ["-t", " ", "-o", "out", "--skip-empty"];
  assert.deepEqual(await scratch.inlay([...args, "--check"]), failed(3, "inlay: out is no longer made\n"));
  assert.deepEqual(await scratch.inlay([...args, "--diff"]), printed("--- out\n+++ /dev/null\n@@ -1 +0,0 @@\n-old\n"));
  Deno.removeSync(scratch.at("out"));
  assert.deepEqual(await scratch.inlay([...args, "--check"]), printed(""));
});
