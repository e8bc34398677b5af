import { need } from "./deno_permissions.ts";
import { portOf } from "./network.ts";
import type { HttpReply, HttpRequest } from "./system.ts";

/** Fails as Deno would with prompts turned off. */
export function needGrant(descriptor: Deno.NetPermissionDescriptor | Deno.SysPermissionDescriptor): void {
  if (Deno.permissions.querySync(descriptor).state === "granted") return;
  throw new Deno.errors.NotCapable(`Requires the --allow-${descriptor.name} flag`);
}

export async function send(request: HttpRequest, proxies: Readonly<Record<string, string>>): Promise<HttpReply> {
  const { url, method, headers, body, signal, socket, direct } = request;
  const { ca, cert, serverName, verify = true } = url.protocol === "https:" && request.tls || {};
  if (socket === undefined) needGrant({ name: "net", host: `${url.hostname}:${portOf(url)}` });
  else need("read", need("write", socket));
  // Deno's `fetch` starts sooner, but it cannot skip a proxy, trust one CA alone or expect another name.
  if (socket !== undefined || ca || cert || serverName || !verify || (direct && Object.keys(proxies).length > 0)) {
    // Deno counts its own CAs as information about the system.
    if ((cert || serverName) && !ca && verify) needGrant({ name: "sys" });
    return (await import("./node_http.ts")).send(request, proxies);
  }
  const response = await fetch(url, { method, headers, body, signal, redirect: "manual" });
  const close = (): void => void response.body?.cancel().catch(() => {});
  return { status: response.status, headers: response.headers, body: response.body ?? [], close };
}
