import { valueAt } from "../data/path.ts";
import { InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import { isDict, type Value } from "../value/mod.ts";
import { Client, jsonIn, malformed } from "./client.ts";
import {
  countOf,
  type DataOptions,
  durationOf,
  homeFile,
  onceInRun,
  type Reading,
  readText,
  switchOf,
  type Variables,
  variablesOfHost,
} from "./context.ts";
import { endpointOf, tlsOf } from "./endpoint.ts";
import { leasesOf, type Secret } from "./leases.ts";
import { utf8 } from "./local.ts";
import { proxyIn } from "./proxy.ts";
import { ask, failure, metadataIn, type Reply, type VaultSettings } from "./vault_api.ts";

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
export async function vaultTag(text: string, reading: Reading, { watch, warn }: DataOptions): Promise<Value> {
  const [, given, version] = /^(.*?)(?:\?version=(\d+))?$/s.exec(text)!;
  const { host } = reading;
  const path = pathOf(given);
  const name = `vault:${path}${version ? `?version=${version}` : ""}`;
  const secret = await onceInRun(reading, name, async () => {
    const settings = { ...vaultSettings(reading), version };
    const read = (): Promise<Secret> => readSecret(host, path, settings);
    if (!watch) return read();
    const leases = leasesOf(host, settings, warn);
    await onceInRun(reading, "the Vault token", () => leases.keepToken());
    return leases.secret(name, read);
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
    return { fields: () => valueAt(jsonIn(utf8(reply.body))!, at)!, reply };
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
