// HTTP over a socket of our own making. Every runtime has `node:http`, but each has its own ways with proxies and
// certificates, so it is given a finished connection and does nothing but speak the protocol.
import { once } from "node:events";
import { type IncomingMessage, request as start } from "node:http";
import { connect, isIP, type Socket } from "node:net";
import { InlayError } from "../../base.ts";
import { addressOf, basicAuth, portOf, proxyFailure, proxyRefusal } from "./http.ts";
import type { HttpReply, HttpRequest, Proxy, Tls } from "../system.ts";

/** The usual 16 KiB is too little for a gateway's cookies, and far less than Deno's `fetch` takes. */
const MOST_HEADER_BYTES = 256 * 1024;

/** Takes charge of a socket, which is closed when the request ends. */
type Keep = <S extends Socket>(socket: S) => S;

export async function send(request: HttpRequest): Promise<HttpReply> {
  const sockets: Socket[] = [];
  const close = (): void => sockets.toReversed().forEach((socket) => socket.destroy());
  const keep: Keep = (socket) => {
    // Each step hears of a failure by its own means. One between steps must not end the process.
    sockets.push(socket.on("error", () => {}));
    if (request.signal.aborted) close();
    return socket;
  };
  request.signal.addEventListener("abort", close);
  try {
    const incoming = await exchange(request, keep);
    const fields = Object.entries(incoming.headers).map(([name, value]) => [name, `${value}`]);
    return { status: incoming.statusCode!, headers: new Headers(fields), body: incoming, close };
  } catch (error) {
    close();
    throw error;
  }
}

async function exchange(request: HttpRequest, keep: Keep): Promise<IncomingMessage> {
  const { url, method, body, proxy, tls = {}, systemCas } = request;
  const isSecure = url.protocol === "https:";
  // A plain request is handed to an HTTP proxy whole. Any other goes through a tunnel.
  const isForwarded = proxy !== undefined && !isSecure && proxy.url.protocol.startsWith("http");
  let socket = proxy ? await viaProxy(proxy, request, !isForwarded, keep) : await open(request.socket ?? url, keep);
  if (isSecure) socket = await secure(socket, url, { ...tls, ca: tls.ca ?? systemCas }, keep);
  const outgoing = start({
    createConnection: () => socket,
    maxHeaderSize: MOST_HEADER_BYTES,
    method,
    path: (isForwarded ? url.origin : "") + url.pathname + url.search,
    headers: { host: url.host, "accept-encoding": "gzip", ...request.headers, ...isForwarded && passFor(proxy) },
  });
  return (await once(outgoing.on("error", () => {}).end(body), "response"))[0];
}

/** Connects to the host of a URL, or to the path of a Unix socket. */
async function open(to: URL | string, keep: Keep): Promise<Socket> {
  const socket = keep(connect(typeof to === "string" ? { path: to } : { host: addressOf(to), port: portOf(to) }));
  await once(socket, "connect");
  return socket;
}

async function secure(socket: Socket, url: URL, tls: Tls, keep: Keep): Promise<Socket> {
  const { connect, createSecureContext } = await import("node:tls");
  const { ca, cert, key, verify: rejectUnauthorized = true } = tls;
  const host = tls.serverName?.replace(/^\[(.*)\]$/, "$1") ?? addressOf(url);
  // A CA that the user names is trusted even if it is no root.
  const identity = { ca, cert, key, allowPartialTrustChain: ca !== undefined };
  try {
    if (ca || cert) createSecureContext(identity);
  } catch {
    throw new InlayError("io", "the certificates or the key cannot be used", {
      hint: "each must be in PEM, and the key must be the client certificate's, without a passphrase",
    });
  }
  // It may have been closed while the code above was loaded, and would then never report anything.
  if (socket.destroyed) throw new Error("closed");
  // The certificate is checked against `host`. TLS lets a client announce a name, but not an IP address.
  const servername = isIP(host) ? undefined : host.replace(/\.$/, "");
  const secured = keep(connect({ socket, host, servername, rejectUnauthorized, ...identity }));
  await once(secured, "secureConnect");
  return secured;
}

/** A connection to the proxy, or through it to the server. Whatever fails on the way is the proxy's fault. */
async function viaProxy(proxy: Proxy, request: HttpRequest, tunnels: boolean, keep: Keep): Promise<Socket> {
  const { url, tls = {}, systemCas } = request;
  try {
    let socket = await open(proxy.url, keep);
    if (proxy.url.protocol === "https:") {
      // A private CA for the server must not make a public proxy untrusted, so it counts only at the second try.
      const ca = systemCas === undefined ? undefined : `${systemCas}\n${tls.ca ?? ""}`;
      socket = await secure(socket, proxy.url, { ca, verify: tls.verify }, keep);
    }
    if (!tunnels) return socket;
    if (proxy.url.protocol.startsWith("socks")) return await (await import("./socks.ts")).tunnel(socket, proxy, url);
    const path = `${url.hostname}:${portOf(url)}`;
    const headers = { host: path, ...passFor(proxy) };
    const outgoing = start({ createConnection: () => socket, method: "CONNECT", path, headers });
    const [{ statusCode }, tunnel] = await once(outgoing.on("error", () => {}).end(), "connect");
    if (statusCode < 200 || statusCode > 299) throw proxyRefusal(proxy, url, statusCode);
    return tunnel;
  } catch (thrown) {
    throw proxyFailure(proxy, thrown);
  }
}

function passFor({ user }: Proxy): Record<string, string> {
  return user ? { "proxy-authorization": basicAuth(user.join(":")) } : {};
}
