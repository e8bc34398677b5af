// Loopback servers that stand in for Consul, Vault, EC2 and DNS, after what their documentation says.
import { Buffer } from "node:buffer";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import * as http from "node:http";
import * as https from "node:https";
import * as net from "node:net";
import packet from "npm:dns-packet@5.6.1";

export interface Seen {
  method: string;
  url: URL;
  headers: http.IncomingHttpHeaders;
  body: string;
}

/** A status, a body and headers. Any body but text and bytes is sent as JSON. Nothing leaves the answer to the handler. */
export type Reply = [status: number, body?: unknown, headers?: Record<string, string>] | void;
export type Handler = (request: Seen, response: http.ServerResponse) => Reply | Promise<Reply>;

export async function serve(handler: Handler, { tls }: { tls?: https.ServerOptions } = {}) {
  const seen: Seen[] = [];
  const listener = async (incoming: http.IncomingMessage, response: http.ServerResponse) => {
    let text = "";
    for await (const chunk of incoming) text += chunk;
    const url = new URL(`http://server${incoming.url}`);
    seen.push({ method: incoming.method!, url, headers: incoming.headers, body: text });
    const reply = await handler(seen.at(-1)!, response);
    if (!reply) return;
    const [status, body = "", headers] = reply;
    response.writeHead(status, headers).end(
      typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    );
  };
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  const sockets = new Set<net.Socket>();
  server.on("connection", (each) => sockets.add(each));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as net.AddressInfo).port}`;
  return {
    host,
    url: `${tls ? "https" : "http"}://${host}`,
    seen,
    /** Each request so far, as `GET /path?query`. */
    log: () => seen.map(({ method, url }) => `${method} ${url.pathname}${url.search}`),
    async [Symbol.asyncDispose]() {
      for (const each of sockets) each.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A loopback address that a server has just left. */
export async function closedPort(): Promise<string> {
  await using server = await serve(() => [200]);
  return server.host;
}

/** `listable` turns `enable_key_list_policy` on, and holds the prefixes that the token may list. */
export function consul(
  keys: Record<string, string | Uint8Array | null>,
  { token, denied = [], listable }: { token?: string; denied?: string[]; listable?: string[] } = {},
): Handler {
  return ({ url, headers }) => {
    if (headers["x-consul-token"] !== token) return [403, `ACL not found: ${headers["x-consul-token"]}`];
    const key = decodeURIComponent(url.pathname.split("/v1/kv/")[1]);
    const recurse = url.searchParams.has("recurse");
    if (!recurse && denied.includes(key)) return [403, "Permission denied"];
    if (recurse && listable?.every((prefix) => !key.startsWith(prefix))) return [403, "Permission denied"];
    const found = Object.keys(keys).filter((name) => recurse ? name.startsWith(key) : name === key).sort();
    const shown = found.filter((name) => !denied.includes(name));
    const entries = shown.map((Key) => {
      return { Key, Flags: 2 ** 63, Value: keys[Key] ? Buffer.from(keys[Key] as string).toString("base64") : null };
    });
    const filtered = shown.length < found.length ? { "X-Consul-Results-Filtered-By-ACLs": "true" } : undefined;
    return shown.length > 0 ? [200, entries, filtered] : [404, "", filtered];
  };
}

export const VAULT_TOKEN = "hvs.t0ps3cret";

/** `old/` is a KV v1 mount, and `kv/` and `team/kv/` are v2. `lookup` is the status of the call that tells which. */
export function vault(lookup = 200): Handler {
  const versioned = (fields: string): Reply => [200, `{"data": {"data": ${fields}, "metadata": {"version": 2}}}`];
  return ({ url, headers }) => {
    if (headers["x-vault-token"] !== VAULT_TOKEN) return [403, { errors: [`bad token ${headers["x-vault-token"]}`] }];
    const path = url.pathname.slice("/v1/".length);
    const mounted = path.split("sys/internal/ui/mounts/")[1];
    if (mounted !== undefined) {
      const mount = ["old/", "kv/", "team/kv/"].find((each) => mounted.startsWith(each));
      if (lookup !== 200 || !mount) return [mount ? lookup : 403, { errors: [] }];
      return [200, { data: { path: mount, options: mount === "old/" ? null : { version: "2" } } }];
    }
    if (path === "old/db") return [200, { data: { password: "one" }, lease_duration: 60 }];
    if (path === "team/kv/data/db") return versioned('{"password": "team"}');
    if (path === "kv/data/db") return versioned(`{"password": "two${url.searchParams.get("version") ?? ""}"}`);
    if (path === "kv/data/typed") return versioned('{"f": 1.0, "n": 12345678901234567890, "l": [null]}');
    if (path === "kv/data/deleted" || path === "kv/data/destroyed") {
      return [404, { data: { data: null, metadata: { destroyed: path.endsWith("destroyed") } } }];
    }
    if (/^kv\/(?!data\/)/.test(path)) return [404, { warnings: ["Invalid path for a versioned K/V secrets engine."] }];
    return [404, { errors: [] }];
  };
}

/** Vault's database engine: each read of `database/creds/app` makes an account. `renew` answers for its lease. */
export function database(
  { seconds = 3600, renewable = true, renew = (increment: number): Reply | number => increment } = {},
): Handler {
  let accounts = 0;
  return ({ method, url, body }) => {
    if (url.pathname.includes("/sys/internal/ui/mounts/")) return [200, { data: { path: "database/", options: null } }];
    if (method === "PUT" && url.pathname === "/v1/sys/leases/renew") {
      const { lease_id, increment } = JSON.parse(body);
      if (lease_id !== `database/creds/app/${accounts}`) return [400, { errors: ["lease not found"] }];
      const given = renew(increment);
      return typeof given === "number" ? [200, { lease_id, renewable, lease_duration: given, data: null }] : given;
    }
    if (url.pathname !== "/v1/database/creds/app") return [404, { errors: [] }];
    const data = { username: `user${++accounts}`, password: `pass${accounts}` };
    return [200, { lease_id: `database/creds/app/${accounts}`, renewable, lease_duration: seconds, data }];
  };
}

export const INSTANCE = {
  "meta-data/instance-id": "i-0abc",
  "meta-data/placement/": "availability-zone\nregion",
  "meta-data/placement/region": "eu-west-1",
  "dynamic/instance-identity/document": '{"region": "eu-north-1", "accountId": "007"}',
  "user-data": "#!/bin/sh\n",
};

/** `put` is the status for a token, or `silent`. With 200 the token is required. */
export function imds(items: Record<string, string | undefined>, put: number | "silent" = 200): Handler {
  return ({ method, url, headers }) => {
    if (method === "PUT") {
      if (put === "silent") return;
      return [headers["x-aws-ec2-metadata-token-ttl-seconds"] ? put : 400, "imds-token"];
    }
    if (put === 200 && headers["x-aws-ec2-metadata-token"] !== "imds-token") return [401];
    const item = items[decodeURIComponent(url.pathname.slice("/latest/".length))];
    return item === undefined ? [404] : [200, item];
  };
}

type Question = { name: string; type: string };
/** The parts of a reply; or its bytes after the id; or nothing, for silence. */
export type DnsHandler = (question: Question, tcp: boolean) => { flags?: number; answers?: object[] } | number[] | void;

export async function serveDns(handler: DnsHandler) {
  const asked: string[] = [];
  const answer = (query: Buffer, tcp: boolean): Buffer | undefined => {
    const { id, questions } = packet.decode(query);
    asked.push(`${tcp ? "tcp" : "udp"} ${questions[0].type} ${questions[0].name}`);
    const reply = handler(questions[0], tcp);
    if (Array.isArray(reply)) return Buffer.from([query[0], query[1], ...reply]);
    return reply ? packet.encode({ type: "response", id, questions, ...reply }) : undefined;
  };
  const tcp = net.createServer((socket) => {
    socket.on("error", () => {}).on("data", (query: Buffer) => {
      const reply = answer(query.subarray(2), true)!;
      socket.end(Buffer.from([reply.length >> 8, reply.length & 255, ...reply]));
    });
  });
  await once(tcp.listen(0, "127.0.0.1"), "listening");
  const { port } = tcp.address() as net.AddressInfo;
  const udp = createSocket("udp4").on("message", (query, from) => {
    const reply = answer(query, false);
    if (reply) udp.send(reply, from.port, from.address);
  });
  await once(udp.bind(port, "127.0.0.1"), "listening");
  return {
    host: `127.0.0.1:${port}`,
    port,
    asked,
    async [Symbol.asyncDispose]() {
      await Promise.all([new Promise((done) => tcp.close(done)), new Promise<void>((done) => udp.close(done))]);
    },
  };
}
