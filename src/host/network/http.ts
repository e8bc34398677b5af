import { InlayError, MAX_SIZE, tooLarge } from "../../base.ts";
import type { HttpRequest, Proxy, System } from "../system.ts";

export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
}

/** Why a source gave no value, for a caller that has a default for some of the reasons. */
export type Fault =
  | "unreachable"
  | "timeout"
  | "cut off"
  | "denied"
  | "missing"
  | "malformed"
  | "refused"
  | "untrusted";

/** Its message is the cause alone. Whoever knows the source's name puts that in front. */
export class NetworkError extends InlayError {
  /** The head of an answer had come when it failed. */
  answered = false;

  constructor(readonly fault: Fault, message: string, hint?: string) {
    super("io", message, { hint });
  }
}

const SOCKS_PORT = 1080;

/** Each runtime's words for a failure. They are matched and never shown, since they may quote a URL or a header. */
const FAILURES: readonly (readonly [RegExp, Fault, string])[] = [
  [/ERR_PROXY|tunnel/i, "unreachable", "cannot be reached through the proxy"],
  [/ECONNREFUSED|Connection ?refused/i, "unreachable", "refused the connection"],
  [/ENOTFOUND|EAI_AGAIN|dns error/, "unreachable", "is not a known host"],
  [/E(HOST|NET)UNREACH|unreachable|No route/i, "unreachable", "cannot be reached"],
  [/ENOENT|No such file/, "unreachable", "is not there"],
  [/EACCES|Permission denied/, "unreachable", "may not be opened by this user"],
  [/ALTNAME|NotValidForName|not valid for name/, "refused", "has a certificate for another name"],
  [/Certificate_?Required|BAD_?CERTIFICATE|UNKNOWN_?CA/i, "refused", "wants a client certificate that it trusts"],
  [
    /invalid peer certificate|UNABLE_TO_|SELF_SIGNED|CERT_/,
    "untrusted",
    "has a certificate that is not trusted or has expired",
  ],
  [/corrupt message|WRONG_VERSION|EPROTO|handshake/i, "refused", "failed the TLS handshake"],
  [/HPE_|invalid HTTP|Malformed_HTTP|Parse Error/i, "malformed", "did not answer in HTTP"],
];

/** Words what a runtime threw while it spoke to `peer`. */
export function networkFailure(peer: string, thrown: unknown): InlayError {
  if (thrown instanceof InlayError) return thrown;
  let text = "";
  for (let error = thrown, depth = 0; error instanceof Error && depth < 5; error = error.cause, depth++) {
    if (error.name === "NotCapable") {
      const flag = /--allow-\w+/.exec(error.message)?.[0] ?? "--allow-net";
      return new InlayError("permission", `to reach ${peer}, run Deno with ${flag}`);
    }
    text += ` ${(error as { code?: string }).code} ${error.message.replace(/https?:\/\/\S+/g, "")}`;
  }
  const [, fault = "cut off", words = "broke off the connection"] = FAILURES.find(([sign]) => sign.test(text)) ?? [];
  return new NetworkError(fault, `${peer} ${words}`);
}

/** What messages call a proxy. */
export function proxyName({ url }: Proxy): string {
  return `the proxy ${url.hostname}:${portOf(url)}`;
}

/** As `networkFailure`, for what went wrong before a proxy had passed anything on. */
export function proxyFailure(proxy: Proxy, thrown: unknown): InlayError {
  const error = networkFailure(proxyName(proxy), thrown);
  return error instanceof NetworkError
    ? new NetworkError(error.fault, error.message, `${proxy.variable} names it`)
    : error;
}

/** The failure for a status with which a proxy turns a request down. */
export function proxyRefusal(proxy: Proxy, url: URL, status: number): InlayError {
  const what = status === 407 ? "wants a user and password that it knows" : `did not connect to ${url.host}`;
  return proxyFailure(proxy, new NetworkError("unreachable", `${proxyName(proxy)} ${what} (HTTP ${status})`));
}

/** Tries the runtime's own CAs first, since the system's take time to load, and on Deno a permission. */
export async function http(system: System, request: HttpRequest): Promise<HttpResponse> {
  try {
    return await exchange(system, request);
  } catch (error) {
    const usesUsualCas = !request.tls?.ca || request.proxy?.url.protocol === "https:";
    if (!(error instanceof NetworkError) || error.fault !== "untrusted" || !usesUsualCas) throw error;
    const systemCas = await (await import("./authorities.ts")).systemCas(system);
    if (!systemCas && !request.tls?.ca) throw error;
    return exchange(system, { ...request, systemCas });
  }
}

async function exchange(system: System, request: HttpRequest): Promise<HttpResponse> {
  const { url, proxy, signal } = request;
  const services = await system.services();
  let close: (() => void) | undefined;
  try {
    const reply = await services.http(request);
    const { status, headers } = reply;
    close = reply.close;
    if (proxy && status === 407) throw proxyRefusal(proxy, url, status);
    if (Number(headers.get("content-length")) > MAX_SIZE) throw tooLarge("the answer");
    const body = await unpacked(await collect(reply.body), headers.get("content-encoding") ?? "");
    signal.throwIfAborted();
    return { status, headers, body };
  } catch (thrown) {
    const error = networkFailure(peerName(request), thrown);
    if (error instanceof NetworkError) error.answered = close !== undefined;
    throw error;
  } finally {
    close?.();
  }
}

/** What messages call the other end of a request. Behind a proxy, either of the two may be at fault. */
export function peerName({ url, socket, proxy }: Pick<HttpRequest, "url" | "socket" | "proxy">): string {
  return socket ?? (proxy ? `${url.host} (through ${proxyName(proxy)})` : url.host);
}

async function collect(stream: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > MAX_SIZE) throw tooLarge("the answer");
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** Undoes a `Content-Encoding`. A store such as S3 sends a packed file as it is, whatever was asked for. */
async function unpacked(bytes: Uint8Array, encodings: string): Promise<Uint8Array> {
  // A word that is none of these is a mistake of the server's, such as "utf-8", and browsers pass over it too.
  const packings = encodings.toLowerCase().match(/\b(?:gzip|deflate|br|zstd|compress)\b/g) ?? [];
  for (const packing of bytes.length > 0 ? packings.reverse() : []) {
    if (packing === "zstd" || packing === "compress") {
      throw new NetworkError("malformed", `the answer is packed with ${packing}`, "have the server use gzip");
    }
    const zlib = await import("node:zlib");
    const stream = packing === "br" ? zlib.createBrotliDecompress() : zlib.createUnzip();
    bytes = await collect(stream.end(bytes)).catch((error) => {
      throw error instanceof InlayError ? error : new NetworkError("malformed", `the answer is not valid ${packing}`);
    });
  }
  return bytes;
}

export function basicAuth(pair: string): string {
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(pair.includes(":") ? pair : `${pair}:`)))}`;
}

export function isLoopback(hostname: string): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[?::1\]?)$/.test(hostname);
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : url.protocol === "http:" ? 80 : SOCKS_PORT));
}

/** The host as a socket takes it: an IPv6 address has no brackets. */
export function addressOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}
