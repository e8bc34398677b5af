// Deno's own UDP sockets are unstable, so every runtime uses `node:` here. Only a DNS query loads it.
import { isLoopback, networkFailure } from "./http.ts";

export interface DnsExchange {
  /** An IP address. */
  readonly address: string;
  readonly port: number;
  readonly transport: "udp" | "tcp";
  readonly message: Uint8Array;
  /** Tells the answer from a stray datagram. */
  readonly accepts: (reply: Uint8Array) => boolean;
  readonly signal: AbortSignal;
}

type Start = (resolve: (reply: Uint8Array) => void, reject: (error: unknown) => void) => () => void;

export async function exchangeDns(exchange: DnsExchange): Promise<Uint8Array> {
  const { address, port, transport, signal } = exchange;
  const peer = peerOf(address, port);
  let close: (() => void) | undefined;
  try {
    if ("Deno" in globalThis) {
      const { needGrant } = await import("../deno/http.ts");
      needGrant({ name: "net", host: peer });
      if (transport === "udp") needGrant({ name: "net", host: peerOf(localAddress(address), 0) });
    }
    const start = await (transport === "udp" ? overUdp : overTcp)(exchange);
    signal.throwIfAborted();
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      close = start(resolve, reject);
    });
  } catch (thrown) {
    throw networkFailure(peer, thrown);
  } finally {
    close?.();
  }
}

export function peerOf(address: string, port: number): string {
  return address.includes(":") ? `[${address}]:${port}` : `${address}:${port}`;
}

function localAddress(remote: string): string {
  const [loopback, any] = remote.includes(":") ? ["::1", "::"] : ["127.0.0.1", "0.0.0.0"];
  return isLoopback(remote) ? loopback : any;
}

async function overUdp({ address, port, message, accepts }: DnsExchange): Promise<Start> {
  const { createSocket } = await import("node:dgram");
  return (resolve, reject) => {
    const socket = createSocket(address.includes(":") ? "udp6" : "udp4");
    socket.on("error", reject).on("message", (reply) => accepts(reply) && resolve(reply));
    // Once it is connected, the socket takes datagrams from that server alone.
    socket.on("connect", () => socket.send(message, (error) => error && reject(error)));
    socket.bind(0, localAddress(address), () => socket.connect(port, address));
    return () => socket.close();
  };
}

async function overTcp({ address, port, message }: DnsExchange): Promise<Start> {
  const { connect } = await import("node:net");
  return (resolve, reject) => {
    let received = new Uint8Array();
    const socket = connect(port, address);
    socket.on("error", reject).on("close", () => reject(new Error("closed"))).on("data", (chunk: Uint8Array) => {
      received = new Uint8Array([...received, ...chunk]);
      const end = 2 + (received[0] << 8 | received[1]);
      if (received.length >= end) resolve(received.subarray(2, end));
    });
    socket.write(new Uint8Array([message.length >> 8, message.length & 255, ...message]));
    return () => socket.destroy();
  };
}

/** The system's name servers, each as `ADDRESS` or `ADDRESS:PORT`. */
export async function nameServers(): Promise<string[]> {
  try {
    return (await import("node:dns")).getServers();
  } catch (thrown) {
    throw networkFailure("the system's name servers", thrown);
  }
}
