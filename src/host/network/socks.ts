// The client's side of SOCKS 5 (RFC 1928), with a user and password (RFC 1929).
import type { Socket } from "node:net";
import { addressOf, NetworkError, portOf, proxyName } from "./http.ts";
import type { Proxy } from "../system.ts";

const VERSION = 5;
const [ANONYMOUS, BY_PASSWORD] = [0, 2];
const CONNECT = 1;
const [IPV4, NAME, IPV6] = [1, 3, 4];

/** Has the proxy at the other end of `socket` connect it to the host of `url`. The proxy looks the name up. */
export async function tunnel(socket: Socket, proxy: Proxy, url: URL): Promise<Socket> {
  const refusal = (what: string): NetworkError => new NetworkError("unreachable", `${proxyName(proxy)} ${what}`);
  const { user } = proxy;
  const methods = user ? [ANONYMOUS, BY_PASSWORD] : [ANONYMOUS];
  const [version, method] = await ask(socket, [VERSION, methods.length, ...methods], () => 2);
  if (version !== VERSION) throw refusal("did not answer in SOCKS 5");
  const isLetIn = method === ANONYMOUS ||
    (method === BY_PASSWORD && user && (await ask(socket, [1, ...user.flatMap(counted)], () => 2))[1] === 0);
  if (!isLetIn) throw refusal("wants a user and password that it knows");
  const port = portOf(url);
  const request = [VERSION, CONNECT, 0, NAME, ...counted(addressOf(url)), port >> 8, port & 255];
  // A success ends with an address and a port, which are of no use here.
  const [, status] = await ask(socket, request, ([, status, , kind, length = 0]) => {
    return status ? 2 : 6 + (kind === IPV4 ? 4 : kind === IPV6 ? 16 : 1 + length);
  });
  if (status !== 0) throw refusal(`did not connect to ${url.host}`);
  return socket;
}

/** Text as its length and its bytes. */
function counted(text: string): number[] {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > 255) throw new NetworkError("refused", "SOCKS takes no name or password of over 255 bytes");
  return [bytes.length, ...bytes];
}

/** Sends a message and gives the reply. `sizeOf` tells the reply's size from as much of it as has come. */
function ask(socket: Socket, message: number[], sizeOf: (reply: number[]) => number): Promise<number[]> {
  return new Promise((resolve, reject) => {
    let reply: number[] = [];
    const onClose = (): void => reject(new Error("closed"));
    if (socket.destroyed) return onClose();
    const onData = (chunk: Uint8Array): void => {
      reply = [...reply, ...chunk];
      if (reply.length < sizeOf(reply)) return;
      socket.off("data", onData).off("close", onClose);
      resolve(reply);
    };
    socket.on("data", onData).on("close", onClose).write(new Uint8Array(message));
  });
}
