// Under --watch a leased secret is kept from round to round, and it and the token are renewed.
import assert from "node:assert/strict";
import { Inputs } from "../../src/job/inputs.ts";
import { sourceOf } from "../../src/sources/registry.ts";
import { database, serve } from "./servers.ts";
import { hostWith, outcome, read } from "./support.ts";

const SOURCE = "vault:database/creds/app";
const SIGNS = { "PUT /v1/sys/leases/renew": "+", "PUT /v1/auth/token/renew-self": "t" };
const second = () => Date.now() / 1000;
const refusal = (words) => [400, { errors: [words] }];
const OUTAGE = refusal("failed to renew entry: dial tcp: connection refused");

function round(host, warn?) {
  return outcome(() => sourceOf(SOURCE).read(new Inputs(host, undefined), { watch: true, warn }));
}

/** A Vault whose token has `ttl` seconds at first, and which answers 403 to all once the token has ended. */
function withToken(engine, { ttl = 0, renewable = true, most = Infinity, revoked = Infinity, renew, lookUp }) {
  let end = ttl || Infinity;
  return (request) => {
    if (second() >= Math.min(end, revoked)) return [403];
    const path = request.url.pathname;
    const data = { ttl: ttl && end - second(), creation_ttl: ttl, renewable: renewable && ttl > 0 };
    if (path.endsWith("/lookup-self")) return lookUp?.() ?? [200, { data }];
    if (!path.endsWith("/renew-self")) return engine(request);
    const failure = renew?.();
    if (failure) return failure;
    end = Math.min(second() + JSON.parse(request.body).increment, most);
    return [200, { auth: { lease_duration: end - second(), renewable } }];
  };
}

// Each round is `SECOND:ACCOUNT`, or `SECOND:STATUS` if it fails. Then come `t` if it asks to renew the token, `+` if it
// asks to renew the lease, and `!` if it warns.
for (
  const [name, { token = {}, down = () => false, ...engine }, rounds] of [
    ["it is renewed when half of it is over", {}, "0:1 5:1 499:1 501:1+ 506:1 1002:1+"],
    ["one that cannot be renewed is replaced near its end", { renewable: false }, "0:1 899:1 901:2 906:2"],
    ["a short one is replaced a round before its end", { renewable: false, seconds: 20 }, "0:1 10:1 15:2"],
    ["one at its greatest age is replaced near its end", { renew: () => 600 }, "0:1 501:1+ 506:1 1000:1 1002:2"],
    ["one that was revoked is replaced", { renew: () => refusal("lease not found") }, "0:1 501:2+ 506:2"],
    ["one that ran out is replaced", { renew: () => refusal("lease expired") }, "0:1 501:2+ 506:2"],
    ["it outlasts a sealed Vault", { renew: () => [503] }, "0:1 501:1+ 506:1+ 901:2+"],
    ["it outlasts an outage of the database", { renew: (n) => second() < 510 ? OUTAGE : n }, "0:1 501:1+ 511:1+ 901:1"],
    ["it is replaced if renewals fail to its end", { renew: () => OUTAGE }, "0:1 501:1+ 899:1+ 901:2+"],
    ["it is kept while no other can be had", { down: () => second() === 901 }, "0:1 901:500+ 906:1+ 911:1"],
    ["a token that may not renew it warns at once", { renew: () => [403] }, "0:1 501:1+! 506:1 901:2"],
    ["a revoked token fails at once", { token: { revoked: 400 } }, "0:1 501:403+! 506:403"],
    ["the token is renewed at half its term", { token: { ttl: 300 } }, "0:1 149:1 151:1t 156:1 302:1t"],
    ["it ends with a token that cannot be renewed", { token: { ttl: 300, renewable: false } }, "0:1 299:1 301:403"],
    ["it ends with a token at its greatest age", { token: { ttl: 300, most: 400 } }, "0:1 151:1t 399:1 401:403"],
    ["a token that may not renew itself warns", { token: { ttl: 300, renew: () => [403] } }, "0:1 151:1t! 156:1"],
    [
      "a failed renewal of the token is tried again",
      { token: { ttl: 300, renew: () => second() < 155 ? [500] : undefined } },
      "0:1 151:1t 156:1t 161:1",
    ],
    [
      "a failed look-up of the token is tried again",
      { token: { ttl: 300, lookUp: () => second() < 5 ? [500] : undefined } },
      "0:1 151:1t",
    ],
    ["a token that may not look itself up is left alone", { token: { lookUp: () => [403] } }, "0:1 5:1 501:1+"],
  ]
) {
  Deno.test(`a lease: ${name}`, async () => {
    const accounts = database({ seconds: 1000, ...engine });
    await using server = await serve(withToken((request) => down() ? [500] : accounts(request), token));
    const host = hostWith({ VAULT_ADDR: server.url, VAULT_TOKEN: "token", VAULT_MAX_RETRIES: "0" });
    const { now } = Date;
    const seen = [];
    try {
      for (const second of rounds.split(" ").map((round) => parseInt(round))) {
        Date.now = () => second * 1000;
        server.seen.length = 0;
        let warnings = "";
        const result = await round(host, () => warnings += "!");
        const signs = server.log().map((request) => SIGNS[request] ?? "").join("");
        seen.push(`${second}:${/(?:user|HTTP )(\d+)/.exec(result)?.[1]}${signs}${warnings}`);
      }
    } finally {
      Date.now = now;
    }
    assert.equal(seen.join(" "), rounds);
  });
}

Deno.test("a lease: a new token takes a new one", async () => {
  await using server = await serve(database());
  const env = { VAULT_ADDR: server.url, VAULT_TOKEN: "first" };
  const host = { ...hostWith(), variable: (name) => env[name] };
  assert.equal(await round(host), "{'username': 'user1', 'password': 'pass1'}");
  env.VAULT_TOKEN = "second";
  assert.equal(await round(host), "{'username': 'user2', 'password': 'pass2'}");
});

Deno.test("a single run spends no request on the token", async () => {
  await using server = await serve(database());
  await read(SOURCE, { VAULT_ADDR: server.url, VAULT_TOKEN: "token" });
  assert.deepEqual(server.log(), ["GET /v1/sys/internal/ui/mounts/database/creds/app", "GET /v1/database/creds/app"]);
});
