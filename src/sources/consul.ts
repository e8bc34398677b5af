import { valueAt } from "../data/path.ts";
import { InlayError, MAX_DEPTH, tooDeep } from "../base.ts";
import type { Host } from "../host/host.ts";
import { basicAuth, NetworkError } from "../host/network/http.ts";
import type { Tls } from "../host/system.ts";
import type { Value } from "../value/mod.ts";
import { type Answer, Client, jsonIn, malformed, type Patience, statusFailure } from "./client.ts";
import { onceInRun, type Reading, readText, switchOf, type Variables, variablesOfHost } from "./context.ts";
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
  /** Ask once, for all that starts with the key, and accept a tree without what the token may not read. */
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
export async function consulTag(text: string, reading: Reading): Promise<Value> {
  const [, given, datacenter] = /^(.*?)(?:\?dc=([\w-]+))?$/s.exec(text)!;
  const key = keyOf(given);
  const entries = await onceInRun(reading, `consul:${key}?${datacenter ?? ""}`, () => {
    return readEntries(reading.host, key, { ...consulSettings(reading), datacenter });
  });
  return valueOf(key, entries);
}

/** The text of a key, or the tree beneath it. A key that has both keeps its text under `""`. */
export async function readConsul(host: Host, given: string, settings: ConsulSettings): Promise<Value> {
  const key = keyOf(given);
  return valueOf(key, await readEntries(host, key, settings), settings.folderKeys);
}

type Entry = readonly [key: string, text: string];

function keyOf(given: string): string {
  return given.replace(/^\/+|(?<!\/)\/+$/g, "");
}

function valueOf(key: string, entries: readonly Entry[], folderKeys?: boolean): Value {
  if (entries.length === 1 && entries[0][0] === key) return textOf(entries[0]);
  return treeOf(entries.map((entry) => [entry[0].slice(key ? key.length + 1 : 0), textOf(entry)]), folderKeys);
}

/**
 * A key and all that is beneath it. These are two requests, since a token may have the right to only one: to read the
 * key `app`, or under `enable_key_list_policy` to list `app/`.
 */
async function readEntries(host: Host, key: string, settings: ConsulSettings): Promise<Entry[]> {
  const folder = key && `${key}/`;
  const client = new Client(host, settings);
  const { token, auth, tls, partial, datacenter: dc, namespace: ns, partition } = settings;
  const hint = token ? "the token is unknown, or may not read this" : "set CONSUL_HTTP_TOKEN or CONSUL_HTTP_TOKEN_FILE";
  const get = async (path: string, recurse?: "1"): Promise<Answer> => {
    const endpoint = endpointOf(settings.address, `v1/kv/${path}`);
    endpoint.url.search = `${new URLSearchParams(present({ recurse, dc, ns, partition }))}`;
    const credentials = present({ "x-consul-token": token, authorization: auth && basicAuth(auth) });
    const answer = await client.send({ ...endpoint, tls, credentials });
    if (![200, 403, 404].includes(answer.status)) throw statusFailure(answer, hint);
    return answer;
  };

  const own = key ? await get(key, partial ? "1" : undefined) : undefined;
  const tree = partial && own ? own : await get(folder, "1");
  const ownEntries = own ? entriesIn(own).filter(([name]) => name === key) : [];
  const beneath = entriesIn(tree).filter(([name]) => name.startsWith(folder));
  if (ownEntries.length > 0 && beneath.length === 0) return ownEntries;
  if (!partial && isFiltered(tree)) {
    throw new NetworkError("denied", "access denied to some of the keys under it", "the tree would be incomplete");
  }
  if (beneath.length > 0) return [...ownEntries, ...beneath];
  if (own?.status === 404 && tree.status === 403) {
    throw statusFailure(tree, `there is no such key, and the token may not list "${folder}"`);
  }
  const denial = [own, tree].find((answer) => answer?.status === 403);
  throw denial ? statusFailure(denial, hint) : new NetworkError("missing", "key not found");
}

function isFiltered({ headers }: Answer): boolean {
  return headers.get("x-consul-results-filtered-by-acls") === "true";
}

function entriesIn({ status, body }: Answer): Entry[] {
  const items = status === 200 ? jsonIn(utf8(body)) : [];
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
