import assert from "node:assert/strict";
import { closedPort, consul, serve, serveDns, vault, VAULT_TOKEN } from "../sources/servers.ts";
import { failed, Scratch } from "../support/command.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { runTool } from "./in_process.ts";

/** What `template` gives, and then the reason of each warning. */
async function rendered(template: string, env: Record<string, string>, ...flags: string[]): Promise<string> {
  using scratch = new Scratch({
    "t.j2": template,
    "word": "a\r\nb\n",
    "token": ` ${VAULT_TOKEN}\n`,
    "loop.json": '["jsonfile:loop.json", "jsonfile:loop.json"]',
    "bytes": new Uint8Array([255]),
  });
  const { code, stderr } = await runTool(["e2j2", "-f", "t.j2", ...flags], { env, folder: scratch.path });
  const warnings = [...stderr.matchAll(/^\*\* WARNING: parsing \w+ failed with error: (.*) \*\*$/gm)];
  return scratch.read(code === 0 ? "t" : "t.err") + warnings.map(([, reason]) => reason).join();
}

const valueOf = (V: string, env = {}, ...flags: string[]) => rendered("{{ V | default }}", { ...env, V }, ...flags);

testRows("e2j2's local tags", [
  ["file: word ", "a\nb\n"],
  ["JSON:1", "JSON:1"],
  ["yaml:1", "yaml:1"],
  ['json:{"a" => 1, "b"=>\n[2.0]}', "{'a': 1, 'b': [2.0]}"],
  ["list:", "['']"],
  ["escape: json:1", "json:1"],
  ["base64:Y!W-\nI=", "ab"],
  ["base64:YQ==YQ==", "a"],
  ["base64:YQ", "its Base64 is cut short, or lacks its padding"],
  ["base64:/w==", "its Base64 does not spell UTF-8 text"],
  ['json:config={"x": "}:",\n"y": {}}:{"a": "}:"}', "{'a': '}:'}"],
  ['json:config={"flatten": 1}:1', '"flatten" must be true or false'],
  ["json:config={}:1", 'its settings must be written as config=<"key": value>:', "-m", "<="],
  ['json:config=["x": [1]]:1', "1", "-A"],
  ["json:config=@@%%:1", "1", "--config-start", "@@", "--config-end", "%%"],
  ['json:{"*": "escape:a", "file:word": ["list:base64:YQ==,b"]}', "{'*': 'a', 'file:word': [['a', 'b']]}", "-n"],
  ['json:"file:word"', "file:word", "-n"],
  ["list:a,file:gone", 'cannot read "gone": no such file', "-n"],
  ["jsonfile:loop.json", "the value of a tag is nested deeper than the limit of 200 levels", "-n"],
  ["file:gone", "", "-b", "V"],
], async ([tag, expected, ...flags]) => {
  const template = flags.includes("<=") ? "" : "{{ V | default }}";
  assert.equal(await rendered(template, { V: tag }, ...flags), expected);
});

Deno.test("e2j2's file tag wants UTF-8", async () => {
  assert.match(await valueOf("file:bytes"), /UTF-8/i);
});

Deno.test("e2j2 flattens in the order of the environment", async () => {
  const env = { JSON_CONFIG: '{"flatten": true}', a: "0", J: 'json:{"a": 1, "b": 1, "J": 1}', b: "2" };
  assert.equal(await rendered("{{ a }}{{ b }}{{ J.b }}", env), "121");
  assert.equal(await rendered("{{ k is defined }}", { ...env, J: 'json:config={"flatten": false}:{"k": 1}' }), "False");
});

Deno.test("e2j2's consul tag", async (test) => {
  await using server = await serve(consul({ "app/": null, "app/a/b": 'x\\n"', "apple": "1" }, { token: "s3cret" }));
  const env = { CONSUL_CONFIG: `{"url": "${server.url}/ignored"}`, CONSUL_TOKEN: "s3cret" };
  await stepRows(test, [
    ["consul:app/", `{'': '', 'a': {'b': 'x\\\\n"'}}`],
    ["consul:app/a/b", 'x\\n"'],
    ["consul:ap", "key not found"],
    ["consul:/app", "a key cannot be empty or start with a slash"],
    ['consul:config={"token": "wrong"}:app', "access denied (HTTP 403)"],
    ['consul:config={"token": "tiny"}:app', '"token" needs 5 characters or more'],
    ['consul:config={"prot": 1}:app', 'unknown key "prot"'],
    ['consul:config={"port": "1"}:app', '"port" must be a whole number from 0 to 65535'],
  ], async ([tag, expected]) => {
    assert.equal(await valueOf(tag, env), expected);
  });
  const standard = { CONSUL_HTTP_ADDR: server.host, CONSUL_HTTP_TOKEN: "s3cret", CONSUL_HTTP_SSL: "no" };
  assert.equal(await valueOf('consul:config={"url": "https://127.0.0.1:1", "token": "wrong"}:apple', standard), "1");
  assert.equal(server.log()[0], "GET /v1/kv/app?recurse=1&token=s3cret");
  await valueOf("consul:app", { CONSUL_CONFIG: env.CONSUL_CONFIG });
  assert.equal(server.log().at(-1), "GET /v1/kv/app?recurse=1");
  const outage = await valueOf("consul:app", { ...env, CONSUL_HTTP_ADDR: await closedPort() });
  assert.match(outage, /^127\.0\.0\.1:\d+ refused the connection$/);
});

Deno.test("e2j2's vault tag", async (test) => {
  await using server = await serve(vault());
  const VAULT_CONFIG = `{"scheme": "http", "host": "127.0.0.1", "port": ${server.host.split(":")[1]}}`;
  await stepRows(test, [
    ["vault:old/db", "{'data': {'password': 'one'}, 'lease_duration': 60}"],
    ['vault:config={"backend": "kv1"}:old/db', "{'password': 'one'}"],
    ['vault:config={"backend": "kv2"}:kv/db', "{'password': 'two'}"],
    ["vault:old/none", "not found (HTTP 404)"],
    ['vault:config={"backend": "kv3"}:kv/db', '"backend" must be one of: raw kv1 kv2'],
  ], async ([tag, expected]) => {
    assert.equal(await valueOf(tag, { VAULT_CONFIG, VAULT_TOKEN: "file:token" }), expected);
  });
  assert.deepEqual(server.log(), ["old/db", "old/db", "kv/data/db", "old/none"].map((path) => `GET /v1/${path}`));
});

Deno.test("e2j2's dns tag", async () => {
  await using server = await serveDns(({ name, type }) => {
    const data = type === "A" ? "10.0.0.9" : { target: "db.test", port: 80, weight: 1, priority: 2 };
    return name === "web.test" ? { answers: [{ name, type, data }] } : { flags: 3 };
  });
  const env = { DNS_CONFIG: `{"nameservers": ["127.0.0.1"], "port": ${server.port}}` };
  assert.equal(await valueOf("dns:web.test", env), "[{'address': '10.0.0.9'}]");
  assert.equal(
    await valueOf('dns:config={"type": "SRV"}:web.test', env),
    "[{'target': 'db.test.', 'port': 80, 'weight': 1, 'priority': 2}]",
  );
  assert.equal(await valueOf("dns:none.test", env), "no such name");
});

testRows("e2j2's markers, passes and error files", [
  ["config=( {= V =} [= V =]", "config=( {= V =} (= W =)", "-A"],
  ["<= V =>{{ V }}", "w{{ V }}", "-A2"],
  ["{# a #}/* b */", "{# a #}", "--comment_start", "/*", "--comment_end", "*/"],
  ["\n\n{{ X }}{{ Y }}", "failed with error: 'X' is undefined at line: 3"],
  ["{{ V.a }}", "failed with error: 'str object' has no attribute 'a' at line: 1"],
  ["\n{% if V %}", 'failed with error: "if" is never closed at line: 2'],
  ["{% include 'gone' %}", "Template gone not found"],
  ["{{ 1 // 0 }}", "division by zero"],
], async ([template, expected, ...flags]) => {
  assert.equal(await rendered(template, { V: "(= W =)", W: "w" }, ...flags), expected);
});

Deno.test("e2j2's progress lines", async () => {
  using scratch = new Scratch({ "a.j2": "a", "d/b.j2": "{{ X }}", "d/c": "{{ 1 }}" });
  const line = (name: string, rest: string) => `   rendering: ${name.padEnd(35)} => ${rest}\n`;
  const writing = (name: string) => `=> writing ${name.padEnd(35)} =>`;
  const run = (...args: string[]) => runTool(["e2j2", ...args], { folder: scratch.path });
  assert.deepEqual(await run("-Nf", "a.j2"), { ...failed(0, line("a.j2", `success ${writing("a")} skipped`)) });
  assert.deepEqual(
    await run("-f", "a.j2,d/b.j2,d/c,d/e.j2", "-R", "true", "-x"),
    failed(
      1,
      line("a.j2", `success ${writing("a")} success`) + "\nIn: d\n" +
        line("b.j2", `failed  ${writing("b.err")} success`) +
        line("c", "failed (the name must be that of the output, and then .j2)") +
        line("e.j2", `failed  ${writing("e.err")} success`) + "\nRunning:\n   command: true -x => skipped\n",
    ),
  );
  assert.deepEqual(scratch.list(), ["a", "a.j2", "d/b.err", "d/b.j2", "d/c", "d/e.err"]);
  assert.deepEqual([scratch.read("d/c"), scratch.read("d/e.err")], ["{{ 1 }}", "Template e.j2 not found"]);
});

testRows("e2j2 refuses a bad configuration", [
  ['{"twopas": true}', 'unknown key "twopas"; did you mean "twopass"?'],
  ['{"run": "ls"}', '"run" must be an array of strings'],
  ['{"splay": 901}', '"splay" must be a whole number from 0 to 900'],
  ['{"initial_run": true, "run": ["ls"]}', '"initial_run" needs "watchlist" and "run"'],
  ["[]", "c.json must hold a JSON object"],
], async ([config, problem]) => {
  using scratch = new Scratch({ "c.json": config });
  const outcome = await runTool(["e2j2", "-c", "c.json"], { folder: scratch.path });
  assert.deepEqual(outcome, failed(1, `E2J2 configuration error: ${problem}\n`));
});

Deno.test("e2j2 refuses a watch that it cannot keep", async () => {
  assert.deepEqual(await runTool(["e2j2", "-w", "X"]), failed(1, 'error: the environment variable "X" is not set\n'));
  assert.deepEqual(
    await runTool(["e2j2", "--initial_run", "--watchlist", "A"]),
    failed(2, "error: --initial-run needs both --watchlist and --run\n"),
  );
});
