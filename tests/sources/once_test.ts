// A source is fetched once in a run, and a leased secret once in many.
import assert from "node:assert/strict";
import { Inputs } from "../../src/job/inputs.ts";
import { sourceOf } from "../../src/sources/registry.ts";
import { consul, database, imds, INSTANCE, serve, serveDns, vault, VAULT_TOKEN } from "./servers.ts";
import { hostWith, readIn, runWith } from "./support.ts";

Deno.test("each network source is fetched once in a run, and each reader has a value of its own", async (t) => {
  await using keys = await serve(consul({ "app/a": "1" }));
  await using secrets = await serve(vault());
  await using metadata = await serve(imds(INSTANCE));
  await using web = await serve(() => [200, "[1]"]);
  await using dns = await serveDns(({ name, type }) => ({ answers: [{ name, type, data: "10.0.0.1" }] }));
  const env = {
    CONSUL_HTTP_ADDR: keys.url,
    VAULT_ADDR: secrets.url,
    VAULT_TOKEN,
    AWS_EC2_METADATA_SERVICE_ENDPOINT: metadata.url,
  };
  for (
    const [name, requests, count, ...spellings] of [
      ["Consul", keys.seen, 2, "consul:app", "consul:/app/"],
      ["Vault", secrets.seen, 2, "vault:old/db", "vault: /old//db"],
      ["EC2", metadata.seen, 2, "ec2:placement/", "ec2:meta-data/placement/"],
      ["a URL", web.seen, 1, `${web.url}/a.json#one`, `${web.url}/a.json#two`],
      ["DNS", dns.asked, 1, `dns://${dns.host}/a.test`, `dns://${dns.host}/A.test?type=a`],
    ]
  ) {
    await t.step(name, async () => {
      const run = runWith(env);
      const [first, second] = await Promise.all(spellings.map((text) => sourceOf(text).read(run, {})));
      assert.deepEqual(first, second);
      assert.notEqual(first, second);
      assert.equal(requests.length, count);
      await readIn(new Inputs(run.host, undefined), spellings[0]);
      assert.equal(requests.length, count * 2, "the next round asks again");
    });
  }
});

// Each round is `SECOND:ACCOUNT`, with a `+` if the round asks for a renewal.
for (
  const [name, engine, rounds] of [
    ["it is renewed when half of it is over", {}, "0:1 5:1 499:1 501:1+ 506:1 1002:1+"],
    ["one that cannot be renewed is replaced near its end", { renewable: false }, "0:1 899:1 901:2 906:2"],
    ["a short one is replaced a round before its end", { renewable: false, seconds: 20 }, "0:1 10:1 15:2"],
    ["one at its greatest age is replaced near its end", { renew: () => 600 }, "0:1 501:1+ 506:1 1000:1 1002:2"],
    ["one that was revoked is replaced", { renew: () => [400] }, "0:1 501:2+ 506:2"],
    ["it outlasts a renewal that fails", { renew: () => [503] }, "0:1 501:1+ 506:1+ 901:2+"],
    ["a token that may not renew asks once", { renew: () => [403] }, "0:1 501:1+ 506:1 901:2"],
  ]
) {
  Deno.test(`a lease: ${name}`, async () => {
    await using server = await serve(database({ seconds: 1000, ...engine }));
    const host = hostWith({ VAULT_ADDR: server.url, VAULT_MAX_RETRIES: "0" });
    const { now } = Date;
    const seen = [];
    try {
      for (const second of rounds.split(" ").map((round) => parseInt(round))) {
        Date.now = () => second * 1000;
        server.seen.length = 0;
        const secret = await readIn(new Inputs(host, undefined), "vault:database/creds/app");
        const renewed = server.log().includes("PUT /v1/sys/leases/renew");
        seen.push(`${second}:${/'user(\d+)'/.exec(secret)?.[1]}${renewed ? "+" : ""}`);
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
  const round = () => readIn(new Inputs(host, undefined), "vault:database/creds/app");
  assert.equal(await round(), "{'username': 'user1', 'password': 'pass1'}");
  env.VAULT_TOKEN = "second";
  assert.equal(await round(), "{'username': 'user2', 'password': 'pass2'}");
});
