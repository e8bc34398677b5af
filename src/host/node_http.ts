import { InlayError } from "../base.ts";
import { addressOf, portOf } from "./network.ts";
import type { HttpReply, HttpRequest } from "./system.ts";

/** Node's `fetch` takes no certificates, so this uses the older client, which Bun and Deno have too. */
export async function send(request: HttpRequest, proxies: Readonly<Record<string, string>>): Promise<HttpReply> {
  const { url, method, headers, body, signal, socket, direct, tls = {} } = request;
  const secure = url.protocol === "https:";
  const client = secure ? await import("node:https") : await import("node:http");
  const { cert, key, serverName: servername, verify: rejectUnauthorized = true } = tls;
  // Where nothing is checked, the system's CAs are not even loaded.
  const ca = tls.ca ?? (rejectUnauthorized ? undefined : []);
  if (secure && (tls.ca || cert)) {
    const { createSecureContext } = await import("node:tls");
    try {
      createSecureContext({ ca, cert, key });
    } catch {
      throw new InlayError("io", "the certificates or the key cannot be used", {
        hint: "each must be in PEM, and the key must be the client certificate's, without a passphrase",
      });
    }
  }
  const proxyEnv = direct || socket !== undefined ? undefined : proxies;
  const options = {
    agent: new client.Agent({ proxyEnv } as object),
    ...socket === undefined ? { host: addressOf(url), port: portOf(url) } : { socketPath: socket },
    path: url.pathname + url.search,
    method,
    headers: { "accept-encoding": "identity", ...headers },
    signal,
    ...secure && { ca, cert, key, servername, rejectUnauthorized },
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
