import { valueAt } from "../data/path.ts";
import { InlayError, MAX_DEPTH, tooDeep } from "../base.ts";
import type { Host } from "../host/host.ts";
import { NetworkError } from "../host/network.ts";
import type { Tls } from "../host/system.ts";
import type { Value } from "../value/mod.ts";
import { type Answer, basicAuth, Client, jsonIn, malformed, type Patience, statusFailure } from "./client.ts";
import { type Reading, readText, switchOf, type Variables, variablesOfHost } from "./context.ts";
import { endpointOf, present, tlsOf } from "./endpoint.ts";
import { base64Tag, utf8 } from "./local.ts";

export interface ConsulSettings extends Patience {
  readonly address: string;
  readonly token?: string;
  /** `user:password`. */
  readonly auth?: string;
  readonly tls?: Tls;
  readonly datacenter?: string;
  readonly namespace?: string;
  readonly partition?: string;
  /** Accept a tree from which Consul has left out what the token may not read. */
  readonly partial?: boolean;
  /** A folder entry `a/` gives `a` the key `""`, even when it holds nothing. */
  readonly folderKeys?: boolean;
}

/** The settings that Consul's standard variables give. */
export function consulSettings(reading: Reading, variable: Variables = variablesOfHost(reading.host)): ConsulSettings {
  let address = variable("CONSUL_HTTP_ADDR") ?? "127.0.0.1:8500";
  if (switchOf(variable, "CONSUL_HTTP_SSL")) address = address.replace(/^(?:http:\/\/|(?!\w+:\/\/))/, "https://");
  const tokenFile = variable("CONSUL_HTTP_TOKEN_FILE");
  return {
    address,
    token: (tokenFile && readText(reading, tokenFile).trim()) || variable("CONSUL_HTTP_TOKEN")?.trim(),
    auth: variable("CONSUL_HTTP_AUTH"),
    tls: { ...tlsOf("CONSUL", variable, reading), verify: switchOf(variable, "CONSUL_HTTP_SSL_VERIFY") },
    namespace: variable("CONSUL_NAMESPACE"),
    partition: variable("CONSUL_PARTITION"),
  };
}

/** `KEY` or `KEY?dc=NAME`. */
export function consulTag(text: string, reading: Reading): Promise<Value> {
  const [, key, datacenter] = /^(.*?)(?:\?dc=([\w-]+))?$/s.exec(text)!;
  return readConsul(reading.host, key, { ...consulSettings(reading), datacenter });
}

/** The text of a key, or the tree beneath it. A key that has both keeps its text under `""`. */
export async function readConsul(host: Host, given: string, settings: ConsulSettings): Promise<Value> {
  const key = given.replace(/^\/+|(?<!\/)\/+$/g, "");
  const folder = key && `${key}/`;
  const client = new Client(host, settings);
  const { token, auth, tls, datacenter: dc, namespace: ns, partition } = settings;
  const hint = token ? "the token is unknown, or may not read this" : "set CONSUL_HTTP_TOKEN or CONSUL_HTTP_TOKEN_FILE";
  const get = async (path: string, recurse?: "1"): Promise<Answer> => {
    const endpoint = endpointOf(settings.address, `v1/kv/${path}`);
    endpoint.url.search = `${new URLSearchParams(present({ recurse, dc, ns, partition }))}`;
    const credentials = present({ "x-consul-token": token, authorization: auth && basicAuth(auth) });
    const answer = await client.send({ ...endpoint, tls, credentials });
    if (answer.status !== 200 && answer.status !== 404) throw statusFailure(answer, hint);
    return answer;
  };

  const answer = await get(key, "1");
  // Consul matches a plain prefix, so `app` has brought `apple` along.
  const entries = entriesIn(answer).filter(([name]) => name === key || name.startsWith(folder));
  const isLeaf = entries.length === 1 && entries[0][0] === key;
  // What was held back may have been such a neighbour.
  if (!isLeaf && !settings.partial && isFiltered(answer) && isFiltered(await get(folder, "1"))) {
    throw new NetworkError("denied", "access denied to some of the keys under it", "the tree would be incomplete");
  }
  if (entries.length === 0) {
    // A recursive read hides a denied key. Only a plain one tells it from a missing key.
    if (key && !settings.partial) await get(key);
    throw new NetworkError("missing", "key not found");
  }
  if (isLeaf) return textOf(entries[0]);
  return treeOf(entries.map((entry) => [entry[0].slice(folder.length), textOf(entry)]), settings.folderKeys);
}

type Entry = readonly [key: string, text: string];

function isFiltered({ headers }: Answer): boolean {
  return headers.get("x-consul-results-filtered-by-acls") === "true";
}

function entriesIn({ status, body }: Answer): Entry[] {
  const items = status === 404 ? [] : jsonIn(utf8(body));
  if (!Array.isArray(items)) throw malformed("a list of Consul's keys");
  return items.map((item) => {
    const [key, value] = [valueAt(item, ["Key"]), valueAt(item, ["Value"]) ?? ""];
    if (typeof key !== "string" || typeof value !== "string") throw malformed("a list of Consul's keys");
    return [key, value];
  });
}

function textOf([key, base64]: Entry): string {
  try {
    return base64Tag(base64);
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    throw new NetworkError("malformed", `the value of "${key}" is not UTF-8 text`);
  }
}

function treeOf(entries: readonly Entry[], folderKeys = false): Value {
  type Tree = Map<Value, Value>;
  const root: Tree = new Map();
  // In this order a key comes before the keys beneath it.
  for (const [key, text] of entries.toSorted(([a], [b]) => a < b ? -1 : 1)) {
    const steps = key.split("/");
    if (steps.length > MAX_DEPTH) throw tooDeep("the tree");
    const last = steps.pop()!;
    let node = root;
    for (const step of steps) {
      const child = node.get(step);
      if (!(child instanceof Map)) node.set(step, new Map(child ? [["", child]] : []));
      node = node.get(step) as Tree;
    }
    if (last !== "" || text !== "" || (folderKeys && !node.has(""))) node.set(last, text);
  }
  return root;
}
