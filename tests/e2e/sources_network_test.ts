// What depends on the runtime's own network code, so that it is also run on the standalone executable.
import assert from "node:assert/strict";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { certify } from "../sources/certificates.ts";
import {
  closedPort,
  consul,
  database,
  imds,
  INSTANCE,
  serve,
  serveDns,
  vault,
  VAULT_TOKEN,
} from "../sources/servers.ts";
import { commandLine, EXECUTABLE, failed, fullTest, hasProgram, printed, Scratch, until } from "../support/command.ts";

const ca = certify("Test CA");
const own = certify("127.0.0.1", ca);
const SECRET = ["-t", "{{ s.password }}", "-d", "s=vault:old/db"];
const vaultFailure = (cause: string) => failed(1, `error: cannot read "vault:old/db": ${cause}\n`);

fullTest("every kind of network source in one run", async () => {
  using scratch = new Scratch();
  await using keys = await serve(consul({ "app/base.yaml": "a: 1.0", "app/b": "2" }));
  await using secrets = await serve(vault());
  await using metadata = await serve(imds(INSTANCE));
  const tagSet = "<tagSet><item><key>Name</key><value>web</value></item></tagSet>";
  await using api = await serve(() => [200, `<DescribeTagsResponse>${tagSet}</DescribeTagsResponse>`]);
  await using web = await serve(() => [200, { w: 3 }, { "content-type": "application/json" }]);
  await using dns = await serveDns(({ name, type }, tcp) => {
    return tcp ? { answers: [{ name, type, data: "10.0.0.1" }] } : { flags: 1 << 9 };
  });
  const env = {
    CONSUL_HTTP_ADDR: keys.host,
    VAULT_ADDR: secrets.url,
    VAULT_TOKEN,
    AWS_EC2_METADATA_SERVICE_ENDPOINT: metadata.url,
    AWS_EC2_METADATA_DISABLED: "",
    AWS_ENDPOINT_URL: api.url,
    AWS_ACCESS_KEY_ID: "A",
    AWS_SECRET_ACCESS_KEY: "B",
    DB: "vault:kv/db",
    HOSTS: `dns://${dns.host}/db.test`,
  };
  const template = "{{ a }} {{ app.b }} {{ w }} {{ DB.password }} {{ HOSTS[0].address }} {{ name }}";
  const args = [
    "-t",
    template,
    "consul:app/base.yaml",
    "-d",
    "app=consul:app",
    web.url,
    "--tags",
    "-Dname=ec2:tags/Name",
  ];
  assert.deepEqual(await scratch.inlay(args, { env }), printed("1.0 2 3 two 10.0.0.1 web"));
  assert.deepEqual(dns.asked, ["udp A db.test", "tcp A db.test"]);
});

fullTest("a server that is gone, slow, cut off, too large or not HTTP", async () => {
  using scratch = new Scratch();
  const ask = (host: string, VAULT_CLIENT_TIMEOUT = "") => {
    const env = { VAULT_ADDR: `http://${host}`, VAULT_TOKEN, VAULT_MAX_RETRIES: "1", VAULT_CLIENT_TIMEOUT };
    return scratch.inlay(SECRET, { env });
  };
  const gone = await closedPort();
  assert.deepEqual(await ask(gone), vaultFailure(`${gone} refused the connection`));

  await using silent = await serve(() => {});
  await using stalling = await serve((_, response) => void response.write("{"));
  for (const { host } of [silent, stalling]) {
    assert.deepEqual(await ask(host, "300ms"), vaultFailure(`${host} timed out: the limit is 0.3 s`));
  }
  for (const headers of [{ "content-length": "99" }, {}]) {
    await using cut = await serve((_, response) =>
      void response.writeHead(200, headers).write("{}", () => response.socket!.end())
    );
    assert.deepEqual(await ask(cut.host), vaultFailure(`${cut.host} broke off the connection`));
    assert.equal(cut.seen.length, 2);
  }
  await using huge = await serve((_, response) =>
    void response.writeHead(200, { "content-length": 2 ** 30 }).write("{")
  );
  assert.deepEqual(await ask(huge.host), vaultFailure("the answer is larger than the limit of 256 MiB"));

  const other = createServer((socket) =>
    socket.on("error", () => {}).once("data", () => socket.end("220 ready\r\n\r\n"))
  );
  await once(other.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(other.address() as AddressInfo).port}`;
  const outcome = await ask(host);
  await new Promise((resolve) => other.close(resolve));
  assert.deepEqual(outcome, vaultFailure(`${host} did not answer in HTTP`));
});

fullTest("no message shows a URL's password or query, or the text of an answer", async () => {
  using scratch = new Scratch();
  await using server = await serve(() => [200, '{"a": s3cret}']);
  const { code, stderr } = await scratch.inlay(["-t", "", "-v", `http://me:s3cret@${server.host}/a.json?key=s3cret`]);
  const label = `${server.url}/a.json`;
  assert.equal(code, 1);
  assert.equal(stderr.split(": invalid JSON")[0], `error: cannot read "${label}"`);
  assert.ok(stderr.includes(`= at ${label}:1:7\n`) && !stderr.includes("s3cret"), stderr);
});

fullTest("TLS with a private CA", async () => {
  using scratch = new Scratch({ "ca/ca.pem": ca.cert, "other.pem": certify("Other CA").cert, "empty.pem": "" });
  const ask = (VAULT_ADDR: string, env: Record<string, string> = { VAULT_CACERT: "ca/ca.pem" }) => {
    return scratch.inlay(SECRET, {
      env: { VAULT_ADDR, VAULT_TOKEN, ...env },
      permissions: ["-RE", "--allow-net=127.0.0.1"],
    });
  };
  await using server = await serve(vault(), { tls: own });
  assert.deepEqual(await ask(server.url), printed("one"));
  assert.deepEqual(await ask(server.url, { VAULT_CAPATH: "ca" }), printed("one"));
  const untrusted = `${server.host} has a certificate that is not trusted or has expired`;
  assert.deepEqual(await ask(server.url, {}), vaultFailure(untrusted));
  assert.deepEqual(await ask(server.url, { VAULT_CACERT: "other.pem" }), vaultFailure(untrusted));
  assert.deepEqual(
    await ask(server.url, { VAULT_CACERT: "empty.pem" }),
    vaultFailure("VAULT_CACERT or VAULT_CAPATH holds no PEM certificate"),
  );
  assert.deepEqual(await ask(server.url, { VAULT_SKIP_VERIFY: "true" }), printed("one"));

  await using expired = await serve(vault(), { tls: certify("127.0.0.1", ca, -1) });
  assert.deepEqual(
    await ask(expired.url),
    vaultFailure(`${expired.host} has a certificate that is not trusted or has expired`),
  );
  await using named = await serve(vault(), { tls: certify("vault.test", ca) });
  assert.deepEqual(await ask(named.url), vaultFailure(`${named.host} has a certificate for another name`));
  const byName = { VAULT_CACERT: "ca/ca.pem", VAULT_TLS_SERVER_NAME: "vault.test" };
  assert.deepEqual(await ask(named.url, byName), printed("one"));

  await using plain = await serve(vault());
  assert.deepEqual(await ask(`https://${plain.host}`), vaultFailure(`${plain.host} failed the TLS handshake`));
  await using standby = await serve(({ url }) => [307, "", { location: plain.url + url.pathname }], { tls: own });
  assert.deepEqual(await ask(standby.url), vaultFailure("the server redirected from https to http"));
  assert.deepEqual(plain.log(), []);
});

fullTest("a URL is trusted by the runtime's own CA variable", async () => {
  using scratch = new Scratch({ "ca.pem": ca.cert });
  await using server = await serve(() => [200, "a: 1"], { tls: own });
  const args = ["-t", "{{ a }}", `${server.url}/a.yaml`];
  const env = { [EXECUTABLE ? "NODE_EXTRA_CA_CERTS" : "DENO_CERT"]: scratch.at("ca.pem") };
  assert.deepEqual(await scratch.inlay(args, { env, permissions: ["-R", "--allow-net=127.0.0.1"] }), printed("1"));
});

fullTest("DNS needs no access to the environment or the system", { ignore: EXECUTABLE !== undefined }, async () => {
  using scratch = new Scratch();
  await using dns = await serveDns(({ name, type }) => ({ answers: [{ name, type, data: "10.0.0.1" }] }));
  const args = ["-t", "{{ a[0].address }}", "-d", `a=dns://${dns.host}/a.test`];
  assert.deepEqual(await scratch.inlay(args, { permissions: ["-R", "--allow-net=127.0.0.1"] }), printed("10.0.0.1"));
});

fullTest("a client certificate is presented", async () => {
  const client = certify("client", ca);
  using scratch = new Scratch({ "ca.pem": ca.cert, "cert.pem": client.cert, "key.pem": client.key });
  const tls = { ...own, ca: ca.cert, requestCert: true, rejectUnauthorized: true };
  await using server = await serve(consul({ k: "v" }), { tls });
  const ask = (env: Record<string, string>) => {
    const trust = { CONSUL_HTTP_ADDR: server.host, CONSUL_HTTP_SSL: "true", CONSUL_CACERT: "ca.pem" };
    return scratch.inlay(["-t", "{{ k }}", "-d", "k=consul:k"], { env: { ...trust, ...env } });
  };
  assert.equal((await ask({})).code, 1);
  assert.deepEqual(server.log(), []);
  assert.deepEqual(await ask({ CONSUL_CLIENT_CERT: "cert.pem", CONSUL_CLIENT_KEY: "key.pem" }), printed("v"));
  assert.deepEqual(
    await ask({ CONSUL_CLIENT_CERT: "cert.pem", CONSUL_CLIENT_KEY: "cert.pem" }),
    failed(
      1,
      'error: cannot read "consul:k": CONSUL_CLIENT_CERT and CONSUL_CLIENT_KEY must be PEM, without a passphrase\n',
    ),
  );
});

fullTest("a server on this machine is never reached through a proxy", async () => {
  using scratch = new Scratch();
  await using proxy = await serve(() => [502]);
  await using server = await serve(vault());
  const env = { VAULT_ADDR: server.url, VAULT_TOKEN, HTTP_PROXY: proxy.url, http_proxy: proxy.url };
  assert.deepEqual(await scratch.inlay(SECRET, { env }), printed("one"));
  assert.deepEqual(proxy.log(), []);
});

fullTest("a missing net permission names its flag", { ignore: EXECUTABLE !== undefined }, async () => {
  using scratch = new Scratch();
  const host = await closedPort();
  for (const source of [`http://${host}/a.json`, `dns://${host}/a`]) {
    assert.deepEqual(
      await scratch.inlay(["-t", "", source], { permissions: ["-RE"] }),
      failed(1, `error: cannot read "${source}": to reach ${host}, run Deno with --allow-net\n`),
    );
  }
});

fullTest("sources are fetched together, and an unused one does not fail the run", async () => {
  using scratch = new Scratch({ "part.j2": "{{ c.x }}" });
  const values = consul({ a: "1", b: "2", c: "3" });
  const arrivals = new Set<string>();
  await using server = await serve(async (request, response) => {
    const key = request.url.pathname.split("/")[3];
    arrivals.add(key);
    await until("all three are asked for", () => ["a", "b", "c"].every((each) => arrivals.has(each)));
    return values(request, response);
  });
  const env = {
    CONSUL_HTTP_ADDR: server.url,
    A: "consul:a",
    GONE: "consul:gone",
    NO: "consul:no",
  };
  const template = "{{ A }}{{ b }}{% include 'part.j2' %}{% if A == 'x' %}{{ GONE }}{% endif %}";
  const defines = ["-Db=consul:b", "-Dc.x=consul:c", "-Dc.y=consul:no"];
  assert.deepEqual(await scratch.inlay(["-t", template, "--tags", ...defines], { env }), printed("123"));
  assert.ok(!arrivals.has("no"));
  arrivals.clear();
  const layers = ["a=consul:a", "b=consul:b", "c=consul:c"];
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ a ~ b ~ c }}", ...layers.flatMap((each) => ["-d", each])], { env }),
    printed("123"),
  );
  arrivals.clear();
  const prefixed = { ...env, S_A: "consul:a", S_B: "consul:b", S_C: "consul:c" };
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ environment('S_') | map('last') | join }}", "--tags"], { env: prefixed }),
    printed("123"),
  );
  assert.deepEqual([...arrivals].sort(), ["a", "b", "c"]);
});

fullTest("--watch polls a network source, and outlives its failure", async () => {
  using scratch = new Scratch();
  const keys: Record<string, string> = {};
  await using server = await serve(consul(keys));
  const args = ["-t", "{{ K }}", "--tags", "--watch", "-o", "out"];
  const child = scratch.spawn([...commandLine(), ...args], { CONSUL_HTTP_ADDR: server.url, K: "consul:k" });
  try {
    await until("the key is found missing", () => server.seen.length >= 2);
    keys.k = "there";
    await until("the output is written", () => scratch.list().includes("out"));
    assert.equal(scratch.read("out"), "there");
  } finally {
    child.kill();
    await Promise.all([child.stdin.close(), child.output()]);
  }
});

fullTest("tags and layers with one path share one account, which --watch keeps and renews", async () => {
  using scratch = new Scratch({ "t.j2": "{{ A.username }} {{ B.password }} {{ c.username }}" });
  // The lease is so short that each round renews it.
  await using server = await serve(database({ seconds: 8 }));
  const env = { VAULT_ADDR: server.url, A: "vault:database/creds/app", B: "vault:/database/creds/app/" };
  const args = ["t.j2", "--tags", "-d", "c=vault:database/creds/app"];
  assert.deepEqual(await scratch.inlay(args, { env }), printed("user1 pass1 user1"));
  const child = scratch.spawn([...commandLine(), ...args, "--watch", "-o", "out"], env);
  try {
    await until("the output is written", () => scratch.list().includes("out"));
    scratch.write("t.j2", "again {{ A.username }} {{ B.password }}");
    await until("it is written again", () => scratch.read("out").startsWith("again"));
    assert.equal(scratch.read("out"), "again user2 pass2");
    assert.equal(server.log().at(-1), "PUT /v1/sys/leases/renew");
  } finally {
    child.kill();
    await Promise.all([child.stdin.close(), child.output()]);
  }
});

fullTest("dnsmasq is understood, over UDP and over TCP", { ignore: !hasProgram("dnsmasq") }, async () => {
  const many = Array.from({ length: 60 }, (_, i) => `host-record=many.test,10.0.1.${i}`);
  const host = await closedPort();
  using scratch = new Scratch({
    conf: [
      ...["no-resolv", "no-hosts", "bind-interfaces", "listen-address=127.0.0.1", `port=${host.split(":")[1]}`],
      ...["local=/test/", "host-record=web.test,10.0.0.1,fd00::1", "srv-host=_db._tcp.test,web.test,5432,10,5"],
      ...many,
    ].join("\n") + "\n",
  });
  const server = scratch.spawn(["dnsmasq", "--no-daemon", "--conf-file=conf"]);
  try {
    const log = server.stderr.getReader();
    await log.read();
    log.releaseLock();
    const questions = { a: "web.test", b: "web.test?type=AAAA", c: "_db._tcp.test?type=SRV", d: "many.test" };
    const layers = Object.entries(questions).flatMap(([name, question]) => ["-d", `${name}=dns://${host}/${question}`]);
    assert.deepEqual(
      await scratch.inlay(["-t", "{{ a + b + c }} {{ d | length }}", ...layers]),
      printed(
        "[{'address': '10.0.0.1'}, {'address': 'fd00::1'}, " +
          "{'target': 'web.test.', 'port': 5432, 'weight': 5, 'priority': 10}] 60",
      ),
    );
    assert.deepEqual(
      await scratch.inlay(["-t", "", `dns://${host}/none.test`]),
      failed(1, `error: cannot read "dns://${host}/none.test": no such name\n`),
    );
  } finally {
    server.kill("SIGKILL");
    await Promise.all([server.stdin.close(), server.output()]);
  }
});
