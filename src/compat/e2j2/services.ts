// e2j2's network tags: from their settings to inlay's clients.
import { fail } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Inputs } from "../../job/inputs.ts";
import { parseUrl } from "../../sources/client.ts";
import { readText } from "../../sources/context.ts";
import type { RecordType } from "../../sources/dns_message.ts";
import type { VaultSettings } from "../../sources/vault_api.ts";
import type { Value } from "../../value/mod.ts";
import { check, oneOf, SWITCH, type TagSettings, TEXT, TEXTS, upTo } from "./schema.ts";

interface Server {
  readonly url?: string;
  readonly scheme?: string;
  readonly host?: string;
  readonly port?: number;
  readonly token?: string;
}

const PORT = upTo(65535);
const SERVER = { url: TEXT, scheme: oneOf(["http", "https"]), host: TEXT, port: PORT, token: TEXT, flatten: SWITCH };
const SHORTEST_TOKEN = 5;

/** The scheme, and the host with its port. */
function addressOf({ url: given, scheme, host, port }: Server, usual: string): [string, string] {
  const url = parseUrl(given ?? usual) ?? fail('"url" must be a URL such as https://host:8200');
  const name = host?.includes(":") && host[0] !== "[" ? `[${host}]` : host ?? url.hostname;
  const urlPort = url.port || (url.protocol === "http:" ? 80 : 443);
  return [scheme ?? url.protocol.slice(0, -1), `${name}:${port ?? urlPort}`];
}

function tokenOf(settings: Server, variable: string, inputs: Inputs): string | undefined {
  const given = settings.token ?? (inputs.host.variable(variable) || undefined);
  const token = given?.startsWith("file:") ? readText(inputs, given.slice("file:".length).trim()).trim() : given;
  if (token !== undefined && token.length < SHORTEST_TOKEN) fail(`"token" needs ${SHORTEST_TOKEN} characters or more`);
  return token;
}

/** The original names its token in the URL, which Consul has deprecated for the header. A proxy may want either. */
function withTokenInUrl(host: Host): Host {
  return {
    ...host,
    http(request): ReturnType<Host["http"]> {
      const token = request.headers["x-consul-token"];
      const url = new URL(request.url);
      if (token) url.searchParams.set("token", token);
      return host.http({ ...request, url });
    },
  };
}

export async function consul(key: string, inputs: Inputs, settings: TagSettings): Promise<Value> {
  check(settings, SERVER);
  if (key === "" || key[0] === "/") fail("a key cannot be empty or start with a slash");
  const variable = (name: string): string | undefined => inputs.host.variable(`CONSUL_HTTP_${name}`) || undefined;
  const [scheme, server] = addressOf(settings, "http://127.0.0.1:8500");
  const token = tokenOf(settings, "CONSUL_TOKEN", inputs);
  const [ssl, address = server] = [variable("SSL"), variable("ADDR")];
  const wantedScheme = ssl === undefined ? scheme : ssl === "true" ? "https" : "http";
  return (await import("../../sources/consul.ts")).readConsul(withTokenInUrl(inputs.host), key, {
    address: address.includes("://") ? address : `${wantedScheme}://${address}`,
    token: variable("TOKEN") ?? token,
    tls: { verify: (variable("SSL_VERIFY") ?? "true") === "true" },
    partial: true,
    folderKeys: true,
  });
}

export async function vault(path: string, inputs: Inputs, settings: TagSettings): Promise<Value> {
  check(settings, { ...SERVER, backend: oneOf(["raw", "kv1", "kv2"]) });
  return (await import("../../sources/vault.ts")).readVault(inputs.host, path, {
    address: addressOf(settings, "https://127.0.0.1:8200").join("://"),
    token: tokenOf(settings, "VAULT_TOKEN", inputs),
    backend: settings.backend as VaultSettings["backend"] ?? "raw",
  });
}

export async function dns(name: string, inputs: Inputs, settings: TagSettings): Promise<Value> {
  check(settings, { nameservers: TEXTS, port: PORT, type: oneOf(["A", "AAAA", "SRV", "MX"]), flatten: SWITCH });
  const { nameservers, port, type } = settings as { nameservers?: string[]; port?: number; type?: RecordType };
  const { dnsSettings, readDns } = await import("../../sources/dns.ts");
  return readDns(inputs.host, name, { servers: nameservers ?? (await dnsSettings(inputs)).servers, port, type });
}
