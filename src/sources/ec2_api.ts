// Calls to the EC2 API. This is the one module that knows the package which signs them.
import { AwsV4Signer } from "npm:aws4fetch@1.0.20";
import { valueAt } from "../data/path.ts";
import { NetworkError } from "../host/network.ts";
import type { Value } from "../value/mod.ts";
import { type Answer, type Client, jsonIn, malformed, statusFailure, textIn } from "./client.ts";
import { homeFile, type Reading, readText, type Variables, variablesOfHost } from "./context.ts";
import { endpointOf, present } from "./endpoint.ts";
import type { Imds } from "./imds.ts";
import { parseText } from "./local.ts";

interface Credentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

/** Calls one action, and gives the XML of its answer. */
type Api = (action: string, parameters: Record<string, string | undefined>) => Promise<string>;

export async function apiOf(inRegion: Promise<string>, imds: Imds, reading: Reading, client: Client): Promise<Api> {
  const variable = variablesOfHost(reading.host);
  const [region, credentials] = await Promise.all([inRegion, credentialsOf(imds, reading, variable, client)]);
  const { url } = endpointOf(addressOf(region, variable), "", "https");
  const bundle = variable("AWS_CA_BUNDLE");
  const tls = { ca: bundle && readText(reading, bundle) };
  return async (action, parameters) => {
    const body = new URLSearchParams(present({ Action: action, Version: "2016-11-15", ...parameters })).toString();
    const headers = { "content-type": "application/x-www-form-urlencoded; charset=utf-8" };
    const request = { method: "POST", headers, body };
    const signed = await new AwsV4Signer({ ...request, ...credentials, url: url.href, service: "ec2", region }).sign();
    const answer = await client.send({ ...request, url, tls, credentials: Object.fromEntries(signed.headers) });
    if (answer.status !== 200) throw failure(answer);
    const xml = textIn(answer);
    if (!xml.includes(`</${action}Response>`)) throw malformed("EC2's list of tags");
    return xml;
  };
}

/** The tags of this instance, as pairs. */
export async function describeTags(imds: Imds, reading: Reading, client: Client): Promise<[string, string][]> {
  const [id, call] = await Promise.all([
    imds.get("meta-data/instance-id", client),
    apiOf(imds.region(client), imds, reading, client),
  ]);
  const tags: [string, string][] = [];
  let next: string | undefined;
  do {
    const xml = await call("DescribeTags", {
      "Filter.1.Name": "resource-id",
      "Filter.1.Value.1": id.trim(),
      "MaxResults": "1000",
      "NextToken": next,
    });
    for (const tag of tagsIn(xml)) tags.push(tag);
    next = element(xml, "nextToken");
  } while (next);
  return tags;
}

/** The pairs of the first `tagSet`. */
export function tagsIn(xml: string): [string, string][] {
  const set = xml.split("<tagSet>")[1]?.split("</tagSet>")[0] ?? "";
  return set.split("<item>").slice(1).map((item) => {
    const key = element(item, "key");
    if (key === undefined) throw malformed("EC2's list of tags");
    return [key, element(item, "value") ?? ""];
  });
}

function addressOf(region: string, variable: Variables): string {
  const ignored = variable("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS")?.toLowerCase() === "true";
  return (ignored ? undefined : variable("AWS_ENDPOINT_URL_EC2") ?? variable("AWS_ENDPOINT_URL")) ??
    `https://ec2.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}`;
}

/** From the environment, else from the shared file, else from the instance's role. */
async function credentialsOf(imds: Imds, reading: Reading, variable: Variables, client: Client): Promise<Credentials> {
  const names = ["AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN"];
  let found = complete(names.map(variable));
  const path = !found && (variable("AWS_SHARED_CREDENTIALS_FILE") ?? homeFile(reading, variable, ".aws/credentials"));
  if (path && reading.look(path)) {
    const profiles = await parseText(readText(reading, path), path, "ini", {});
    found = complete(
      names.map((name) => valueAt(profiles, [variable("AWS_PROFILE") ?? "default", name.toLowerCase()])),
    );
  }
  const role = !found && (await imds.find("meta-data/iam/security-credentials/", client))?.trim();
  if (role) {
    const grant = jsonIn(await imds.get(`meta-data/iam/security-credentials/${role}`, client)) ?? null;
    found = complete(["AccessKeyId", "SecretAccessKey", "Token"].map((name) => valueAt(grant, [name])));
  }
  if (found) return found;
  throw new NetworkError(
    "denied",
    "the metadata has no tags, and there are no credentials for the EC2 API",
    "allow tags in the instance's metadata, or give it a role that may call ec2:DescribeTags",
  );
}

function complete(values: readonly (Value | undefined)[]): Credentials | undefined {
  const [accessKeyId, secretAccessKey, sessionToken] = values.map((value) => {
    // The signer would quote, in its error, what does not fit in a header.
    return typeof value === "string" && /^[!-~]+$/.test(value.trim()) ? value.trim() : undefined;
  });
  return accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The text of the first element called `name`. EC2's answers have no attributes or CDATA at this level. */
function element(xml: string, name: string): string | undefined {
  const text = new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml)?.[1];
  return text?.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, word?: string, number?: string) => {
    const code = Number(`0${number}`);
    if (code > 0x10ffff) throw malformed("valid XML");
    return word ? ENTITIES[word] : String.fromCodePoint(code);
  });
}

function failure(answer: Answer): NetworkError {
  const code = element(new TextDecoder().decode(answer.body), "Code");
  const { fault } = statusFailure(answer);
  const said = code && /^[A-Z][a-z][A-Za-z.]{1,60}$/.test(code) ? ` with ${code}` : "";
  const hint = fault === "denied" ? "the credentials must be valid and allow ec2:DescribeTags" : undefined;
  return new NetworkError(fault, `the EC2 API failed${said} (HTTP ${answer.status})`, hint);
}
