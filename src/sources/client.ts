// HTTP as every source speaks it: under a deadline, with retries, and with care over redirects.
import { parseStrictJson } from "../data/formats/json.ts";
import { InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import { type HttpResponse, isLoopback, NetworkError, peerName } from "../host/network/http.ts";
import type { HttpRequest } from "../host/system.ts";
import type { Value } from "../value/mod.ts";
import { variablesOfHost } from "./context.ts";
import { Deadline } from "./deadline.ts";
import { utf8 } from "./local.ts";
import { proxyFor } from "./proxy.ts";

const RETRIES = 3;
const FIRST_PAUSE_MS = 200;
const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Patience {
  /** For all the requests of one source together. */
  readonly timeoutMs?: number;
  readonly retries?: number;
  /** Before the first retry. Each later pause is twice the last. */
  readonly pauseMs?: number;
}

export interface Call extends Partial<Omit<HttpRequest, "signal">> {
  readonly url: URL;
  /** Headers that prove who asks. They never go to another server, but for a `standby`. */
  readonly credentials?: Readonly<Record<string, string>>;
  /** Beyond its own server a call goes nowhere, or anywhere without its credentials, or where one 307 sends it. */
  readonly redirects?: "anonymous" | "standby";
  /** Statuses to retry, beside 429 and 5xx. */
  readonly retryOn?: readonly number[];
}

export interface Answer extends HttpResponse {
  /** Where it came from, after any redirects. */
  readonly url: URL;
}

/** The requests of one source. */
export class Client {
  readonly #deadline: Deadline;

  constructor(readonly host: Host, readonly patience: Patience = {}) {
    this.#deadline = new Deadline(patience.timeoutMs);
  }

  /** Gives the last answer, whatever its status. */
  async send(call: Call): Promise<Answer> {
    const { retries = RETRIES, pauseMs = FIRST_PAUSE_MS } = this.patience;
    for (let attempt = 0;; attempt++) {
      // The chance part keeps hosts that start together from coming back together.
      let pause = pauseMs * 2 ** attempt * (1 + Math.random() / 4);
      const isLast = (): boolean => attempt >= retries || pause >= this.#deadline.left;
      try {
        const answer = await this.#follow(call);
        const { status } = answer;
        pause = Math.max(pause, retryAfter(answer));
        if (!(status === 429 || (status >= 500 && status !== 501) || call.retryOn?.includes(status))) return answer;
        if (isLast()) return answer;
      } catch (error) {
        if (!(error instanceof NetworkError) || error.fault !== "cut off" || isLast()) throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  async #follow(call: Call): Promise<Answer> {
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const answer = await this.#once(call);
      const location = answer.headers.get("location");
      if (!REDIRECTS.includes(answer.status) || location === null) return answer;
      call = redirected(call, answer.status, location);
    }
    throw new NetworkError("refused", `the server redirected more than ${MOST_REDIRECTS} times`);
  }

  async #once({ credentials, ...call }: Call): Promise<Answer> {
    const { url, method = "GET", direct = isLoopback(url.hostname) } = call;
    const headers = { "user-agent": "inlay", ...call.headers, ...credentials };
    for (const [name, value] of Object.entries(headers)) {
      if (/[^ -~]/.test(value)) throw new InlayError("data", `the value for ${name} is not one line of ASCII text`);
    }
    const proxy = call.socket
      ? undefined
      : call.proxy ?? (direct ? undefined : proxyFor(url, variablesOfHost(this.host)));
    const response = await this.#deadline.run(peerName({ ...call, proxy }), (signal) => {
      return this.host.http({ ...call, method, headers, proxy, direct, signal });
    });
    return { ...response, url };
  }
}

function redirected(call: Call, status: number, location: string): Call {
  const from = call.url;
  // A header has one character for each byte, and the parser of URLs would encode each of those again.
  const url = parseUrl(
    location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    from,
  );
  if (!url) throw new NetworkError("malformed", "the server redirected to something that is not an HTTP address");
  url.username = url.password = "";
  if (from.protocol === "https:" && url.protocol === "http:") {
    throw new NetworkError("refused", "the server redirected from https to http");
  }
  // The same `host` with another scheme is the step from port 80 up to port 443.
  if (url.host === from.host) return { ...call, url };
  if (call.redirects === "anonymous") return { url, headers: call.headers, redirects: "anonymous" };
  if (call.redirects === "standby" && status === 307) return { ...call, url, socket: undefined, redirects: undefined };
  throw new NetworkError("refused", `the server redirected to ${url.host}`, "if you trust it, use that address");
}

function retryAfter({ headers }: Answer): number {
  const text = headers.get("retry-after") ?? "";
  return (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0;
}

/** An http or https URL. */
export function parseUrl(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** The failure for an unwanted status. The body is never shown: a server may echo the request. */
export function statusFailure({ status }: Answer, deniedHint?: string): NetworkError {
  if (status === 401 || status === 403) return new NetworkError("denied", `access denied (HTTP ${status})`, deniedHint);
  if (status === 404) return new NetworkError("missing", "not found (HTTP 404)");
  const what = status === 429 ? "limits the rate of requests" : status >= 500 ? "failed" : "gave no data";
  return new NetworkError("refused", `the server ${what} (HTTP ${status})`);
}

export function malformed(expected: string): NetworkError {
  return new NetworkError("malformed", `the answer is not ${expected}`);
}

export function textIn({ body }: Answer): string {
  const text = utf8(body);
  if (text === undefined) throw malformed("UTF-8 text");
  return text;
}

/** The value that `text` spells, or `undefined` if it is not JSON. */
export function jsonIn(text: string | undefined): Value | undefined {
  try {
    return text === undefined ? undefined : parseStrictJson({ name: "the answer", text, secret: true });
  } catch (error) {
    if (!(error instanceof InlayError) || error.kind !== "data") throw error;
    return undefined;
  }
}
