import assert from "node:assert/strict";
import { closedPort, type Handler, imds, INSTANCE, serve } from "../sources/servers.ts";
import { printed, Scratch } from "../support/command.ts";
import { stepRows } from "../support/rows.ts";
import { runTool } from "./in_process.ts";

Deno.test("gomplate: datasources, flags and exit codes", async (test) => {
  using scratch = new Scratch({
    "a b.JSON": '{"v": 1}',
    "n.x.json": "null",
    "l.json": "[]",
    "big.json": '{"v": 2000000}',
    "y.yaml": "{",
    "bad.json": "{",
  });
  const nowhere = `http://${await closedPort()}/x.json`;
  const url = `FILE://host${scratch.path}/a%20b.JSON?query`;
  await stepRows(test, [
    [["-d=s=l.json", "-datasource", `s=${url}`], '{{(datasource "s").v}}', "1\n"],
    [["--d", "n.x.json", "-d", `u=${nowhere}`], '{{datasource "n"}}', "map[]\n"],
    [["word", "--unknown"], "\xff\xfea\0b\0c\0d\0{{.}}", "\xff\xfea\0b\0c\0d\0{}\n"],
    [["-version"], "", "gomplate version 0.5.0\n"],
    [["-d", "l.json"], '{{datasource "l"}}', "[]\n"],
    [["-d", "s=big.json"], '{{datasource "s"}} {{ds "s"}} {{title "it\'s"}}', "map[v:2e+06] map[v:2000000] It'S\n"],
    [[], " ", " \n"],
    [[], '{{required "m" ""}}', 1],
    [["-d", "./l.json"], "", 1],
    [["-d", "s=file:///%zz.json"], "", 1],
    ...["y.yaml", "bad.json", "lost.json", nowhere].map((place) => {
      return [["-d", `s=${place}`], '{{datasource "s"}}', 1];
    }),
    [[], "{{$x}}", 1],
    [[], '{{define "a"}}x{{end}}{{define "a"}}y{{end}}', 1],
    [[], "{{.A}}", 2],
    [[], '{{datasource "s"}}', 2],
    [[], "{{datasource 1}}", 2],
    [[], '{{template "none"}}', 2],
    [[], '{{define "a"}}{{template "a"}}{{end}}{{template "a"}}', 2],
  ], async ([args, stdin, expected]) => {
    const outcome = await runTool(["gomplate", ...args], { env: { A: "1" }, stdin, folder: scratch.path });
    if (typeof expected === "string") assert.deepEqual(outcome, printed(expected));
    else assert.deepEqual([outcome.code, outcome.stdout], [expected, ""], `${args} ${stdin}`);
  });
  assert.deepEqual(await runTool(["gomplate", "h"]), await runTool(["gomplate", "-help"]));
});

function gomplate(stdin: string, address: string, more = {}) {
  const env = { AWS_EC2_METADATA_SERVICE_ENDPOINT: address, AWS_ENDPOINT_URL: address, ...more };
  return runTool(["gomplate"], { stdin, env });
}

const ALL_FOUR = '{{ec2meta "instance-id" "m"}} {{ec2dynamic "none" "d"}} {{ec2region}} {{ec2tag "Name" "t"}}';
const KEYS = { AWS_ACCESS_KEY_ID: "id", AWS_SECRET_ACCESS_KEY: "secret" };

Deno.test("gomplate: metadata is asked for only when it is evaluated, by plain GETs", async () => {
  await using server = await serve(imds({ ...INSTANCE, "meta-data/a": " x\n", "meta-data/empty": "" }, 404));
  assert.deepEqual(await gomplate('{{if false}}{{ec2region}}{{end}}{{or 1 (ec2tag "a")}}', server.url), printed("1\n"));
  assert.deepEqual(
    await gomplate(ALL_FOUR, server.url, { AWS_EC2_METADATA_DISABLED: "true" }),
    printed("m d unknown t\n"),
  );
  assert.deepEqual(server.log(), []);
  assert.deepEqual(
    await gomplate(
      '{{ec2meta "a"}}[{{ec2meta "empty" "d"}}][{{ec2dynamic "b"}}]{{ec2region}}{{ec2meta "a"}}',
      server.url,
    ),
    printed("x[][]eu-north-1x\n"),
  );
  assert.deepEqual(
    server.log(),
    ["meta-data/a", "meta-data/empty", "dynamic/b", "dynamic/instance-identity/document"].map((path) =>
      `GET /latest/${path}`
    ),
  );
});

Deno.test("gomplate: a token is fetched once the instance demands one", async () => {
  const template = '{{ec2meta "instance-id"}} {{ec2meta "none" "d"}}';
  const withToken = ["PUT /latest/api/token", "GET /latest/meta-data/instance-id", "GET /latest/meta-data/none"];
  await using server = await serve(imds(INSTANCE));
  assert.deepEqual(await gomplate(template, server.url), printed("i-0abc d\n"));
  assert.deepEqual(server.log(), [withToken[1], ...withToken]);
  await gomplate(template, server.url, { AWS_EC2_METADATA_V1_DISABLED: "true" });
  assert.deepEqual(server.log().slice(4), withToken);
  await using closed = await serve(({ method }) => [method === "PUT" ? 501 : 401]);
  assert.deepEqual(await gomplate(ALL_FOUR, closed.url, KEYS), printed("m d unknown t\n"));
});

Deno.test("gomplate: a service that fails gives the defaults, but a broken answer is an error", async (test) => {
  assert.deepEqual(await gomplate(ALL_FOUR, await closedPort(), KEYS), printed("m d unknown t\n"));
  for (const handler of [() => [500], (_, response) => void response.destroy()] as Handler[]) {
    await using server = await serve(handler);
    assert.deepEqual(await gomplate(ALL_FOUR, server.url, KEYS), printed("m d unknown t\n"));
    assert.equal(server.seen.length, 4);
  }
  await using cut = await serve((_, response) => {
    response.writeHead(200, { "content-length": "9" }).write("abc", () => response.socket!.end());
  });
  await using odd = await serve(() => [200, "<html>"]);
  await stepRows(test, [
    ['{{ec2meta "a" "d"}}', cut],
    ["{{ec2region}}", odd],
  ], async ([template, { url }]) => {
    const { code, stdout } = await gomplate(template, url);
    assert.deepEqual([code, stdout], [1, ""]);
  });
});

Deno.test("gomplate: ec2tag calls DescribeInstances", async (test) => {
  const instance = (value: string) =>
    `<item><groupSet><item><groupId>g</groupId></item></groupSet>
     <tagSet><item><key>Name</key><value>${value}</value></item></tagSet></item>`;
  const xml = `<DescribeInstancesResponse>${instance("a&amp;b")}${instance("other")}</DescribeInstancesResponse>`;
  await stepRows(test, [
    [200, "a&b d\n"],
    [403, " d\n"],
  ], async ([status, expected]) => {
    await using server = await serve((request, response) => {
      return request.method === "POST" ? [status, xml] : imds(INSTANCE, 404)(request, response);
    });
    assert.deepEqual(await gomplate('{{ec2tag "Name"}} {{ec2tag "name" "d"}}', server.url, KEYS), printed(expected));
    const { body, headers } = server.seen.at(-1)!;
    assert.equal(body, "Action=DescribeInstances&Version=2016-11-15&InstanceId.1=i-0abc");
    assert.match(headers.authorization!, /Credential=id\/\d+\/eu-north-1\/ec2\//);
  });
});
