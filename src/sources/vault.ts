import { valueAt } from "../data/path.ts";
import { InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import { NetworkError } from "../host/network/http.ts";
import type { Proxy, Tls } from "../host/system.ts";
import { isDict, type Value } from "../value/mod.ts";
import { type Answer, type Call, Client, jsonIn, malformed, type Patience, statusFailure } from "./client.ts";
import {
  countOf,
  durationOf,
  homeFile,
  onceInRun,
  type Reading,
  readText,
  switchOf,
  type Variables,
  variablesOfHost,
} from "./context.ts";
import { endpointOf, present, tlsOf } from "./endpoint.ts";
import { type Grant, keptWhileLeased, type Leased } from "./leases.ts";
import { utf8 } from "./local.ts";
import { proxyIn } from "./proxy.ts";

export interface VaultSettings extends Patience {
  readonly address: string;
  readonly token?: string;
  readonly namespace?: string;
  readonly tls?: Tls;
  /** For every request, whatever `NO_PROXY` says. */
  readonly proxy?: Proxy;
  /** Found out from the mount if absent. `kv2` takes the first segment for the mount; `raw` gives the whole reply. */
  readonly backend?: "kv1" | "kv2" | "raw";
  /** Of a KV v2 secret; the latest by default. */
  readonly version?: string;
}

/** The settings that Vault's standard variables give. OpenBao's names for them come first. */
function vaultSettings(reading: Reading): VaultSettings {
  const { host } = reading;
  const variable: Variables = (name) => {
    return (host.variable(name.replace(/^VAULT_/, "BAO_")) ?? host.variable(name)) || undefined;
  };
  const tokenFile = variable("VAULT_TOKEN") ? undefined : homeFile(reading, variablesOfHost(host), ".vault-token");
  return {
    address: variable("VAULT_AGENT_ADDR") ?? variable("VAULT_ADDR") ?? "https://127.0.0.1:8200",
    token: (tokenFile ? readText(reading, tokenFile) : variable("VAULT_TOKEN"))?.trim(),
    namespace: variable("VAULT_NAMESPACE"),
    tls: { ...tlsOf("VAULT", variable, reading), verify: !switchOf(variable, "VAULT_SKIP_VERIFY") },
    proxy: proxyIn(variable, ["VAULT_PROXY_ADDR", "VAULT_HTTP_PROXY"]),
    timeoutMs: durationOf(variable, "VAULT_CLIENT_TIMEOUT"),
    retries: countOf(variable, "VAULT_MAX_RETRIES"),
  };
}

/** `PATH` or `PATH?version=N`. */
export async function vaultTag(text: string, reading: Reading): Promise<Value> {
  const [, given, version] = /^(.*?)(?:\?version=(\d+))?$/s.exec(text)!;
  const { host } = reading;
  const path = pathOf(given);
  const name = `vault:${path}?${version ?? ""}`;
  const secret = await onceInRun(reading, name, () => {
    const settings = { ...vaultSettings(reading), version };
    return keptWhileLeased(host, name, {
      token: settings.token,
      read: () => readSecret(host, path, settings),
      renew: (id, seconds) => renewLease(host, id, seconds, settings),
    });
  });
  return secret.fields();
}

/** The fields of a secret. */
export async function readVault(host: Host, given: string, settings: VaultSettings): Promise<Value> {
  return (await readSecret(host, pathOf(given), settings)).fields();
}

function pathOf(given: string): string {
  return given.split("/").filter(Boolean).join("/");
}

interface Reply extends Answer {
  readonly json: Value;
}

interface Secret extends Leased {
  /** A new mapping at each call. */
  fields(): Value;
}

async function ask(client: Client, call: Call, { token, namespace, tls, proxy }: VaultSettings): Promise<Reply> {
  const answer = await client.send({
    ...call,
    tls,
    proxy,
    headers: present({ accept: "application/json", "x-vault-request": "true", "x-vault-namespace": namespace }),
    credentials: present({ "x-vault-token": token }),
    redirects: "standby",
    retryOn: [412],
  });
  return { ...answer, json: jsonIn(utf8(answer.body)) ?? null };
}

/** KV version 1 gives a `lease_duration` too, but as mere advice and without an id. */
function grantIn({ json }: Reply): Grant | undefined {
  const [id, seconds, renewable] = ["lease_id", "lease_duration", "renewable"].map((name) => valueAt(json, [name]));
  if (typeof id !== "string" || id === "" || typeof seconds !== "number") return undefined;
  return { id, seconds, renewable: renewable === true };
}

async function renewLease(host: Host, id: string, seconds: number, settings: VaultSettings): Promise<Grant | "gone"> {
  const body = JSON.stringify({ lease_id: id, increment: seconds });
  const endpoint = endpointOf(settings.address, "v1/sys/leases/renew", "https");
  const reply = await ask(new Client(host, settings), { ...endpoint, method: "PUT", body }, settings);
  // This is Vault's status for a lease that has been revoked or has run out.
  if (reply.status === 400) return "gone";
  const grant = reply.status === 200 && grantIn(reply);
  if (!grant) throw failure(reply, settings.token);
  return grant;
}

async function readSecret(host: Host, path: string, settings: VaultSettings): Promise<Secret> {
  const { backend, token, version } = settings;
  const client = new Client(host, settings);

  function get(apiPath: string, version?: string): Promise<Reply> {
    const endpoint = endpointOf(settings.address, `v1/${apiPath}`, "https");
    if (version) endpoint.url.searchParams.set("version", version);
    return ask(client, endpoint, settings);
  }

  function secretIn(reply: Reply, at: readonly string[]): Secret {
    if (reply.status !== 200) throw failure(reply, token);
    if (!isDict(valueAt(reply.json, at))) throw malformed("a secret in Vault's JSON");
    return { fields: () => valueAt(jsonIn(utf8(reply.body))!, at)!, grant: grantIn(reply) };
  }

  async function versioned(mount: string): Promise<Secret> {
    const name = path.slice(mount.length + 1);
    const reply = await get(`${mount}/data/${name}`, version);
    // The API's own spelling, with `data/` after the mount, serves unless a secret really has that name.
    const isApiPath = !backend && name.startsWith("data/") && [403, 404].includes(reply.status) && !metadataIn(reply);
    return secretIn(isApiPath ? await get(path, version) : reply, ["data", "data"]);
  }

  const [firstSegment] = path.split("/");
  if (backend === "kv2") return versioned(firstSegment);
  if (backend) return secretIn(await get(path), backend === "raw" ? [] : ["data"]);

  const lookup = await get(`sys/internal/ui/mounts/${path}`);
  // An old server lacks this call, and a proxy may deny it.
  const isKnown = lookup.status !== 403 && lookup.status !== 404;
  if (isKnown && valueAt(secretIn(lookup, ["data"]).fields(), ["options", "version"]) === "2") {
    return versioned(mountOf(path, valueAt(lookup.json, ["data", "path"])));
  }
  const reply = await get(path, version);
  const warnings = valueAt(reply.json, ["warnings"]);
  if (reply.status === 404 && Array.isArray(warnings) && /versioned K\/V/.test(`${warnings}`)) {
    return versioned(firstSegment);
  }
  const secret = secretIn(reply, ["data"]);
  if (!isKnown && path.includes("/data/") && metadataIn(reply)) return secretIn(reply, ["data", "data"]);
  if (version) throw new InlayError("data", "only KV version 2 keeps versions of a secret");
  return secret;
}

/** The start of `path` up to the end of its mount. Vault names the mount without the namespaces before it. */
function mountOf(path: string, mount: Value | undefined): string {
  const at = typeof mount === "string" && mount.endsWith("/") ? `/${path}/`.indexOf(`/${mount}`) : -1;
  if (at < 0) throw malformed("the mount of this path");
  return path.slice(0, at + (mount as string).length - 1);
}

function metadataIn({ json }: Reply): Value | undefined {
  const metadata = valueAt(json, ["data", "metadata"]);
  return isDict(metadata) ? metadata : undefined;
}

function failure(reply: Reply, token: string | undefined): NetworkError {
  if (reply.status === 501) return new NetworkError("refused", "Vault is not initialised (HTTP 501)");
  if (reply.status === 503) return new NetworkError("refused", "Vault is sealed or unavailable (HTTP 503)");
  const metadata = reply.status === 404 && metadataIn(reply);
  if (metadata) {
    const fate = valueAt(metadata, ["destroyed"]) === true ? "destroyed" : "deleted";
    return new NetworkError("missing", `this version of the secret was ${fate}`);
  }
  return statusFailure(reply, token ? "the token is not valid, or may not read this" : "set VAULT_TOKEN, or log in");
}
