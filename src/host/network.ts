import { InlayError, MAX_SIZE, tooLarge } from "../base.ts";
import type { HttpRequest, System } from "./system.ts";

export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Uint8Array;
}

/** Why a source gave no value, for a caller that has a default for some of the reasons. */
export type Fault = "unreachable" | "timeout" | "cut off" | "denied" | "missing" | "malformed" | "refused";

/** Its message is the cause alone. Whoever knows the source's name puts that in front. */
export class NetworkError extends InlayError {
  /** The head of an answer had come when it failed. */
  answered = false;

  constructor(readonly fault: Fault, message: string, hint?: string) {
    super("io", message, { hint });
  }
}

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
    "refused",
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

export async function http(system: System, request: HttpRequest): Promise<HttpResponse> {
  const services = await system.services();
  let close: (() => void) | undefined;
  try {
    const reply = await services.http(request, proxiesOf(system));
    close = reply.close;
    if (Number(reply.headers.get("content-length")) > MAX_SIZE) throw tooLarge("the answer");
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of reply.body) {
      if ((size += chunk.length) > MAX_SIZE) throw tooLarge("the answer");
      chunks.push(chunk);
    }
    request.signal.throwIfAborted();
    const body = new Uint8Array(size);
    chunks.reduce((at, chunk) => (body.set(chunk, at), at + chunk.length), 0);
    return { status: reply.status, headers: reply.headers, body };
  } catch (thrown) {
    const error = networkFailure(request.socket ?? request.url.host, thrown);
    if (error instanceof NetworkError) error.answered = close !== undefined;
    throw error;
  } finally {
    close?.();
  }
}

function proxiesOf(system: System): Record<string, string> {
  const names = ["HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY", "NO_PROXY"].flatMap((name) => [name, name.toLowerCase()]);
  return Object.fromEntries(names.map((name) => [name, system.variable(name)]).filter(([, value]) => value));
}

export function isLoopback(hostname: string): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[?::1\]?)$/.test(hostname);
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : 80));
}

/** The host as a socket takes it: an IPv6 address has no brackets. */
export function addressOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}
