import assert from "node:assert/strict";
import { createHash, createHmac } from "node:crypto";
import { type Handler, imds, INSTANCE, type Reply, type Seen, serve } from "./servers.ts";
import { read } from "./support.ts";

const at = ({ url }: { url: string }) => ({ AWS_EC2_METADATA_SERVICE_ENDPOINT: `${url}/` });

Deno.test("instance metadata, dynamic data, the region and tags", async () => {
  const tags = {
    "meta-data/tags/instance": "b\nName",
    "meta-data/tags/instance/b": "",
    "meta-data/tags/instance/Name": "web",
  };
  await using server = await serve(imds({ ...INSTANCE, ...tags }));
  for (
    const [path, expected] of [
      ["instance-id", "'i-0abc'"],
      ["meta-data/placement/", "['availability-zone', 'region']"],
      ["region", "'eu-west-1'"],
      ["user-data", "'#!/bin/sh\\n'"],
      ["dynamic/instance-identity/document", "{'region': 'eu-north-1', 'accountId': '007'}"],
      ["tags", "{'Name': 'web', 'b': ''}"],
      ["tags/Name", "'web'"],
      ["tags/instance/b", "''"],
      ["tags/name", "error: the instance has no such tag"],
      ["none", "error: not found (HTTP 404)"],
    ]
  ) assert.equal(await read(`ec2:${path}`, at(server)), expected, path);

  await using old = await serve(imds({ ...INSTANCE, "meta-data/placement/region": undefined }));
  assert.equal(await read("ec2:region", at(old)), "'eu-north-1'");
});

Deno.test("IMDSv1 stands in where no token comes, unless that is forbidden", async () => {
  for (const put of [403, 404, 405, "silent", 400] as const) {
    await using server = await serve(imds(INSTANCE, put));
    const env = { ...at(server), AWS_METADATA_SERVICE_TIMEOUT: "1" };
    const refusal = `error: the metadata service gave no token (HTTP ${put})`;
    assert.equal(await read("ec2:instance-id", env), put === 400 ? refusal : "'i-0abc'");
    if (put === "silent") continue;
    assert.equal(await read("ec2:instance-id", { ...env, AWS_EC2_METADATA_V1_DISABLED: "true" }), refusal);
  }
});

Deno.test("a token that has expired is renewed, and a disabled service is never asked", async () => {
  const usual = imds(INSTANCE);
  await using server = await serve((...args): ReturnType<Handler> => server.seen.length === 2 ? [401] : usual(...args));
  assert.equal(
    await read("ec2:region", { ...at(server), AWS_EC2_METADATA_DISABLED: "TRUE" }),
    "error: AWS_EC2_METADATA_DISABLED turns instance metadata off",
  );
  assert.deepEqual(server.log(), []);
  assert.equal(await read("ec2:instance-id", at(server)), "'i-0abc'");
  assert.deepEqual(server.seen.map(({ method }) => method), ["PUT", "GET", "PUT", "GET"]);
});

/** The access key that signed a request, if the signature is right for `secret`. */
function signer({ method, url, headers, body }: Seen, secret: string): string | undefined {
  const [, key, scope, names, signature] = /Credential=(\w+)\/(\S+), SignedHeaders=(\S+), Signature=(\w+)/
    .exec(headers.authorization!)!;
  const hash = (text: string) => createHash("sha256").update(text).digest("hex");
  const fields = names.split(";").map((name) => `${name}:${headers[name]}\n`).join("");
  const request = [method, url.pathname, "", fields, names, hash(body)].join("\n");
  const text = ["AWS4-HMAC-SHA256", headers["x-amz-date"], scope, hash(request)].join("\n");
  let code: string | Uint8Array = `AWS4${secret}`;
  for (const part of [...scope.split("/"), text]) code = createHmac("sha256", code).update(part).digest();
  const isRight = (code as Uint8Array).toHex() === signature && scope.endsWith("/eu-west-1/ec2/aws4_request");
  return isRight ? key : undefined;
}

const ROLE = {
  "meta-data/iam/security-credentials/": "web",
  "meta-data/iam/security-credentials/web": '{"AccessKeyId": "ROLE", "SecretAccessKey": "s3cret", "Token": "session"}',
};

Deno.test("tags that the metadata lacks come from a signed, paged API call", async () => {
  await using metadata = await serve(imds({ ...INSTANCE, ...ROLE }));
  await using api = await serve((request): Reply => {
    if (!signer(request, "s3cret")) {
      return [401, "<Response><Code>AuthFailure</Code><Message>s3cret</Message></Response>"];
    }
    const page = request.body.endsWith("&NextToken=a%26b")
      ? "<tagSet><item><key>Empty</key><value/></item></tagSet>"
      : "<tagSet><item><key>a b</key><value>&lt;&#233;&#x41;&amp;lt;</value></item></tagSet><nextToken>a&amp;b</nextToken>";
    return [200, `<DescribeTagsResponse xmlns="x">${page}</DescribeTagsResponse>`];
  });
  const env = { ...at(metadata), AWS_ENDPOINT_URL: api.url };
  assert.equal(await read("ec2:tags", env), "{'Empty': '', 'a b': '<éA&lt;'}");
  assert.equal(
    api.seen[0].body,
    "Action=DescribeTags&Version=2016-11-15&Filter.1.Name=resource-id&Filter.1.Value.1=i-0abc&MaxResults=1000",
  );
  const last = () => [signer(api.seen.at(-1)!, "s3cret"), api.seen.at(-1)!.headers["x-amz-security-token"]];
  assert.deepEqual(last(), ["ROLE", "session"]);

  const keys = { AWS_ACCESS_KEY_ID: "ENV", AWS_SECRET_ACCESS_KEY: "s3cret" };
  assert.equal(await read("ec2:tags/Empty", { ...at(metadata), ...keys, AWS_ENDPOINT_URL_EC2: api.url }), "''");
  assert.deepEqual(last(), ["ENV", undefined]);

  const file = Deno.makeTempFileSync();
  Deno.writeTextFileSync(file, "[ci]\naws_access_key_id = FILE\naws_secret_access_key = s3cret\n");
  await read("ec2:tags/a b", { ...env, AWS_SHARED_CREDENTIALS_FILE: file, AWS_PROFILE: "ci" });
  Deno.removeSync(file);
  assert.deepEqual(last(), ["FILE", undefined]);

  assert.equal(
    await read("ec2:tags", { ...env, ...keys, AWS_SECRET_ACCESS_KEY: "wrong" }),
    "error: the EC2 API failed with AuthFailure (HTTP 401) = the credentials must be valid and allow ec2:DescribeTags",
  );
});

Deno.test("tags fail without credentials, and on an answer that is not whole", async () => {
  await using api = await serve(() => [200, "<DescribeTagsResponse><tagSet>"]);
  await using metadata = await serve(imds({ ...INSTANCE, ...ROLE }));
  assert.equal(
    await read("ec2:tags", { ...at(metadata), AWS_ENDPOINT_URL: api.url }),
    "error: the answer is not EC2's list of tags",
  );
  await using failing = await serve(
    imds({ ...INSTANCE, ...ROLE, "meta-data/iam/security-credentials/web": '{"Code": "X"}' }),
  );
  assert.equal(
    await read("ec2:tags", { ...at(failing), AWS_ENDPOINT_URL: api.url }),
    "error: the metadata has no tags, and there are no credentials for the EC2 API" +
      " = allow tags in the instance's metadata, or give it a role that may call ec2:DescribeTags",
  );
});
