import { valueAt } from "../data/path.ts";
import { InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import { NetworkError } from "../host/network.ts";
import type { Tls } from "../host/system.ts";
import { isDict, type Value } from "../value/mod.ts";
import { type Answer, Client, jsonIn, malformed, type Patience, statusFailure } from "./client.ts";
import {
  countOf,
  durationOf,
  homeFile,
  type Reading,
  readText,
  switchOf,
  type Variables,
  variablesOfHost,
} from "./context.ts";
import { endpointOf, present, tlsOf } from "./endpoint.ts";
import { utf8 } from "./local.ts";

export interface VaultSettings extends Patience {
  readonly address: string;
  readonly token?: string;
  readonly namespace?: string;
  readonly tls?: Tls;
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
    timeoutMs: durationOf(variable, "VAULT_CLIENT_TIMEOUT"),
    retries: countOf(variable, "VAULT_MAX_RETRIES"),
  };
}

/** `PATH` or `PATH?version=N`. */
export function vaultTag(text: string, reading: Reading): Promise<Value> {
  const [, path, version] = /^(.*?)(?:\?version=(\d+))?$/s.exec(text)!;
  return readVault(reading.host, path, { ...vaultSettings(reading), version });
}

interface Reply extends Answer {
  readonly json: Value;
}

/** The fields of a secret. */
export async function readVault(host: Host, given: string, settings: VaultSettings): Promise<Value> {
  const path = given.split("/").filter(Boolean).join("/");
  const { backend, token, namespace, tls, version } = settings;
  const client = new Client(host, settings);

  async function get(apiPath: string, version?: string): Promise<Reply> {
    const endpoint = endpointOf(settings.address, `v1/${apiPath}`, "https");
    if (version) endpoint.url.searchParams.set("version", version);
    const answer = await client.send({
      ...endpoint,
      tls,
      headers: present({ accept: "application/json", "x-vault-request": "true", "x-vault-namespace": namespace }),
      credentials: present({ "x-vault-token": token }),
      redirects: "standby",
      retryOn: [412],
    });
    return { ...answer, json: jsonIn(utf8(answer.body)) ?? null };
  }

  function fieldsIn(reply: Reply, at: readonly string[]): Value {
    if (reply.status !== 200) throw failure(reply, token);
    const fields = valueAt(reply.json, at);
    if (!isDict(fields)) throw malformed("a secret in Vault's JSON");
    return fields;
  }

  async function versioned(mount: string): Promise<Value> {
    const name = path.slice(mount.length + 1);
    const reply = await get(`${mount}/data/${name}`, version);
    // The API's own spelling, with `data/` after the mount, serves unless a secret really has that name.
    const isApiPath = !backend && name.startsWith("data/") && [403, 404].includes(reply.status) && !metadataIn(reply);
    return fieldsIn(isApiPath ? await get(path, version) : reply, ["data", "data"]);
  }

  const [firstSegment] = path.split("/");
  if (backend === "kv2") return versioned(firstSegment);
  if (backend) return fieldsIn(await get(path), backend === "raw" ? [] : ["data"]);

  const lookup = await get(`sys/internal/ui/mounts/${path}`);
  // An old server lacks this call, and a proxy may deny it.
  const isKnown = lookup.status !== 403 && lookup.status !== 404;
  if (isKnown && valueAt(fieldsIn(lookup, ["data"]), ["options", "version"]) === "2") {
    return versioned(mountOf(path, valueAt(lookup.json, ["data", "path"])));
  }
  const reply = await get(path, version);
  const warnings = valueAt(reply.json, ["warnings"]);
  if (reply.status === 404 && Array.isArray(warnings) && /versioned K\/V/.test(`${warnings}`)) {
    return versioned(firstSegment);
  }
  const fields = fieldsIn(reply, ["data"]);
  if (!isKnown && path.includes("/data/") && metadataIn(reply)) return fieldsIn(reply, ["data", "data"]);
  if (version) throw new InlayError("data", "only KV version 2 keeps versions of a secret");
  return fields;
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
