import assert from "node:assert/strict";
import { failed, printed, Scratch } from "../support/command.ts";

const FILES = {
  "s.txt": "s3\r\n",
  "d.json": '{"plain": "file:s.txt", "db": {"host": "a", "port": 1}}',
  "part.j2": "{{ A }}",
  "bad.json": '{"a": s3cret}',
};

type Case = [template: string, args: string[], env: Record<string, string>, expected: string];

function testCases(name: string, cases: Case[]) {
  Deno.test(name, async () => {
    using scratch = new Scratch(FILES);
    for (const [template, args, env, expected] of cases) {
      assert.deepEqual(await scratch.inlay(["--tags", "-t", template, ...args], { env }), printed(expected), template);
    }
  });
}

testCases("tags are resolved in the environment and in plain -D values, and nowhere else", [
  [
    "{{ [A, env('A'), env('B'), c.k, plain, typed, nested, URL] }}",
    ["d.json", "-Dc=jsonfile:d.json", "-Uc", "-Dc=yaml:k: 1.0", '-Dtyped:="file:x"', '-Dnested=json:["file:x"]'],
    { A: "file:s.txt", B: "list:a,b", URL: "http://127.0.0.1:1/" },
    String.raw`['s3\n', 's3\n', '["a", "b"]', 1.0, 'file:s.txt', 'file:x', ['file:x'], 'http://127.0.0.1:1/']`,
  ],
  ["{% include 'pa' ~ 'rt.j2' %}", [], { A: "yaml:[1]", B: "file:gone" }, "[1]"],
  ["{{ environment('X_') }}", [], { X_A: "json:1", Y: "file:gone" }, "[('A', 1)]"],
  ["{{ A is defined }} {{ b }}", ["--no-env", "-Db=json:2"], { A: "file:gone" }, "False 2"],
]);

testCases("a tag that is not used is not resolved, however deep it lies", [
  [
    "{{ a.b.c }} {{ a.b | length }} {{ a | list }}",
    ["-Da.b.c=json:1", "-Da.b.d=file:gone", "-Da.l[]=file:gone"],
    {},
    "1 2 ['b', 'l']",
  ],
  ["{{ l[0].x }}", ["-Dl[0].x=json:1", "-Dl[0].y=file:gone"], {}, "1"],
  ["{{ A }} {{ db.host }} {{ C is defined }}", ["-DA=1", "d.json", "-UC"], {
    A: "file:gone",
    plain: "file:gone",
    C: "file:gone",
  }, "1 a False"],
  ["{% if false %}{{ A }}{% include '/outside' %}{% endif %}ok", [], { A: "yaml:[" }, "ok"],
]);

testCases("a dict that holds tags is a dict like any other", [[
  "{{ a }} {{ a | tojson }} {{ a.values() | list }} {{ a == {'x': 1, 'l': [2, 'b']} }} {{ dict(**a).x }} " +
  "{{ (a | combine({'y': 2})).x }} {% for k, v in a.items() %}{{ v }}{% endfor %} {{ a.pop('x') }} {{ a }} " +
  "{% set n = namespace(n=0) %}{% for _ in range(5000) %}{% set n.n = n.n + b.x %}{% endfor %}{{ n.n }}",
  ["-Da.x=yaml:1", "-Da.l=json:2", "-Da.l=b", "-Db.x=json:1"],
  {},
  `{'x': 1, 'l': [2, 'b']} {"l": [2, "b"], "x": 1} [1, [2, 'b']] True 1 1 1[2, 'b'] 1 {'l': [2, 'b']} 5000`,
]]);

testCases("a tag's value merges as if it had been written there", [
  [
    "{{ db }}",
    ["d.json", "-Ddb.user=u"],
    { db: 'json:{"host": "e", "tls": true}' },
    "{'host': 'a', 'tls': True, 'port': 1, 'user': 'u'}",
  ],
  ["{{ db }}", ["d.json", "--env-override"], { db: 'json:{"host": "e"}' }, "{'host': 'e', 'port': 1}"],
  [
    "{{ db }} {{ L }}",
    ["d.json", '-Ddb=json:{"port": 2}', "-DL[]=c"],
    { L: "list:a,b" },
    "{'host': 'a', 'port': 2} ['a', 'b', 'c']",
  ],
]);

Deno.test("a failure names the source and its holder, and never the value", async () => {
  using scratch = new Scratch(FILES);
  assert.deepEqual(
    await scratch.inlay(["--tags", "-t", "{{ db.pass | default(1) }}", "-Ddb.pass=file:gone"]),
    failed(
      1,
      'error: cannot read "file:gone" for -D db.pass: no such file\n  --> <template>:1:4\n   |\n' +
        " 1 | {{ db.pass | default(1) }}\n   |    ^^^^^^^\n",
    ),
  );
  for (const A of ["json:{s3cret", "yaml:a: *s3cret", "yaml:!s3cret a", "base64:s3cret!", "jsonfile:bad.json"]) {
    const { code, stderr } = await scratch.inlay(["--tags", "-v", "-t", "{{ A }}"], { env: { A } });
    assert.ok(code === 1 && stderr.includes('" for A: ') && !stderr.includes("s3cret"), stderr);
  }
  assert.deepEqual(
    await scratch.inlay(["-t", "", "-d", "list:s3cret"]),
    failed(1, 'error: "list:..." holds a list at the top, not a mapping\n   = give it a name: -d NAME=list:...\n'),
  );
});

Deno.test("-d takes tags without --tags, and a file may still have a colon in its name", async () => {
  using scratch = new Scratch({ ...FILES, "abc:d.json": '{"a": 1}', "json:e.json": '{"b": 2}' });
  const args = ["abc:d.json", "./json:e.json", "-d", "c=file:s.txt", 'json:{"d": "x=y"}', "file:d.json"];
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ [a, b, c, d, db.port] }}", ...args]),
    printed("[1, 2, 's3\\n', 'x=y', 1]"),
  );
});

Deno.test("the depfile names the files of used tags alone", async () => {
  using scratch = new Scratch(FILES);
  const env = { A: "file:s.txt", B: "file:d.json" };
  await scratch.inlay(["--tags", "-t", "{{ A if true else B }}", "-o", "out", "-M", "out.d"], { env });
  assert.equal(scratch.read("out.d"), "out: \\\n  s.txt\n\ns.txt:\n");
});

Deno.test("--dump and --explain resolve the tags that they show", async () => {
  using scratch = new Scratch(FILES);
  const env = { E: 'json:{"k": 1.0}', OTHER: "file:gone" };
  assert.deepEqual(
    await scratch.inlay(["--tags", "--dump=yaml", "-Da.b=list:x", "-Dc=file:gone", "-Uc"], { env }),
    printed("a:\n  b:\n  - x\n"),
  );
  assert.deepEqual(
    await scratch.inlay(["--tags", "--explain", "E.k", "-DE.k=json:2", "-DE.j=file:gone"], { env }),
    printed("E.k = 2\n  loses   the environment  1.0\n  wins    -D E.k           2\n"),
  );
  assert.deepEqual(await scratch.inlay(["--tags", "--list-vars", "-t", "{{ OTHER }}"], { env }), printed("OTHER\n"));
});
