import { addressOf, portOf, unusableCertificates } from "./network.ts";
import type { HttpReply, HttpRequest } from "./system.ts";

/** Node's `fetch` takes no certificates, so this uses the older client. */
export async function send(request: HttpRequest): Promise<HttpReply> {
  const { url, method, headers, body, signal, socket, direct, tls = {} } = request;
  const secure = url.protocol === "https:";
  const client = secure ? await import("node:https") : await import("node:http");
  const { ca, cert, key, serverName: servername, verify: rejectUnauthorized } = tls;
  if (secure) {
    const { createSecureContext } = await import("node:tls");
    try {
      createSecureContext({ ca, cert, key });
    } catch {
      throw unusableCertificates();
    }
  }
  const proxyEnv = direct || socket !== undefined ? undefined : globalThis.process.env;
  const options = {
    agent: new client.Agent({ proxyEnv } as object),
    ...socket === undefined ? { host: addressOf(url), port: portOf(url) } : { socketPath: socket },
    path: url.pathname + url.search,
    method,
    headers: { "accept-encoding": "identity", ...headers },
    signal,
    ...secure && { ca, cert, key, servername, rejectUnauthorized: rejectUnauthorized ?? true },
  };
  return new Promise((resolve, reject) => {
    const outgoing = client.request(options, (incoming) => {
      const fields = Object.entries(incoming.headers).map(([name, value]) => [name, `${value}`]);
      const close = (): void => void outgoing.destroy();
      resolve({ status: incoming.statusCode!, headers: new Headers(fields), body: incoming, close });
    });
    outgoing.on("error", reject).end(body);
  });
}
