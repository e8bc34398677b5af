import { InlayError } from "../errors.ts";
import { need } from "./deno.ts";
import { addressOf, portOf, unusableCertificates } from "./network.ts";
import type { HttpReply, HttpRequest } from "./system.ts";

/** Fails as Deno would with prompts turned off. */
export function needNet(host: string): void {
  if (Deno.permissions.querySync({ name: "net", host }).state === "granted") return;
  throw new Deno.errors.NotCapable("Requires the --allow-net flag");
}

export async function send(request: HttpRequest): Promise<HttpReply> {
  const { method, headers, body, signal, socket, direct, tls = {} } = request;
  const url = new URL(request.url);
  const secure = url.protocol === "https:";
  let proxy: Deno.Proxy | undefined;
  if (socket !== undefined) proxy = { transport: "unix", path: need("read", need("write", socket)) };
  else {
    needNet(`${url.hostname}:${portOf(url)}`);
    if (direct || (secure && tls.serverName)) proxy = { transport: "tcp", hostname: addressOf(url), port: portOf(url) };
    if (secure && tls.serverName) url.hostname = tls.serverName;
  }
  needNet(`${url.hostname}:${portOf(url)}`);
  let client: Deno.HttpClient;
  try {
    client = Deno.createHttpClient({ proxy, caCerts: tls.ca ? [tls.ca] : [], cert: tls.cert, key: tls.key });
  } catch (error) {
    throw error instanceof Deno.errors.NotCapable ? error : unusableCertificates();
  }
  try {
    const response = await fetch(url, { method, headers, body, signal, client, redirect: "manual" });
    const close = (): void => {
      response.body?.cancel().catch(() => {});
      client.close();
    };
    return { status: response.status, headers: response.headers, body: response.body ?? [], close };
  } catch (error) {
    client.close();
    if (tls.verify !== false || !/invalid peer certificate/.test(`${error} ${(error as Error).cause}`)) throw error;
    throw new InlayError("io", `${request.url.host} has a certificate that is not trusted`, {
      hint: "name its CA file; Deno skips the check only under --unsafely-ignore-certificate-errors",
    });
  }
}
