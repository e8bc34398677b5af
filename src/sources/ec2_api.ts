// Calls to the EC2 API. This is the one module that knows the package which signs them.
import { AwsV4Signer } from "npm:aws4fetch@1.0.20";
import { apiFailure, element, FORM, serviceAt } from "./aws.ts";
import { credentialsOf } from "./aws_credentials.ts";
import { type Client, malformed, textIn } from "./client.ts";
import type { Reading } from "./context.ts";
import { present } from "./endpoint.ts";
import type { Imds } from "./imds.ts";

/** Calls one action, and gives the XML of its answer. */
type Api = (action: string, parameters: Record<string, string | undefined>) => Promise<string>;

export async function apiOf(inRegion: Promise<string>, imds: Imds, reading: Reading, client: Client): Promise<Api> {
  const region = await inRegion;
  const credentials = await credentialsOf(region, imds, reading, client);
  const { url, tls } = serviceAt("ec2", region, reading);
  return async (action, parameters) => {
    const body = new URLSearchParams(present({ Action: action, Version: "2016-11-15", ...parameters })).toString();
    const request = { ...FORM, body };
    const signed = await new AwsV4Signer({ ...request, ...credentials, url: url.href, service: "ec2", region }).sign();
    const answer = await client.send({ ...request, url, tls, credentials: Object.fromEntries(signed.headers) });
    if (answer.status !== 200) {
      throw apiFailure("the EC2 API", answer, "the credentials must be valid and allow ec2:DescribeTags");
    }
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
