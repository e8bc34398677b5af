import { isGranted, need } from "./permissions.ts";
import { portOf, proxyFailure } from "../network/http.ts";
import type { HttpReply, HttpRequest } from "../system.ts";

const PROXY_VARIABLES = ["HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"].flatMap((name) => [name, name.toLowerCase()]);

/** Fails as Deno would with prompts turned off. */
export function needGrant(descriptor: Deno.NetPermissionDescriptor): void {
  if (!isGranted(descriptor)) throw new Deno.errors.NotCapable(`Requires the --allow-${descriptor.name} flag`);
}

function accessTo(url: URL): Deno.NetPermissionDescriptor {
  return { name: "net", host: `${url.hostname}:${portOf(url)}` };
}

export async function send(request: HttpRequest): Promise<HttpReply> {
  const { url, socket, proxy } = request;
  if (suitsFetch(request)) return byFetch(request);
  if (socket !== undefined) need("read", need("write", socket));
  else if (!proxy) needGrant(accessTo(url));
  else {
    try {
      needGrant(accessTo(proxy.url));
    } catch (thrown) {
      throw proxyFailure(proxy, thrown);
    }
  }
  return (await import("../network/node_http.ts")).send(request);
}

/**
 * Deno's `fetch` starts sooner than `node:http`, but it cannot trust one CA alone or expect another name, and it picks
 * its own proxy. So it serves where there is no proxy, and where the permissions leave it alone able to use one.
 */
function suitsFetch({ url, socket, proxy, direct, tls = {} }: HttpRequest): boolean {
  const hasOwnTls = url.protocol === "https:" && (tls.ca || tls.cert || tls.serverName || tls.verify === false);
  if (socket !== undefined || hasOwnTls) return false;
  if (proxy) {
    return PROXY_VARIABLES.includes(proxy.variable) && !isGranted(accessTo(proxy.url)) && isGranted(accessTo(url));
  }
  return PROXY_VARIABLES.every((variable) => isGranted({ name: "env", variable }) ? !Deno.env.get(variable) : !direct);
}

async function byFetch({ url, method, headers, body, signal, systemCas }: HttpRequest): Promise<HttpReply> {
  needGrant(accessTo(url));
  const client = systemCas ? Deno.createHttpClient({ caCerts: [systemCas] }) : undefined;
  // With any other value Deno would unpack some answers itself, and not say which.
  headers = { ...headers, "accept-encoding": "identity" };
  const response = await fetch(url, { method, headers, body, signal, client, redirect: "manual" })
    .finally(() => client?.close());
  const close = (): void => void response.body?.cancel().catch(() => {});
  return { status: response.status, headers: response.headers, body: response.body ?? [], close };
}
