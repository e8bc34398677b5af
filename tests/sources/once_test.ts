// A source is fetched once in a run.
import assert from "node:assert/strict";
import { Inputs } from "../../src/job/inputs.ts";
import { sourceOf } from "../../src/sources/registry.ts";
import { consul, imds, INSTANCE, serve, serveDns, vault, VAULT_TOKEN } from "./servers.ts";
import { readIn, runWith } from "./support.ts";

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
