import assert from "node:assert/strict";
import { serviceAt } from "../../src/sources/aws.ts";
import { containerCall } from "../../src/sources/aws_credentials.ts";
import { Scratch } from "../support/command.ts";
import { imds, INSTANCE, serve } from "./servers.ts";
import { outcome, read, runWith } from "./support.ts";

const grant = (AccessKeyId: string) => JSON.stringify({ AccessKeyId, SecretAccessKey: "s", Token: "t" });
const pair = (id: string) => `aws_access_key_id = ${id}\naws_secret_access_key = s\n`;

Deno.test("the way to sign that the user has set up is used or refused", async (t) => {
  using scratch = new Scratch({ jwt: "good-jwt\n", stale: "stale-jwt", pass: "from-file\n" });
  scratch.write("with-default", `[default]\n${pair("DEFAULT")}`);
  scratch.write("sso-default", "[default]\nsso_session = corp\n");
  scratch.write(".aws/credentials", `[ci]\n${pair("FILE")}[half]\naws_access_key_id = A\n`);
  scratch.write(
    ".aws/config",
    `[default]\nregion = x\ns3 =\n  max_queue_size = 1\n[profile bare]\nregion = x\n[profile keys]\n${pair("CONFIG")}` +
      `[profile admin]\nrole_arn = arn:admin\nsource_profile = ci\n[profile tool]\ncredential_process = get\n` +
      `[profile pod]\nrole_arn = arn:web\nweb_identity_token_file = ${scratch.at("jwt")}\n`,
  );
  await using metadata = await serve(imds({
    ...INSTANCE,
    "meta-data/iam/security-credentials/": "web",
    "meta-data/iam/security-credentials/web": grant("INSTANCE"),
  }));
  await using api = await serve(({ headers }) => {
    const tag = `<item><key>by</key><value>${/Credential=(\w+)/.exec(headers.authorization)[1]}</value></item>`;
    return [200, `<DescribeTagsResponse><tagSet>${tag}</tagSet></DescribeTagsResponse>`];
  });
  await using agent = await serve(({ headers }) =>
    headers.authorization === "from-file" ? [200, grant("TASK")] : [403]
  );
  await using sts = await serve(({ body }) => {
    const form = "Action=AssumeRoleWithWebIdentity&Version=2011-06-15&RoleArn=arn%3Aweb&RoleSessionName=inlay";
    return body === `${form}&WebIdentityToken=good-jwt`
      ? [200, "<AccessKeyId>WEB</AccessKeyId><SecretAccessKey>s</SecretAccessKey><SessionToken>t</SessionToken>"]
      : [403, "<Error><Code>AccessDenied</Code></Error>"];
  });
  const usual = {
    HOME: scratch.path,
    AWS_EC2_METADATA_SERVICE_ENDPOINT: metadata.url,
    AWS_ENDPOINT_URL_EC2: api.url,
    AWS_ENDPOINT_URL_STS: sts.url,
  };
  const task = {
    AWS_CONTAINER_CREDENTIALS_FULL_URI: `${agent.url}/v1`,
    AWS_CONTAINER_AUTHORIZATION_TOKEN: "from-file",
  };
  const stale = { ...task, AWS_CONTAINER_AUTHORIZATION_TOKEN: "stale" };
  const web = { AWS_ROLE_ARN: "arn:web", AWS_WEB_IDENTITY_TOKEN_FILE: scratch.at("jwt") };
  const withDefault = { AWS_SHARED_CREDENTIALS_FILE: scratch.at("with-default") };
  const named = "the profile that AWS_PROFILE names";
  const beyond = (what: string) =>
    `error: ${what}, which inlay cannot follow = set AWS_ACCESS_KEY_ID and its kin, ` +
    "as `aws configure export-credentials --format env` prints them";
  const half = (place: string) =>
    `error: ${place} has no valid pair of AWS keys = give both the access key's id and its secret, or neither`;
  for (
    const [name, env, expected] of [
      ["nothing", {}, "'INSTANCE'"],
      ["keys before all else", { AWS_ACCESS_KEY_ID: "ENV", AWS_SECRET_ACCESS_KEY: "s", ...web, ...task }, "'ENV'"],
      ["half a pair", { AWS_ACCESS_KEY_ID: "ENV" }, half("the environment")],
      ["a named profile before a web identity", { AWS_PROFILE: "ci", ...web }, "'FILE'"],
      ["a profile with keys in the config", { AWS_PROFILE: "keys" }, "'CONFIG'"],
      ["a profile with only a region", { AWS_PROFILE: "bare" }, "'INSTANCE'"],
      ["a profile with a web identity", { AWS_PROFILE: "pod" }, "'WEB'"],
      ["a profile with half a pair", { AWS_PROFILE: "half" }, half(named)],
      ["a profile with a role", { AWS_PROFILE: "admin" }, beyond(`${named} uses role_arn`)],
      ["a profile with a program", { AWS_PROFILE: "tool" }, beyond(`${named} uses credential_process`)],
      ["SSO", { AWS_CONFIG_FILE: scratch.at("sso-default") }, beyond("the default AWS profile uses sso_session")],
      [
        "a profile that does not exist",
        { AWS_PROFILE: "typo" },
        "error: AWS_PROFILE names a profile that does not exist" +
        " = add it to ~/.aws/credentials or ~/.aws/config, or unset AWS_PROFILE",
      ],
      ["a web identity before the default profile", { ...web, ...withDefault }, "'WEB'"],
      ["a token without a role", { ...web, AWS_ROLE_ARN: "" }, "error: AWS_WEB_IDENTITY_TOKEN_FILE needs AWS_ROLE_ARN"],
      [
        "a token that STS rejects",
        { ...web, AWS_WEB_IDENTITY_TOKEN_FILE: scratch.at("stale") },
        "error: STS failed with AccessDenied (HTTP 403) = the role must trust the web identity's token",
      ],
      ["the default profile before the container", { ...task, ...withDefault }, "'DEFAULT'"],
      ["the container", task, "'TASK'"],
      [
        "the container's token file",
        { ...stale, AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE: scratch.at("pass") },
        "'TASK'",
      ],
      ["a container that denies", stale, "error: cannot get the container's credentials: access denied (HTTP 403)"],
    ]
  ) await t.step(name, async () => assert.equal(await read("ec2:tags/by", { ...usual, ...env }), expected));
});

// These addresses are only worked out. Nothing connects to them.
for (
  const [variable, value, expected] of [
    ["RELATIVE_URI", "/v2/credentials/id", "['http://169.254.170.2/v2/credentials/id', True]"],
    ["RELATIVE_URI", "@a.test/", "['http://169.254.170.2/@a.test/', True]"],
    ["FULL_URI", "http://169.254.170.23/v1/credentials", "['http://169.254.170.23/v1/credentials', True]"],
    ["FULL_URI", "https://a.test/", "['https://a.test/', False]"],
    [
      "FULL_URI",
      "http://a.test/",
      "error: AWS_CONTAINER_CREDENTIALS_FULL_URI is not an address for credentials" +
      " = it must be https, or lead to this machine or to the agent of ECS or EKS",
    ],
  ]
) {
  Deno.test(`the address for the container's ${variable} ${value}`, async () => {
    const run = runWith({ [`AWS_CONTAINER_CREDENTIALS_${variable}`]: value });
    assert.equal(await outcome(() => [containerCall(run).url.href, containerCall(run).direct]), expected);
  });
}

Deno.test("STS is that of the instance's region", () => {
  const { url } = serviceAt("sts", "cn-north-1", runWith({ AWS_ENDPOINT_URL: "" }));
  assert.equal(url.href, "https://sts.cn-north-1.amazonaws.com.cn/");
});
