// The choice of a proxy is the same code on every runtime. Nothing here connects to anything.
import assert from "node:assert/strict";
import { proxyFor } from "../../src/sources/proxy.ts";
import { outcome } from "./support.ts";

const chosen = (url: string, env: Record<string, string>) => proxyFor(new URL(url), (name) => env[name])?.url.href;

for (
  const [NO_PROXY, host, isExempt] of [
    ["*", "a.test", true],
    ["corp.test", "corp.test", true],
    ["corp.test", "vault.eu.corp.test", true],
    ["corp.test", "megacorp.test", false],
    [".corp.test", "vault.corp.test", true],
    [".corp.test", "corp.test", true],
    ["*.corp.test", "vault.corp.test", true],
    ["a.test, CORP.test. b.test", "corp.test.", true],
    ["corp.test:8200", "corp.test:8200", true],
    ["corp.test:8200", "corp.test", false],
    ["corp.test:443", "corp.test", true],
    ["bücher.test", "xn--bcher-kva.test", true],
    ["10.1.2.3", "10.1.2.3:8200", true],
    ["1.2.3", "10.1.2.3", false],
    ["10.0.0.0/8", "10.255.2.3", true],
    ["172.16.0.0/12", "172.31.0.1", true],
    ["172.16.0.0/12", "172.32.0.1", false],
    ["10.0.0.0/33", "10.0.0.0", false],
    ["0.0.0.0/0", "a.test", false],
    ["0.0.0.0/0", "[fd00::1]", false],
    ["fd00::/8", "[fd12:3::1]", true],
    ["fd00::/16", "[fd12:3::1]", false],
    ["fd00:0::1", "[fd00::1]:8200", true],
    ["[fd00::1]:8200", "[fd00::1]:8200", true],
    [",, . /8 a.test/x", "a.test", false],
  ]
) {
  Deno.test(`NO_PROXY=${NO_PROXY} ${isExempt ? "covers" : "does not cover"} ${host}`, () => {
    const expected = isExempt ? undefined : "http://p.test/";
    assert.equal(chosen(`https://${host}`, { HTTPS_PROXY: "http://p.test", NO_PROXY }), expected);
  });
}

for (
  const [name, scheme, env, expected] of [
    ["no scheme means http", "https", { HTTPS_PROXY: "p.test:3128" }, "http://p.test:3128/"],
    ["HTTP_PROXY is not for https", "https", { HTTP_PROXY: "p.test" }, undefined],
    ["ALL_PROXY stands in", "http", { HTTPS_PROXY: "s.test", all_proxy: "a.test" }, "http://a.test/"],
    ["ALL_PROXY comes last", "http", { http_proxy: "p.test", ALL_PROXY: "a.test" }, "http://p.test/"],
    ["upper case wins", "http", { http_proxy: "low.test", HTTP_PROXY: "up.test" }, "http://up.test/"],
    ["no_proxy in lower case", "http", { ALL_PROXY: "p.test", no_proxy: "test" }, undefined],
    ["CGI ignores HTTP_PROXY", "http", { HTTP_PROXY: "p.test", REQUEST_METHOD: "GET" }, undefined],
  ]
) Deno.test(`proxy: ${name}`, () => assert.equal(chosen(`${scheme}://a.test`, env), expected));

Deno.test("a proxy that cannot be used is refused, not passed over", async () => {
  assert.equal(
    await outcome(() => chosen("http://a.test", { ALL_PROXY: "socks4://me:s3cret@p.test" })),
    "error: ALL_PROXY is not the address of a proxy = write it as in http://host:3128; the scheme may also be https or socks5",
  );
});
