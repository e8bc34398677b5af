// Loopback proxies. Whatever host they are asked for, they lead to the one loopback server that they were given.
import { Buffer } from "node:buffer";
import { once } from "node:events";
import * as net from "node:net";
import * as tls from "node:tls";

interface Options {
  /** `user:password`, if the proxy wants one. */
  user?: string;
  /** The status with which it turns every request down. */
  refusal?: number;
  identity?: tls.TlsOptions;
}

/** Speaks HTTP and SOCKS 5. `asked` holds each request, as `GET URL`, `CONNECT HOST:PORT` or `SOCKS HOST:PORT`. */
export async function serveProxy(server: { host: string }, { user, refusal, identity }: Options = {}) {
  const asked: string[] = [];
  const sockets = new Set<net.Socket>();
  const next = async (socket: net.Socket): Promise<Buffer> => (await once(socket, "data"))[0];
  const join = (client: net.Socket): net.Socket => {
    const upstream = net.connect(Number(server.host.split(":")[1]), "127.0.0.1").on("error", () => client.destroy());
    sockets.add(upstream);
    return client.pipe(upstream).on("data", (chunk) => client.write(chunk)).on("end", () => client.end());
  };

  function http(client: net.Socket, head: string): void {
    asked.push(head.split(" HTTP/")[0]);
    const pass = /^proxy-authorization: Basic (\S+)\r\n/im;
    const status = refusal ?? (user && atob(pass.exec(head)?.[1] ?? "") !== user ? 407 : undefined);
    if (status) return void client.end(`HTTP/1.1 ${status} No\r\ncontent-length: 0\r\n\r\n`);
    const upstream = join(client);
    if (head.startsWith("CONNECT")) client.write("HTTP/1.1 200 OK\r\n\r\n");
    else upstream.write(head.replace(/http:\/\/[^/]+/, "").replace(pass, ""));
  }

  async function socks(client: net.Socket): Promise<void> {
    client.write(Buffer.from([5, user ? 2 : 0]));
    if (user) {
      const login = await next(client);
      const given = `${login.subarray(2, 2 + login[1])}:${login.subarray(3 + login[1])}`;
      client.write(Buffer.from([1, given === user ? 0 : 1]));
    }
    const request = await next(client);
    asked.push(`SOCKS ${request.subarray(5, -2)}:${request.readUInt16BE(request.length - 2)}`);
    if (!refusal) join(client);
    client.write(Buffer.from([5, refusal ? 2 : 0, 0, 1, 0, 0, 0, 0, 0, 0]));
  }

  const listener = (client: net.Socket): void => {
    sockets.add(client.on("error", () => {}));
    next(client).then((first) => first[0] === 5 ? socks(client) : http(client, `${first}`)).catch(() => {});
  };
  const proxy = identity ? tls.createServer(identity, listener) : net.createServer(listener);
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  return {
    host: `127.0.0.1:${(proxy.address() as net.AddressInfo).port}`,
    asked,
    async [Symbol.asyncDispose]() {
      for (const each of sockets) each.destroy();
      await new Promise((resolve) => proxy.close(resolve));
    },
  };
}
