// Proxies, packed answers and CAs, which every runtime must treat alike. The name `vault.test` is only ever given to a
// loopback proxy, which leads to a loopback server.
import assert from "node:assert/strict";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { certify } from "../sources/certificates.ts";
import { serveProxy } from "../sources/proxies.ts";
import { closedPort, serve, vault, VAULT_TOKEN } from "../sources/servers.ts";
import { EXECUTABLE, failed, fullTest, printed, ROOT, Scratch } from "../support/command.ts";

const root = certify("Root CA");
const middle = certify("Intermediate CA", root);
const FILES = { "root.pem": root.cert, "cas/root.pem": root.cert, "middle.pem": middle.cert };
const failure = (cause: string, hint?: string) => {
  return failed(1, `error: cannot read "vault:old/db": ${cause}\n${hint ? `   = ${hint}\n` : ""}`);
};

async function secret(env: Record<string, string>) {
  using scratch = new Scratch(FILES);
  return await scratch.inlay(["-t", "{{ password }}", "vault:old/db"], {
    env: { VAULT_TOKEN, VAULT_MAX_RETRIES: "0", ...env },
    permissions: ["-RE", "--allow-net=127.0.0.1"],
  });
}

const PLAIN = "GET http://vault.test/v1/old/db";
for (
  const [scheme, variable, address, request] of [
    ["http", "HTTP_PROXY", "http://me:p%40ss@", PLAIN],
    ["http", "http_proxy", "me:p%40ss@", PLAIN],
    ["http", "ALL_PROXY", "https://me:p%40ss@", PLAIN],
    ["http", "ALL_PROXY", "socks5://me:p%40ss@", "SOCKS vault.test:80"],
    ["https", "HTTPS_PROXY", "me:p%40ss@", "CONNECT vault.test:443"],
    ["https", "HTTPS_PROXY", "https://me:p%40ss@", "CONNECT vault.test:443"],
    ["https", "all_proxy", "socks5h://me:p%40ss@", "SOCKS vault.test:443"],
  ]
) {
  fullTest(`${scheme} goes through ${variable}=${address}HOST`, async () => {
    await using server = await serve(vault(), { tls: scheme === "https" ? certify("vault.test", root) : undefined });
    const identity = address.startsWith("https") ? certify("127.0.0.1", root) : undefined;
    await using proxy = await serveProxy(server, { user: "me:p@ss", identity });
    const env = { VAULT_ADDR: `${scheme}://vault.test`, VAULT_CACERT: "root.pem", NO_PROXY: "other.test,10.0.0.0/8" };
    assert.deepEqual(await secret({ ...env, [variable]: address + proxy.host }), printed("one"));
    assert.equal(proxy.asked.at(-1), request);
    const { headers } = server.seen.at(-1);
    assert.deepEqual([headers.host, headers["proxy-authorization"]], ["vault.test", undefined]);
  });
}

for (const variable of ["VAULT_PROXY_ADDR", "VAULT_HTTP_PROXY"]) {
  fullTest(`${variable} takes every request, whatever the other variables say`, async () => {
    await using server = await serve(vault());
    await using proxy = await serveProxy(server);
    const env = { VAULT_ADDR: server.url, NO_PROXY: "*", HTTP_PROXY: await closedPort() };
    assert.deepEqual(await secret({ ...env, [variable]: `http://${proxy.host}` }), printed("one"));
    assert.deepEqual(proxy.asked, [
      `GET ${server.url}/v1/sys/internal/ui/mounts/old/db`,
      `GET ${server.url}/v1/old/db`,
    ]);
  });
}

const UNKNOWN = "wants a user and password that it knows";
for (
  const [name, scheme, kind, options, cause] of [
    ["is gone", "http", "http", undefined, "refused the connection"],
    ["is gone", "https", "http", undefined, "refused the connection"],
    ["wants a password", "http", "http", { user: "a:b" }, `${UNKNOWN} (HTTP 407)`],
    ["wants a password", "https", "http", { user: "a:b" }, `${UNKNOWN} (HTTP 407)`],
    ["wants a password", "https", "socks5", { user: "a:b" }, UNKNOWN],
    ["refuses", "https", "http", { refusal: 403 }, "did not connect to vault.test (HTTP 403)"],
    ["refuses", "http", "socks5", { refusal: 403 }, "did not connect to vault.test"],
    [
      "is not trusted",
      "https",
      "https",
      { identity: certify("127.0.0.1", root) },
      "has a certificate that is not trusted or has expired",
    ],
  ]
) {
  fullTest(`a ${kind} proxy for ${scheme} that ${name} is blamed`, async () => {
    const gone = await closedPort();
    await using proxy = await serveProxy({ host: gone }, options);
    const host = options ? proxy.host : gone;
    assert.deepEqual(
      await secret({ VAULT_ADDR: `${scheme}://vault.test`, ALL_PROXY: `${kind}://me:s3cret@${host}` }),
      failure(`the proxy ${host} ${cause}`, "ALL_PROXY names it"),
    );
  });
}

fullTest("a silence behind a proxy names both", async () => {
  await using silent = await serve(() => {});
  await using proxy = await serveProxy(silent);
  assert.deepEqual(
    await secret({ VAULT_ADDR: "http://vault.test", HTTP_PROXY: proxy.host, VAULT_CLIENT_TIMEOUT: "300ms" }),
    failure(`vault.test (through the proxy ${proxy.host}) timed out: the limit is 0.3 s`),
  );
});

const TEXT = '{"data": {"password": "packed"}}';
for (
  const [name, encoding, body, expected] of [
    ["gzip", "gzip", gzipSync(TEXT), printed("packed")],
    ["deflate", "deflate", deflateSync(TEXT), printed("packed")],
    ["Brotli over gzip", "x-gzip, br", brotliCompressSync(gzipSync(TEXT)), printed("packed")],
    ["a word that is no packing", "utf-8", TEXT, printed("packed")],
    ["gzip without its end", "gzip", gzipSync(TEXT).subarray(0, -6), failure("the answer is not valid gzip")],
    ["zstd", "zstd", "?", failure("the answer is packed with zstd", "have the server use gzip")],
  ]
) {
  fullTest(`an answer in ${name}`, async () => {
    await using server = await serve(() => [200, body, { "content-encoding": encoding }]);
    assert.deepEqual(await secret({ VAULT_ADDR: server.url }), expected);
  });
}

fullTest("an answer may have long headers", async () => {
  await using server = await serve(() => [200, TEXT, { "set-cookie": `a=${"b".repeat(40_000)}` }]);
  await using proxy = await serveProxy(server);
  for (const env of [{}, { HTTP_PROXY: proxy.host }]) {
    assert.deepEqual(await secret({ VAULT_ADDR: server.url, ...env }), printed("packed"));
  }
});

fullTest("a redirect may spell its path in UTF-8", async () => {
  await using server = await serve(({ url }, { socket }) => {
    if (url.pathname === "/caf%C3%A9") return [200, TEXT];
    socket.end("HTTP/1.1 302 Found\r\nlocation: /café\r\ncontent-length: 0\r\nconnection: close\r\n\r\n");
  });
  assert.deepEqual(await secret({ VAULT_ADDR: server.url }), printed("packed"));
});

fullTest("a packed answer meets the size limit", async () => {
  const part = gzipSync(new Uint8Array(1 << 24));
  const body = await new Blob(Array(17).fill(part)).bytes();
  await using server = await serve(() => [200, body, { "content-encoding": "gzip" }]);
  assert.deepEqual(
    await secret({ VAULT_ADDR: server.url, VAULT_CLIENT_TIMEOUT: "120" }),
    failure("the answer is larger than the limit of 256 MiB"),
  );
});

const UNTRUSTED = "has a certificate that is not trusted or has expired";
const MISNAMED = "has a certificate for another name";
const BY_ROOT = { VAULT_CACERT: "root.pem" };
for (
  const [name, certified, env, cause] of [
    ["the root CA", "127.0.0.1", BY_ROOT],
    ["an intermediate CA", "127.0.0.1", { VAULT_CACERT: "middle.pem" }],
    ["another intermediate CA", "127.0.0.1", { VAULT_CACERT_BYTES: certify("Other CA", root).cert }, UNTRUSTED],
    ["the system's file", "127.0.0.1", { SSL_CERT_FILE: "root.pem" }],
    ["the system's folder", "127.0.0.1", { SSL_CERT_DIR: "none:cas" }],
    ["the system's file and a server name", "a.test", { SSL_CERT_FILE: "root.pem", VAULT_TLS_SERVER_NAME: "a.test" }],
    ["the system's file and a wrong name", "a.test", { SSL_CERT_FILE: "root.pem" }, MISNAMED],
    [
      "a CA in place of the system's",
      "127.0.0.1",
      { SSL_CERT_FILE: "root.pem", VAULT_CACERT_BYTES: certify("Other CA").cert },
      UNTRUSTED,
    ],
    ["an address as the server name", "10.1.2.3", { ...BY_ROOT, VAULT_TLS_SERVER_NAME: "10.1.2.3" }],
    ["a wrong address as the server name", "127.0.0.1", { ...BY_ROOT, VAULT_TLS_SERVER_NAME: "10.1.2.3" }, MISNAMED],
  ]
) {
  fullTest(`TLS with ${name}`, async () => {
    const { cert, key } = certify(certified, middle);
    await using server = await serve(vault(), { tls: { cert: cert + middle.cert, key } });
    const expected = cause ? failure(`${server.host} ${cause}`) : printed("one");
    assert.deepEqual(await secret({ VAULT_ADDR: server.url, ...env }), expected);
  });
}

fullTest("a server behind a proxy must have its own name, and the runtime's CA variable counts there", async () => {
  await using server = await serve(vault(), { tls: certify("127.0.0.1", root) });
  await using proxy = await serveProxy(server);
  const trust = { [EXECUTABLE ? "NODE_EXTRA_CA_CERTS" : "DENO_CERT"]: "root.pem" };
  assert.deepEqual(await secret({ VAULT_ADDR: server.url, VAULT_PROXY_ADDR: proxy.host, ...trust }), printed("one"));
  assert.deepEqual(
    await secret({ VAULT_ADDR: "https://vault.test", HTTPS_PROXY: proxy.host, ...BY_ROOT }),
    failure(`vault.test (through the proxy ${proxy.host}) ${MISNAMED}`),
  );
});

fullTest("Deno uses a proxy that its permissions hide from inlay", { ignore: EXECUTABLE !== undefined }, async () => {
  await using server = await serve(() => [200]);
  await using proxy = await serveProxy(server);
  // The command would not send a loopback address to a proxy.
  using scratch = new Scratch({
    "get.js": `import { send } from "${ROOT}src/host/deno/http.ts";
      const proxy = Deno.args[0] && { url: new URL("http://${proxy.host}"), variable: "HTTP_PROXY" };
      await send({ url: new URL("${server.url}"), method: "GET", proxy: proxy || undefined });`,
  });
  for (const isKnown of ["", "known"]) {
    const words = [Deno.execPath(), "run", "-q", `--allow-net=${server.host}`, "get.js", isKnown];
    assert.deepEqual(await scratch.run(words, { env: { HTTP_PROXY: proxy.host } }), printed(""));
    assert.deepEqual(proxy.asked.splice(0), [`GET ${server.url}/`]);
  }
});
