// Which proxy a request goes through. The runtimes disagree on this, so none of them is asked.
import { InlayError } from "../base.ts";
import { portOf } from "../host/network/http.ts";
import type { Proxy } from "../host/system.ts";
import type { Variables } from "./context.ts";
import { unescaped } from "./local.ts";

/** The proxy that `HTTP_PROXY` and its kin give for `url`. */
export function proxyFor(url: URL, variable: Variables): Proxy | undefined {
  const exceptions = (variable("NO_PROXY") ?? variable("no_proxy") ?? "").toLowerCase().split(/[\s,]+/);
  if (exceptions.some((exception) => covers(exception, url))) return undefined;
  const names = [url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY", "ALL_PROXY"];
  const spellings = names.flatMap((name) => [name, name.toLowerCase()]);
  // Under CGI, whoever sends the request can set HTTP_PROXY.
  return proxyIn(variable, spellings.filter((name) => name !== "HTTP_PROXY" || !variable("REQUEST_METHOD")));
}

/** The proxy in the first of the variables that is set. */
export function proxyIn(variable: Variables, names: readonly string[]): Proxy | undefined {
  const name = names.find((each) => variable(each)?.trim());
  if (name === undefined) return undefined;
  const text = variable(name)!.trim();
  const url = urlOf(text.includes("://") ? text : `http://${text}`);
  if (!url?.hostname || !/^(?:https?|socks5h?):$/.test(url.protocol)) {
    throw new InlayError("data", `${name} is not the address of a proxy`, {
      hint: "write it as in http://host:3128; the scheme may also be https or socks5",
    });
  }
  const user = url.username || url.password ? [unescaped(url.username), unescaped(url.password)] as const : undefined;
  url.username = url.password = "";
  return { url, user, variable: name };
}

/** Whether an entry of `NO_PROXY` is for `url`: `*`, a range, or an address or domain with or without a port. */
function covers(exception: string, url: URL): boolean {
  if (exception === "*") return true;
  const [, network, length] = /^(.+)\/(\d+)$/.exec(exception) ?? [];
  if (network) {
    const [range, address] = [bitsOf(hostOf(network)), bitsOf(url.hostname)];
    const fits = range !== "" && range.length === address.length && Number(length) <= range.length;
    return fits && address.startsWith(range.slice(0, Number(length)));
  }
  const [, name = exception, port] = /^([^:]+|\[.+\]):(\d+)$/.exec(exception) ?? [];
  const domain = hostOf(name.replace(/^\*?\./, ""));
  if (domain === "" || (port && Number(port) !== portOf(url))) return false;
  return `.${hostOf(url.hostname)}`.endsWith(`.${domain}`);
}

/** A name or an address in the one spelling that a URL gives it, without a final dot. Empty if it is neither. */
function hostOf(text: string): string {
  const url = /[/@?#]/.test(text) ? undefined : urlOf(`http://${/^[^[]*:/.test(text) ? `[${text}]` : text}`);
  return url?.hostname.replace(/\.$/, "") ?? "";
}

/** The binary digits of an IP address as a URL spells it. Empty for a name. */
function bitsOf(host: string): string {
  const binary = (parts: string[], radix: number, width: number): string => {
    return parts.filter(Boolean).map((part) => parseInt(part, radix).toString(2).padStart(width, "0")).join("");
  };
  if (/^[\d.]+$/.test(host)) return binary(host.split("."), 10, 8);
  if (!host.startsWith("[")) return "";
  const [before, after = ""] = host.slice(1, -1).split("::").map((half) => binary(half.split(":"), 16, 16));
  return before + after.padStart(128 - before.length, "0");
}

function urlOf(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}
