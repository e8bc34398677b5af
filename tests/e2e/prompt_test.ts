import assert from "node:assert/strict";
import { failed, printed, Scratch, until } from "../support/command.ts";
import { works } from "../host/support.ts";

const terminal = { ignore: !works("script -qec true /dev/null") };

/** Runs `command` on a pseudo-terminal, types each answer once its question shows, and gives the screen. */
async function typing(scratch: Scratch, command: string, ...answers: [question: string, keys: string][]) {
  const child = scratch.spawn(["script", "-qec", `${command}; echo "[$?]"`, "/dev/null"], {
    SHELL: "/bin/sh",
    NO_COLOR: "1",
  });
  let screen = "";
  const shown = child.stdout.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (screen += text) }),
  );
  const keyboard = child.stdin.getWriter();
  try {
    let from = 0;
    for (const [question, keys] of answers) {
      await until(`"${question}" shows`, () => screen.includes(question, from) || /\[\d+\]\r\n/.test(screen));
      if (!screen.includes(question, from)) break;
      from = screen.length;
      await keyboard.write(new TextEncoder().encode(keys));
    }
    await until("the command ends", () => /\[\d+\]\r\n/.test(screen));
  } catch (error) {
    child.kill();
    throw new Error(screen, { cause: error });
  } finally {
    await Promise.all([child.status, shown, keyboard.close().catch(() => {}), child.stderr.cancel()]);
  }
  return screen.replaceAll("\r", "");
}

Deno.test("missing names are asked for, and secrets are neither shown nor stored", terminal, async () => {
  using scratch = new Scratch({
    "t.j2": "{{ who }} {{ db_password }} {{ given }} {{ port | default(80) }} {{ list }} {{ blank }}.\n",
    "a.json": '{"ratio": 1.0, "9": {"big": 12345678901234567890}}',
  });
  const screen = await typing(
    scratch,
    "inlay -Dgiven=g --prompt missing --answers a.json < t.j2 > out",
    ["blank: ", "\r"],
    ["db_password: ", "s3cret\r"],
    ["list: ", ":=[1\r"],
    ["list: ", ":=[1.0]\r"],
    ["port [optional]: ", "\r"],
    ["who: ", "Zoë\r"],
  );
  assert.equal(
    screen,
    'blank: \ndb_password: \nlist: :=[1\nthat is not JSON, such as 80, true, ["a"] or "text"\nlist: :=[1.0]\n' +
      "port [optional]: \nwho: Zoë\n[0]\n",
  );
  assert.equal(scratch.read("out"), "Zoë s3cret g 80 [1.0] .\n");
  assert.equal(
    scratch.read("a.json"),
    '{\n  "ratio": 1.0,\n  "9": {\n    "big": 12345678901234567890\n  },\n  "list": [\n    1.0\n  ],\n  "who": "Zoë"\n}\n',
  );
});

Deno.test("always offers the current values, and shows no secret among them", terminal, async () => {
  using scratch = new Scratch({ "t.j2": "{{ [a, db.password, n, t, token] }}\n", s: "tagged" });
  const screen = await typing(
    scratch,
    "inlay t.j2 --prompt always --answers new/a.json --tags -Da=x -Ddb.password=p -Dn:=1 -Dt=file:s -Dtoken=k",
    ["a [x]: ", "\r"],
    ["db [a dict]: ", '{"password": "q"}\r'],
    ["n [1]: ", "2\r"],
    ["t [from its tag]: ", "\r"],
    ["token [hidden]: ", "\r"],
  );
  assert.equal(
    screen,
    "a [x]: \ndb [a dict]: \nn [1]: 2\nt [from its tag]: \ntoken [hidden]: \n['x', 'q', 2, 'tagged', 'k']\n[0]\n",
  );
  assert.deepEqual([scratch.read("new/a.json"), scratch.mode("new/a.json")], ['{\n  "n": 2\n}\n', 0o600]);
});

Deno.test("a name is asked for once, even in a folder or behind a computed include", terminal, async () => {
  using scratch = new Scratch({
    "in/a.j2": "{% include x ~ '.txt' %}",
    "in/b.j2": "{{ x }}{{ y }}",
    "in/p.txt": "{{ y }}",
  });
  const screen = await typing(scratch, "inlay in -o out --prompt missing", ["x: ", "p\r"], ["y: ", "2\r"]);
  assert.equal(screen.replace(/inlay: \d of 3 files\x1b\[K/g, ""), "x: p\ny: 2\n[0]\n");
  assert.deepEqual([scratch.read("out/a"), scratch.read("out/b")], ["2", "p2"]);
});

Deno.test("--watch asks once", terminal, async () => {
  using scratch = new Scratch({
    "t.j2": "{{ token }}{{ x }}",
    "next.sh": "cat out; grep -q ! out && kill $PPID || echo ! >> t.j2",
  });
  const command = "inlay t.j2 -q -o out --prompt always --answers a.json --watch --exec sh next.sh";
  assert.equal(await typing(scratch, command, ["token: ", "s\r"], ["x: ", "1\r"]), "token: \nx: 1\ns1s1!\n[143]\n");
});

Deno.test("Ctrl-D ends the run, and nothing is written", terminal, async () => {
  using scratch = new Scratch({ "in/a.j2": "{{ x }}{{ y }}", "in/b.j2": "{{ z }}" });
  const screen = await typing(scratch, "inlay in -q -o out --prompt missing --answers a.json", ["x: ", "1\r"], [
    "y: ",
    "\x04",
  ]);
  assert.equal(screen, 'x: 1\ny: \nerror: no answer was given for "y"\n[1]\n');
  assert.deepEqual(scratch.list(), ["in/a.j2", "in/b.j2"]);
});

Deno.test(
  "with no terminal the run fails at once and lists the names",
  { ignore: !works("setsid -w true") },
  async () => {
    using scratch = new Scratch();
    assert.deepEqual(
      await scratch.shell("setsid -w inlay -t '{{ b }}{{ a }}{{ c }}' -Dc --prompt missing", { stdin: "1\n2\n" }),
      failed(1, 'error: there is no terminal to ask for "a", "b"\n   = give the values with -D or --answers\n'),
    );
    assert.deepEqual(await scratch.shell("setsid -w inlay -t '{{ c }}' -Dc --prompt missing"), printed("1"));
  },
);

Deno.test("stored answers rank above files and below -D, and are never tags", async () => {
  using scratch = new Scratch({
    "a.json": '{"a": "file:x", "b": 2.0}',
    "d.json": '{"a": 1, "b": 1}',
    "list.json": "[]",
  });
  const args = ["--answers", "a.json", "-d", "d.json", "--tags"];
  assert.deepEqual(await scratch.inlay(["-t", "{{ a }} {{ b }}", ...args]), printed("file:x 2.0"));
  assert.deepEqual(
    await scratch.inlay(["--explain", "b", ...args, "-Db:=3"]),
    printed("b = 3\n  loses   d.json  1\n  loses   a.json  2.0\n  wins    -D b    3\n"),
  );
  assert.deepEqual(await scratch.inlay(["-t", "ok", "--answers", "none.json"]), printed("ok"));
  assert.deepEqual(
    await scratch.inlay(["-t", "ok", "--answers", "list.json"]),
    failed(1, 'error: "list.json" holds a list at the top, not a mapping of answers\n'),
  );
  assert.deepEqual(
    await scratch.inlay(["-t", "ok", "--answers", ""]),
    failed(2, "error: a file name is empty\n   = is a shell variable unset?\n"),
  );
  assert.deepEqual(scratch.list(), ["a.json", "d.json", "list.json"]);
});

Deno.test("a terminal gets colour, unless it is dumb", terminal, async () => {
  using scratch = new Scratch();
  const [label, message] = ["error:", 'cannot read "gone": no such file'];
  const screen = (name: string) => typing(scratch, `env -u NO_COLOR TERM=${name} inlay gone`);
  assert.equal(await screen("xterm"), `\x1b[1;31m${label}\x1b[0m \x1b[1m${message}\x1b[0m\n[1]\n`);
  assert.equal(await screen("dumb"), `${label} ${message}\n[1]\n`);
});

Deno.test("a schema types and checks the answers, and its defaults are not asked for", terminal, async () => {
  using scratch = new Scratch({
    "t.j2": "{{ host }}:{{ port + 1 }}\n",
    "s.yaml": "required: [port]\nproperties: {host: {default: a}, port: {type: integer, minimum: 10}}",
  });
  const command = "inlay t.j2 --schema s.yaml --prompt missing";
  assert.equal(await typing(scratch, command, ["port: ", "80\r"]), "port: 80\na:81\n[0]\n");
  assert.equal(
    await typing(scratch, command, ["port: ", "1\r"]),
    'port: 1\nerror: "port" from --prompt must be at least 10 (schema: minimum)\n[1]\n',
  );
});
