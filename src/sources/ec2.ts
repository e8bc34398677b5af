import { NetworkError } from "../host/network/http.ts";
import { isDict, type Value } from "../value/mod.ts";
import { Client, jsonIn } from "./client.ts";
import { onceInRun, type Reading, variablesOfHost } from "./context.ts";
import { Imds, imdsSettings } from "./imds.ts";

const services = new WeakMap<Reading, Imds>();

/** The metadata service as the standard variables set it up: one for each run. */
function imdsOf(reading: Reading): Imds {
  if (!services.has(reading)) {
    services.set(reading, new Imds(reading.host, imdsSettings(variablesOfHost(reading.host))));
  }
  return services.get(reading)!;
}

/** `region`, `tags`, `tags/KEY`, `user-data`, `dynamic/PATH`, or a path under `meta-data/`. */
export async function ec2Tag(text: string, reading: Reading): Promise<Value> {
  const imds = imdsOf(reading);
  const client = new Client(reading.host, imds.settings);
  const path = text.replace(/^\/?(?:meta-data\/)?/, "");
  if (path === "region") return onceInRun(reading, "ec2:region", () => imds.region(client));
  const [isTag, key] = /^tags(?:\/instance(?=\/|$))?(?:\/(.*))?$/s.exec(path) ?? [];
  if (isTag && key) return onceInRun(reading, `ec2:tags/${key}`, () => instanceTag(key, imds, reading, client));
  if (isTag) return new Map(await instanceTags(imds, reading, client));
  const isDynamic = path.startsWith("dynamic/");
  const item = isDynamic || path === "user-data" ? path : `meta-data/${path}`;
  const body = await onceInRun(reading, `ec2:${item}`, () => imds.get(item, client));
  if (path === "" || path.endsWith("/")) return linesOf(body);
  const document = isDynamic ? jsonIn(body) : undefined;
  return isDict(document) ? document : body;
}

/** The instance's tags, sorted: from the metadata if they are there, else from the EC2 API. */
function instanceTags(imds: Imds, reading: Reading, client: Client): Promise<ReadonlyMap<string, string>> {
  return onceInRun(reading, "ec2:tags", async () => {
    const keys = await imds.find("meta-data/tags/instance", client);
    const tags = keys === undefined
      ? await (await import("./ec2_api.ts")).describeTags(imds, reading, client)
      : await Promise.all(
        linesOf(keys).map(async (key) => [key, await imds.get(`meta-data/tags/instance/${key}`, client)] as const),
      );
    return new Map(tags.toSorted(([a], [b]) => a < b ? -1 : 1));
  });
}

async function instanceTag(key: string, imds: Imds, reading: Reading, client: Client): Promise<string> {
  const fitsMetadata = /^(?!\.\.?$)[\w+=.,:@-]+$/.test(key);
  const value = (fitsMetadata ? await imds.find(`meta-data/tags/instance/${key}`, client) : undefined) ??
    (await instanceTags(imds, reading, client)).get(key);
  if (value === undefined) throw new NetworkError("missing", "the instance has no such tag");
  return value;
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter(Boolean);
}
