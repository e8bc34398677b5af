import assert from "node:assert/strict";
import { dnsSettings, readDns } from "../../src/sources/dns.ts";
import { type DnsHandler, serveDns } from "./servers.ts";
import { hostWith, outcome, read } from "./support.ts";

const SERVFAIL = 2;
const NXDOMAIN = 3;
const REFUSED = 5;
const AUTHORITATIVE = 0x400;
const RECURSIVE = 0x80;

const zone: DnsHandler = ({ name, type }) => {
  const records = (...all: unknown[]) => ({ answers: all.map((data) => ({ name, type, data })) });
  if (name === "web.test" && type === "A") return records("10.0.0.10", "10.0.0.9");
  if (name === "web.test" && type === "AAAA") return records("fd00::1");
  if (name === "web.test" && type === "MX") return records({ preference: 5, exchange: "mail.test" });
  if (name === "xn--bcher-kva.test") return records("10.0.0.3");
  if (name === "_db._tcp.test") {
    return records(...[20, 3].map((priority) => ({ priority, weight: 1, port: 80, target: `p${priority}.test` })));
  }
  if (name !== "alias.test") return name === "web.test" ? { flags: AUTHORITATIVE } : { flags: NXDOMAIN };
  return { answers: [{ name, type: "CNAME", data: "web.test" }, { name: "web.test", type, data: "10.0.0.9" }] };
};

Deno.test("DNS gives sorted records", async () => {
  await using server = await serveDns(zone);
  const service = (n: number) => `{'target': 'p${n}.test.', 'port': 80, 'weight': 1, 'priority': ${n}}`;
  for (
    const [question, expected] of [
      ["web.test", "[{'address': '10.0.0.9'}, {'address': '10.0.0.10'}]"],
      ["web.test.?type=aaaa", "[{'address': 'fd00::1'}]"],
      ["web.test?type=MX", "[{'target': 'mail.test.', 'priority': 5}]"],
      ["_db._tcp.test?type=SRV", `[${service(3)}, ${service(20)}]`],
      ["alias.test", "[{'address': '10.0.0.9'}]"],
      ["bücher.test", "[{'address': '10.0.0.3'}]"],
      ["web.test?type=SRV", "error: the name has no SRV record"],
      ["none.test", "error: no such name"],
      ["a..test", "error: it is not a valid DNS name"],
    ]
  ) assert.equal(await read(`dns://${server.host}/${question}`), expected, question);
  assert.equal(
    await read("dns://127.0.0.1:99999/a"),
    "error: a name server must be an IP address, with a port from 1 to 65535 if any",
  );
});

Deno.test("a server that refuses or garbles is passed over, and a lost question is asked again", async () => {
  await using good = await serveDns(zone);
  await using refusing = await serveDns(() => ({ flags: REFUSED }));
  await using garbling = await serveDns(() => [0x80, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0xc0, 12]);
  await using lossy = await serveDns((...args): ReturnType<DnsHandler> =>
    lossy.asked.length > 1 ? zone(...args) : undefined
  );
  await using silent = await serveDns(() => {});
  const found = "[{'address': '10.0.0.9'}]";
  assert.equal(await read(`dns://${refusing.host}/a`), `error: ${refusing.host} answered REFUSED`);
  assert.equal(await read(`dns://${garbling.host}/a`), `error: ${garbling.host} sent a malformed answer`);
  assert.equal(await read(`dns://${refusing.host},${garbling.host},${good.host}/alias.test`), found);
  assert.equal(await read(`dns://${lossy.host}/alias.test`), found);
  assert.equal(
    await outcome(() => readDns(hostWith(), "a", { servers: ["127.0.0.1"], port: silent.port, timeoutMs: 100 })),
    `error: ${silent.host} timed out: the limit is 0.1 s`,
  );
});

Deno.test("the system's servers and search domains come from resolv.conf", async () => {
  await using server = await serveDns(zone);
  const text = `# nameserver none\nnameserver ${server.host}\nsearch other test ; more\noptions rotate ndots:2\n`;
  const host = hostWith();
  const file = { host, remote: false, look: () => host.stat("."), read: () => new TextEncoder().encode(text) };
  const settings = await dnsSettings(file);
  assert.deepEqual(settings, { servers: [server.host], search: ["other", "test"], ndots: 2 });
  assert.equal(await outcome(() => readDns(host, "alias", settings)), "[{'address': '10.0.0.9'}]");
  assert.equal(await outcome(() => readDns(host, "alias.", settings)), "error: no such name");
  assert.deepEqual(server.asked, ["udp A alias.other", "udp A alias.test", "udp A alias"]);
});

Deno.test("the search goes on after a domain that fails", async (t) => {
  await using server = await serveDns((question, tcp) => {
    const flags = { broken: SERVFAIL, closed: REFUSED }[question.name.split(".")[1]];
    return flags ? { flags } : zone(question, tcp);
  });
  await using silent = await serveDns(() => {});
  const found = "[{'address': '10.0.0.9'}]";
  for (
    const [name, servers, search, expected] of [
      ["a later domain has the name", [server], ["broken", "test"], found],
      ["the other server is silent", [server, silent], ["broken", "test"], found],
      ["none has it", [server], ["broken", "other"], `error: ${server.host} answered SERVFAIL`],
      ["a refusal ends it", [server], ["closed", "test"], `error: ${server.host} answered REFUSED`],
    ]
  ) {
    await t.step(name, async () => {
      const settings = { servers: servers.map(({ host }) => host), search };
      assert.equal(await outcome(() => readDns(hostWith(), "alias", settings)), expected);
    });
  }
});

Deno.test("a referral leads to the next server, and a plain lack of records does not", async (t) => {
  await using good = await serveDns(zone);
  const NS = { name: "test", type: "NS", data: "ns.test" };
  const SOA = { name: "test", type: "SOA", data: { mname: "ns.test", rname: "me.test" } };
  const answers = [{ name: "alias.test", type: "CNAME", data: "web.other" }];
  for (
    const [name, reply, refers] of [
      ["nothing, from a server without authority or recursion", {}, true],
      ["name servers", { authorities: [NS] }, true],
      ["name servers, from a recursive server", { flags: RECURSIVE, authorities: [NS] }, true],
      ["an alias that leaves the zone", { flags: AUTHORITATIVE, answers }, true],
      ["an alias within the zone", { flags: AUTHORITATIVE, answers, authorities: [SOA] }, false],
      ["an alias that was followed", { flags: RECURSIVE, answers }, false],
      ["nothing, from an authority", { flags: AUTHORITATIVE, authorities: [NS] }, false],
      ["nothing, from a recursive server", { flags: RECURSIVE, authorities: [SOA, NS] }, false],
    ]
  ) {
    await t.step(name, async () => {
      await using first = await serveDns(() => reply);
      const none = "error: the name has no A record";
      const referral = `error: ${first.host} only refers to other servers = ask a server that does recursive look-ups`;
      assert.equal(
        await read(`dns://${first.host},${good.host}/alias.test`),
        refers ? "[{'address': '10.0.0.9'}]" : none,
      );
      assert.equal(await read(`dns://${first.host}/alias.test`), refers ? referral : none);
    });
  }
});

Deno.test('the target "." is no host', async () => {
  await using server = await serveDns(({ name, type }) => {
    const targets = name === "mixed.test" ? [".", "a.test"] : ["."];
    return { answers: targets.map((target) => ({ name, type, data: { target, exchange: target, port: 80 } })) };
  });
  for (const type of ["SRV", "MX"]) {
    assert.equal(
      await read(`dns://${server.host}/none.test?type=${type}`),
      `error: the domain offers no such service: its ${type} record has the target "."`,
    );
  }
  assert.equal(await read(`dns://${server.host}/mixed.test?type=MX`), "[{'target': 'a.test.', 'priority': 0}]");
});
