// What gomplate's EC2 functions ask of the network. Each gives nothing where the template's default applies.
import { InlayError } from "../../errors.ts";
import type { Host } from "../../host/host.ts";
import { NetworkError } from "../../host/network.ts";
import { Inputs } from "../../job/inputs.ts";
import { Client, malformed } from "../../sources/client.ts";
import { variablesOfHost } from "../../sources/context.ts";
import { imdsOf } from "../../sources/ec2.ts";
import { endpointOf } from "../../sources/endpoint.ts";
import { imdsSettings } from "../../sources/imds.ts";
import { jsonOfKind } from "../../syntax/go/functions.ts";
import { decodeRaw } from "../../text/encoding.ts";
import { dictGet } from "../../value/dict.ts";
import type { Dict } from "../../value/types.ts";

const TIMEOUT_MS = 5000;

/** One plain GET of `path` under `/latest/`, with no token and no retry. */
export async function metadata(path: string, host: Host): Promise<string | undefined> {
  const { address, disabled } = imdsSettings(variablesOfHost(host));
  if (disabled) return undefined;
  try {
    const { status, body } = await new Client(host, { timeoutMs: TIMEOUT_MS, retries: 0 })
      .send({ ...endpointOf(address, `latest/${path}`), direct: true });
    return status < 400 ? decodeRaw(body).trim() : undefined;
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    if (!error.answered || error.fault === "timeout") return undefined;
    throw new InlayError("io", `cannot read the instance's ${path}: ${error.message}`);
  }
}

export async function region(host: Host): Promise<string | undefined> {
  const text = await metadata("dynamic/instance-identity/document", host);
  const name = text && dictGet(jsonOfKind("map", text, "the instance's identity document") as Dict, "region");
  return typeof name === "string" && name !== "" ? name : undefined;
}

/** By DescribeInstances, since that is what the roles of gomplate's users allow. */
export async function tags(host: Host): Promise<Map<string, string> | undefined> {
  try {
    const id = await metadata("meta-data/instance-id", host);
    const name = id && await region(host);
    if (!name) return undefined;
    // It becomes part of a host name.
    if (!/^[a-z\d-]+$/.test(name)) throw malformed("the name of a region");
    const { apiOf, tagsIn } = await import("../../sources/ec2_api.ts");
    const reading = new Inputs(host, undefined);
    const call = await apiOf(Promise.resolve(name), imdsOf(reading), reading, new Client(host));
    const xml = await call("DescribeInstances", { "InstanceId.1": id });
    return new Map(tagsIn(xml));
  } catch (error) {
    // A permission that Deno lacks says nothing about the instance.
    if (!(error instanceof InlayError) || error.kind === "permission") throw error;
    return undefined;
  }
}
