import assert from "node:assert/strict";
import { Inputs } from "../../src/job/inputs.ts";
import { consulSettings, readConsul } from "../../src/sources/consul.ts";
import { consul, serve } from "./servers.ts";
import { hostWith, outcome, read } from "./support.ts";

const KEYS = {
  "app/": null,
  "app/db/host": "pg1",
  "app/db/port": "5432",
  "app/empty": null,
  "app/folder/": null,
  "app/__proto__": 'a\\n"b"\n',
  "apple/x": new Uint8Array([255]),
  "both": "own",
  "both/inner": "child",
  "odd key?#%/é": "odd",
};
const DB = "'db': {'host': 'pg1', 'port': '5432'}";

Deno.test("Consul gives a leaf's text or the tree under a prefix", async () => {
  await using server = await serve(consul(KEYS));
  const tree = String.raw`{'__proto__': 'a\\n"b"\n', ${DB}, 'empty': '', 'folder': {}}`;
  for (
    const [key, expected] of [
      ["app", tree],
      ["/app//", tree],
      ["app/db/host", "'pg1'"],
      ["app/empty", "''"],
      ["app/folder", "{}"],
      ["both", "{'': 'own', 'inner': 'child'}"],
      ["odd key?#%/é", "'odd'"],
      ["ap", "error: key not found"],
      ["apple", 'error: the value of "apple/x" is not UTF-8 text'],
      ["app/../../agent/self", 'error: a path cannot hold "." or ".."'],
    ]
  ) assert.equal(await read(`consul:${key}`, { CONSUL_HTTP_ADDR: server.host }), expected, key);
  const settings = { address: server.url, folderKeys: true };
  assert.equal(await outcome(() => readConsul(hostWith(), "app/folder", settings)), "{'': ''}");
});

Deno.test("Consul's denials are told from missing keys, and a filtered tree is refused", async () => {
  const keys = { "a/x": "1", "a/y": "2", "b/x": "3", "bb/x": "4" };
  await using server = await serve(consul(keys, { token: "t", denied: ["a/y", "bb/x"] }));
  const env = { CONSUL_HTTP_ADDR: server.url, CONSUL_HTTP_TOKEN: "t" };
  const denied = "error: access denied (HTTP 403) = the token is unknown, or may not read this";
  assert.equal(await read("consul:a/y", env), denied);
  assert.equal(await read("consul:b", { ...env, CONSUL_HTTP_TOKEN: "wrong" }), denied);
  assert.equal(await read("consul:b", env), "{'x': '3'}");
  assert.equal(
    await read("consul:a", env),
    "error: access denied to some of the keys under it = the tree would be incomplete",
  );
  const settings = { address: server.url, token: "t", partial: true };
  assert.equal(await outcome(() => readConsul(hostWith(), "a", settings)), "{'x': '1'}");
});

Deno.test("under enable_key_list_policy, the right to read a key or to list its folder is enough", async (t) => {
  const keys = { "app/port": "80", "app/db/host": "pg1", "apple": "1" };
  const tree = "{'db': {'host': 'pg1'}, 'port': '80'}";
  const unlisted = 'error: access denied (HTTP 403) = there is no such key, and the token may not list "app/"';
  for (
    const [name, rights, key, expected] of [
      ["one key to read", { listable: [] }, "app/port", "'80'"],
      ["a folder to list", { listable: ["app/"], denied: ["app"] }, "app", tree],
      ["a folder, with its slash", { listable: ["app/"], denied: ["app"] }, "app/", tree],
      ["a key in that folder", { listable: ["app/"], denied: ["app"] }, "app/port", "'80'"],
      ["a missing key in it", { listable: ["app/"], denied: ["app"] }, "app/none", "error: key not found"],
      ["a folder that may only be read", { listable: [] }, "app", unlisted],
    ]
  ) {
    await t.step(name, async () => {
      await using server = await serve(consul(keys, rights));
      assert.equal(await read(`consul:${key}`, { CONSUL_HTTP_ADDR: server.url }), expected);
    });
  }
});

Deno.test("Consul follows its standard variables", async () => {
  await using server = await serve(consul({ k: "v" }, { token: "from-file" }));
  const file = Deno.makeTempFileSync();
  Deno.writeTextFileSync(file, " from-file\n");
  const result = await read("consul:k?dc=east", {
    CONSUL_HTTP_ADDR: `${server.url}/prefix/`,
    CONSUL_HTTP_TOKEN: "loses",
    CONSUL_HTTP_TOKEN_FILE: file,
    CONSUL_HTTP_AUTH: "me:pw",
    CONSUL_NAMESPACE: "n",
    CONSUL_PARTITION: "p",
  }).finally(() => Deno.removeSync(file));
  assert.equal(result, "'v'");
  assert.deepEqual(server.log(), [
    "GET /prefix/v1/kv/k?dc=east&ns=n&partition=p",
    "GET /prefix/v1/kv/k/?recurse=1&dc=east&ns=n&partition=p",
  ]);
  assert.equal(server.seen[0].headers.authorization, `Basic ${btoa("me:pw")}`);

  const address = (env: Record<string, string>) => consulSettings(new Inputs(hostWith(env), undefined)).address;
  assert.equal(address({ CONSUL_HTTP_ADDR: "" }), "127.0.0.1:8500");
  assert.equal(address({ CONSUL_HTTP_ADDR: "http://c:1", CONSUL_HTTP_SSL: "true" }), "https://c:1");
  assert.equal(address({ CONSUL_HTTP_ADDR: "c:1", CONSUL_HTTP_SSL: "1" }), "https://c:1");
  assert.equal(await read("consul:k", { CONSUL_HTTP_SSL: "yes" }), "error: CONSUL_HTTP_SSL must be true or false");
});

Deno.test("an answer that is not Consul's is refused", async () => {
  for (const body of ["<html>", "{}", "[1]", '[{"Key": "k", "Value": 1}]', '[{"Key": "k"']) {
    await using server = await serve(() => [200, body]);
    const result = await read("consul:k", { CONSUL_HTTP_ADDR: server.url });
    assert.equal(result, "error: the answer is not a list of Consul's keys", body);
  }
});
