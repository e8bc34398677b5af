import assert from "node:assert/strict";
import { readUrl } from "../../src/sources/url.ts";
import { type Reply, serve } from "./servers.ts";
import { outcome, read, runWith } from "./support.ts";

Deno.test("the format comes from the content type, or else from the name", async () => {
  for (
    const [path, type, body, expected] of [
      ["/a.yaml", "application/json; charset=utf-8", '{"a": 1.0}', "{'a': 1.0}"],
      ["/a", "application/vnd.api+json", "[1]", "[1]"],
      ["/a", "text/x-yaml", "a: 1", "{'a': 1}"],
      ["/a", "text/csv", "a\n1", "[{'a': '1'}]"],
      ["/a.json", "application/xml", "[1]", "[1]"],
      ["/a", "application/toml", "a = 1", "{'a': 1}"],
      ["/a.ini?x=y.json", "text/plain", "a = 1", "{'a': '1'}"],
      ["/a.env", "text/plain", "a=${HOME:-none}", "{'a': 'none'}"],
      ["/a.yml", "text/plain; charset=ISO-8859-1", new Uint8Array([97, 58, 32, 233]), "{'a': 'é'}"],
      ["/a.yml", "text/html", "<p>Sign in: now", "error: the answer is a web page, not data"],
      [
        "/a",
        "text/plain",
        "a: 1",
        "error: neither its content type nor its name tells the format = name it with -f; --help lists the formats",
      ],
    ] as const
  ) {
    await using server = await serve(() => [200, body, { "content-type": type }]);
    assert.equal(await read(server.url + path, { HOME: "/home" }), expected, type);
  }
});

Deno.test("429 and 5xx are retried a few times, and nothing else is", async () => {
  const cases: [Reply[], string][] = [
    [[[429], [500], [503], [200, "1"]], "1"],
    [[[502], [502], [502], [502]], "error: the server failed (HTTP 502)"],
    [[[429, "", { "retry-after": "3600" }]], "error: the server limits the rate of requests (HTTP 429)"],
    [[[404]], "error: not found (HTTP 404)"],
    [[[401]], "error: access denied (HTTP 401)"],
    [[[206, "1"]], "error: the server gave no data (HTTP 206)"],
  ];
  for (const [replies, expected] of cases) {
    await using server = await serve((): Reply => replies[server.seen.length - 1]);
    assert.equal(await outcome(() => readUrl(`${server.url}/a.json`, "a", runWith(), { pauseMs: 1 })), expected);
    assert.equal(server.seen.length, replies.length);
  }
});

Deno.test("a URL's password follows a redirect on its own server alone", async () => {
  await using other = await serve(() => [200, "a: 1"]);
  await using first = await serve(({ url }) => {
    return [302, "", {
      location: { "/a": "/b", "/b": `${other.url}/c.yaml`, "/file": "file:///a" }[url.pathname] ?? "/loop",
    }];
  });
  assert.equal(await read(`http://me:p%40ss@${first.host}/a`), "{'a': 1}");
  const basic = `Basic ${btoa("me:p@ss")}`;
  assert.deepEqual([...first.seen, ...other.seen].map(({ headers }) => headers.authorization), [
    basic,
    basic,
    undefined,
  ]);
  assert.equal(await read(`${first.url}/loop`), "error: the server redirected more than 5 times");
  assert.equal(
    await read(`${first.url}/file`),
    "error: the server redirected to something that is not an HTTP address",
  );
});

Deno.test("an answer that never ends meets the size limit", async () => {
  const chunk = new Uint8Array(1 << 22);
  await using server = await serve((_, response) => {
    response.on("drain", () => response.write(chunk)).write(chunk);
  });
  assert.equal(
    await outcome(() => readUrl(`${server.url}/a.json`, "a", runWith(), { timeoutMs: 120_000 })),
    "error: the answer is larger than the limit of 256 MiB",
  );
});

Deno.test("an empty answer is an error in every format", async () => {
  const empty = "error: the answer is empty = to give no data, have the server send {} or a comment";
  for (
    const [name, body, expected] of [
      ...["json", "yaml", "toml", "env", "ini", "csv", "xml"].map((ending) => [`a.${ending}`, "", empty]),
      ["a.json", " \r\n", empty],
      ["a.yaml", "\ufeff\n", empty],
      ["a.json", "{}", "{}"],
      ["a.yaml", "# none\n", "{}"],
    ]
  ) {
    await using server = await serve(() => [200, body]);
    assert.equal(await read(`${server.url}/${name}`), expected, name);
  }
});

Deno.test("an answer with a next page warns", async () => {
  for (
    const [link, warns] of [
      ['</a?page=2>; rel="next"', true],
      ['</a?page=1>; rel=prev, </a?x=1,2>; title="a, b"; REL = Next', true],
      ['</a>; rel="last next"', true],
      ['</a>; rel="prev", </b>; rel="next-archive"', false],
      ['</a;rel=next>; rel=self; title="; rel=next"', false],
    ]
  ) {
    await using server = await serve(() => [200, "[1]", { link }]);
    const names = [];
    const warn = ({ name }) => names.push(name);
    assert.equal(await outcome(() => readUrl(`${server.url}/a.json`, "a", runWith(), { warn })), "[1]");
    assert.deepEqual(names, warns ? ["next-page"] : [], link);
  }
});
