import assert from "node:assert/strict";
import { readVault } from "../../src/sources/vault.ts";
import { serve, vault, VAULT_TOKEN } from "./servers.ts";
import { hostWith, outcome, read } from "./support.ts";

Deno.test("Vault gives a secret's fields on either KV version", async () => {
  await using server = await serve(vault());
  for (
    const [path, expected] of [
      ["old/db", "{'password': 'one'}"],
      ["kv/db", "{'password': 'two'}"],
      ["/kv/data/db", "{'password': 'two'}"],
      ["kv/db?version=1", "{'password': 'two1'}"],
      ["team/kv/db", "{'password': 'team'}"],
      ["kv/typed", "{'f': 1.0, 'n': 12345678901234567890, 'l': [None]}"],
      ["kv/deleted", "error: this version of the secret was deleted"],
      ["kv/destroyed", "error: this version of the secret was destroyed"],
      ["kv/none", "error: not found (HTTP 404)"],
      ["old/db?version=1", "error: only KV version 2 keeps versions of a secret"],
    ]
  ) assert.equal(await read(`vault:${path}`, { VAULT_ADDR: server.url, VAULT_TOKEN }), expected, path);
});

Deno.test("Vault is read even where the mount cannot be looked up", async () => {
  for (const status of [403, 404]) {
    await using server = await serve(vault(status));
    const env = { VAULT_ADDR: server.url, VAULT_TOKEN };
    assert.equal(await read("vault:old/db", env), "{'password': 'one'}");
    assert.equal(await read("vault:kv/db", env), "{'password': 'two'}");
    assert.equal(await read("vault:kv/data/db", env), "{'password': 'two'}");
  }
});

Deno.test("a named backend takes one request", async () => {
  await using server = await serve(vault());
  const as = (backend: "raw" | "kv1" | "kv2", path: string) => {
    return outcome(() => readVault(hostWith(), path, { address: server.url, token: VAULT_TOKEN, backend }));
  };
  assert.equal(await as("raw", "old/db"), "{'data': {'password': 'one'}, 'lease_duration': 60}");
  assert.equal(await as("kv1", "old/db"), "{'password': 'one'}");
  assert.equal(await as("kv2", "kv/db"), "{'password': 'two'}");
  assert.deepEqual(server.log(), ["GET /v1/old/db", "GET /v1/old/db", "GET /v1/kv/data/db"]);
});

Deno.test("Vault follows its standard variables", async () => {
  await using server = await serve(vault());
  const HOME = Deno.makeTempDirSync();
  try {
    const env = { VAULT_ADDR: server.url, HOME };
    assert.equal(await read("vault:kv/db", env), "error: access denied (HTTP 403) = set VAULT_TOKEN, or log in");
    Deno.writeTextFileSync(`${HOME}/.vault-token`, `${VAULT_TOKEN}\n`);
    assert.equal(await read("vault:kv/db", { ...env, VAULT_NAMESPACE: "a/b/" }), "{'password': 'two'}");
    const { headers } = server.seen.at(-1)!;
    assert.deepEqual([headers["x-vault-namespace"], headers["x-vault-request"]], ["a/b/", "true"]);
    assert.equal(
      await read("vault:kv/db", { ...env, VAULT_TOKEN: "wrong" }),
      "error: access denied (HTTP 403) = the token is not valid, or may not read this",
    );
    assert.equal(
      await read("vault:kv/db", { ...env, VAULT_TOKEN: "two\nlines" }),
      "error: the value for x-vault-token is not one line of ASCII text",
    );
    assert.equal(await read("vault:kv/db", { BAO_ADDR: server.url, BAO_TOKEN: VAULT_TOKEN }), "{'password': 'two'}");
    assert.equal(await read("vault:kv/db", { VAULT_AGENT_ADDR: server.url, HOME }), "{'password': 'two'}");
    assert.equal(
      await read("vault:kv/db", { ...env, VAULT_CLIENT_TIMEOUT: "soon" }),
      "error: VAULT_CLIENT_TIMEOUT must be a length of time, such as 30 or 500ms",
    );
  } finally {
    Deno.removeSync(HOME, { recursive: true });
  }
});

Deno.test("Vault's other answers are put in words", async () => {
  for (
    const [status, body, expected, requests] of [
      [503, "", "Vault is sealed or unavailable (HTTP 503)", 2],
      [412, "", "the server gave no data (HTTP 412)", 2],
      [501, "", "Vault is not initialised (HTTP 501)", 1],
      [204, "", "the server gave no data (HTTP 204)", 1],
      [200, '{"data": ["s3cret"', "the answer is not a secret in Vault's JSON", 1],
      [200, '{"data": {"path": "x/", "options": {"version": "2"}}}', "the answer is not the mount of this path", 1],
    ] as const
  ) {
    await using server = await serve(() => [status, body]);
    assert.equal(await read("vault:kv/db", { VAULT_ADDR: server.url, VAULT_MAX_RETRIES: "1" }), `error: ${expected}`);
    assert.equal(server.seen.length, requests);
  }
});

Deno.test("a token follows one 307 to the active node, and no other redirect", async () => {
  await using active = await serve(vault());
  await using standby = await serve(({ url }) => [307, "", { location: active.url + url.pathname }]);
  await using moved = await serve(({ url }) => [302, "", { location: active.url + url.pathname }]);
  await using twice = await serve(({ url }) => [307, "", { location: standby.url + url.pathname }]);
  const refused = `error: the server redirected to ${active.host} = if you trust it, use that address`;
  assert.equal(await read("vault:kv/db", { VAULT_ADDR: moved.url, VAULT_TOKEN }), refused);
  assert.equal(await read("vault:kv/db", { VAULT_ADDR: twice.url, VAULT_TOKEN }), refused);
  assert.equal(await read("consul:k", { CONSUL_HTTP_ADDR: standby.url, CONSUL_HTTP_TOKEN: "t" }), refused);
  assert.deepEqual(active.log(), []);
  assert.equal(await read("vault:kv/db", { VAULT_ADDR: standby.url, VAULT_TOKEN }), "{'password': 'two'}");
});
