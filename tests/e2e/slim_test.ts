// What the slim executable lacks, and what it supplies itself where the others have a runtime.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { EXECUTABLE, failed, printed, Scratch, SLIM } from "../support/command.ts";
import { works } from "../host/support.ts";

const test = SLIM ? Deno.test : Deno.test.ignore;
const lacks = (what) => `the slim executable has no ${what}: use the full executable`;
const firstLine = ({ code, stderr }) => [code, stderr.split("\n")[0]];

/** Renders what a plug-in's `expression` gives. */
async function evaluate(expression, files = {}, options = {}) {
  using scratch = new Scratch({ "p.js": `export const globals = { result: ${expression} };`, ...files });
  return await scratch.inlay(["--plugin", "p.js", "-t", "{{ result }}"], options);
}

// No server listens: nothing may be sent at all.
const LOOPBACK = { CONSUL_HTTP_ADDR: "http://127.0.0.1:1", VAULT_ADDR: "http://127.0.0.1:1", VAULT_TOKEN: "t" };
for (const source of ["http://127.0.0.1:1/a.json", "consul:a", "vault:secret/a"]) {
  test(`${source} needs the full executable, whatever the template's default`, async () => {
    using scratch = new Scratch();
    const args = ["-d", `a=${source}`, "-t", "{{ a | default(1) }}"];
    const { code, stdout, stderr } = await scratch.inlay(args, { env: LOOPBACK });
    assert.deepEqual([code, stdout], [1, ""]);
    assert(stderr.split("\n")[0].endsWith(lacks("network")), stderr);
  });
}

for (
  const [name, what] of [
    ["./a.ts", "TypeScript"],
    ["./a.cjs", "CommonJS"],
    ["node:fs", 'packages or runtime modules, such as "node:fs"'],
    ["main.js", 'packages or runtime modules, such as "main.js"'],
    ["http://127.0.0.1:1/a.js", "network"],
  ]
) {
  test(`a plug-in that imports ${name} needs the full executable`, async () => {
    assert.deepEqual(
      await evaluate(`await import("${name}")`, { "a.ts": "", "a.cjs": "" }),
      failed(1, `error: cannot load "p.js": ${lacks(what)}\n`),
    );
  });
}

for (
  const [expression, expected] of [
    ['(await import("./in/a.js")).b', "2"],
    ['(await import("./c.json", { with: { type: "json" } })).default.c', "3"],
    ['new URL("in/x", import.meta.url).pathname.split("/work")[1]', "/in/x"],
    ['new URL("../b?c=d e", "http://bücher.example/a/").href', "http://xn--bcher-kva.example/b?c=d%20e"],
    ['new URLSearchParams({ a: "b c" }).toString()', "a=b+c"],
    ["structuredClone(new Map([[1, [2]]])).get(1)", "[2]"],
    ["/^[\\da-f-]{14}4[\\da-f-]{21}$/.test(crypto.randomUUID())", "True"],
    ["new Set(crypto.getRandomValues(new Uint32Array(64))).size > 60", "True"],
    ["new Set(Array.from({ length: 999 }, () => Math.floor(Math.random() * 4))).size", "4"],
    ["await new Promise((resolve) => (setTimeout(resolve, 2, 'b'), clearTimeout(setTimeout(resolve, 1, 'a'))))", "b"],
    ["console.log('a', [1]) ?? ''", "a [1]\n"],
  ]
) {
  test(`a plug-in can use ${expression}`, async () => {
    const files = { "in/a.js": 'export * from "../b.js";', "b.js": "export const b = 2;", "c.json": '{"c": 3}' };
    assert.deepEqual(await evaluate(expression, files), printed(expected));
  });
}

test("a plug-in's rejection that nobody handles is a failure", async () => {
  assert.deepEqual(
    await evaluate('(Promise.reject(new Error("lost")), await new Promise((resolve) => setTimeout(resolve)))'),
    failed(1, "error: unexpected failure: Error: lost\n"),
  );
});

test("its text codecs agree with Deno's", async () => {
  const edges = fc.constantFrom(0, 0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc2, 0xd8, 0xdc, 0xe0, 0xed, 0xef);
  const byte = fc.oneof(edges, fc.integer({ min: 0xf0, max: 0xff }));
  const samples = await fc.sample(fc.array(byte), { seed: 1, numRuns: 3000 });
  const convert = (bytes) =>
    ["utf-8", "utf-16le", "utf-16be"].flatMap((encoding) =>
      [true, false].map((fatal) => {
        try {
          const text = new TextDecoder(encoding, { fatal }).decode(new Uint8Array(bytes));
          const into = new Uint8Array(5);
          const { read, written } = new TextEncoder().encodeInto(text, into);
          const decoder = new TextDecoder();
          const pieces = bytes.map((byte) => decoder.decode(new Uint8Array([byte]), { stream: true }));
          const half = new TextEncoder().encode(String.fromCharCode(bytes[0] << 8));
          return [text, pieces.join("") + decoder.decode(), read, written, ...into, ...half];
        } catch (error) {
          return error.name;
        }
      })
    );
  const { stdout, stderr } = await evaluate(`JSON.stringify(${JSON.stringify(samples)}.map(${convert}))`);
  assert.equal(stderr, "");
  JSON.parse(stdout).forEach((result, i) => assert.deepEqual(result, convert(samples[i]), `${samples[i]}`));
});

for (const kilobytes of [256, 8192]) {
  test(`using up a stack of ${kilobytes} KiB is an ordinary error`, async () => {
    using scratch = new Scratch({ "p.js": "export const globals = { down: function down() { return 1 + down(); } };" });
    assert.deepEqual(
      firstLine(await scratch.shell(`ulimit -s ${kilobytes}; inlay --plugin p.js -t '{{ down() }}'`)),
      [1, 'error: function "down" failed: Maximum call stack size exceeded'],
    );
  });
}

// The sanitizer cannot start under a limit on memory, or without /proc.
const testPlain = EXECUTABLE?.endsWith("sanitized") ? Deno.test.ignore : test;

for (
  const [what, template] of [
    ["one large value", "{{ ('x' * 200_000_000) | upper | length }}"],
    ["many small values", "{% set all = [] %}{% for i in range(9_000_000) %}{{ all.append({'a': [i]}) }}{% endfor %}"],
  ]
) {
  testPlain(`using up memory with ${what} is an ordinary error`, async () => {
    using scratch = new Scratch({ "t.j2": template });
    const { code, stderr } = await scratch.shell("ulimit -v 80000; inlay t.j2 -o out");
    assert.equal(code, 1);
    assert.match(stderr, /^error: the render ran out of memory\n +--> t.j2:1:/);
    assert.deepEqual(scratch.list(), ["t.j2"]);
  });
}

const testMounting = works("unshare -rm mount --bind /tmp /sys/fs/cgroup") ? testPlain : Deno.test.ignore;
const [TIGHT, AMPLE] = ["33554432\n", "9223372036854771712\n"];

for (
  const [what, groups, limits, fits = false] of [
    ["version 2", "0::/a/b\n", { "a/b/memory.max": TIGHT }],
    ["version 2, from a group above", "0::/a/b\n", { "a/b/memory.max": "max\n", "a/memory.max": TIGHT }],
    ["version 2, in a container", "0::/\n", { "memory.max": TIGHT }],
    ["version 2, without a limit", "0::/a\n", { "a/memory.max": "max\n", "b/memory.max": TIGHT }, true],
    ["version 1", "5:cpu:/b\n4:memory:/a\n0::/\n", { "memory/a/memory.limit_in_bytes": TIGHT }],
    ["version 1, in a container", "4:memory:/docker/1f\n", { "memory/memory.limit_in_bytes": TIGHT }],
    ["version 1, without a limit", "4:memory:/\n", { "memory/memory.limit_in_bytes": AMPLE }, true],
  ]
) {
  testMounting(`the limit on memory follows the cgroup's: ${what}`, async () => {
    using scratch = new Scratch({ "t": "{{ ('x' * 30_000_000) | upper | length }}", "proc/self/cgroup": groups });
    for (const [name, limit] of Object.entries(limits)) scratch.write(`groups/${name}`, limit);
    // Plain files stand in for the kernel's, and only this run sees them.
    const script = "mount --bind groups /sys/fs/cgroup && mount --bind proc /proc && inlay t";
    assert.deepEqual(
      firstLine(await scratch.run(["unshare", "-rm", "sh", "-c", script])),
      fits ? [0, ""] : [1, "error: the render ran out of memory"],
    );
  });
}

test("a closed stdout is an error, and no file takes its place", async () => {
  using scratch = new Scratch();
  assert.deepEqual(
    await scratch.shell(`'${EXECUTABLE}' -t a >&-`),
    failed(1, "error: cannot write <stdout>: it is closed\n"),
  );
  assert.deepEqual(await scratch.shell(`'${EXECUTABLE}' -v -t a -o out <&- >&- 2>&-`), printed(""));
  assert.equal(scratch.read("out"), "a");
});

test("--exec keeps the process, its descriptors, its limits and its signals", async () => {
  using scratch = new Scratch();
  const show = "test $$ = $PARENT && ulimit -n && ulimit -s && ls /proc/$$/fd && grep SigIgn /proc/$$/status; :";
  const through = (words) =>
    scratch.shell(`ulimit -Sn 99; exec 7>seven; trap '' HUP; PARENT=$$ exec ${words} sh -c '${show}'`);
  const direct = await through("");
  assert.match(direct.stdout, /^99\n[^]*\n7\n/);
  assert.deepEqual(await through(`'${EXECUTABLE}' -t a -o out --exec`), direct);
});

test("names and values that are not UTF-8 keep their bytes", async () => {
  using scratch = new Scratch();
  const script =
    `x=$(printf 'a\\351'); echo '{{ A }}' > "$x"; A=$x inlay "$x" -o "$x.out" --exec sh -c 'echo "$A"' > env
    cat "$x.out" env | od -An -tx1; rm "$x" "$x.out"`;
  assert.deepEqual(await scratch.shell(script), printed(" 61 e9 0a 61 e9 0a\n"));
});

// The other tests of the built-ins run on Deno, where a package may find what QuickJS lacks.
test("every built-in's example is true on this engine", async () => {
  const { ALL_BUILTINS } = await import("../../src/builtins/all.ts");
  using scratch = new Scratch(Object.fromEntries(ALL_BUILTINS.map(({ example }, i) => [`in/${i}.j2`, example[0]])));
  assert.deepEqual(await scratch.inlay(["in", "-o", "out", "-q", "--no-env"]), printed(""));
  ALL_BUILTINS.forEach(({ name, example }, i) => assert.equal(scratch.read(`out/${i}`), example[1], name));
});
