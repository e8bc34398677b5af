// Where a service is, and how to trust it.
import { InlayError } from "../base.ts";
import type { Tls } from "../host/system.ts";
import { parseUrl } from "./client.ts";
import { type Reading, readText, type Variables } from "./context.ts";

export interface Endpoint {
  readonly url: URL;
  readonly socket?: string;
}

/** `path` under an address, which may lack a scheme, have a path of its own, or be `unix://SOCKET`. */
export function endpointOf(address: string, path: string, scheme: "http" | "https" = "http"): Endpoint {
  const socket = address.startsWith("unix://") ? address.slice("unix://".length) : undefined;
  const url = parseUrl(socket ? "http://localhost" : address.includes("://") ? address : `${scheme}://${address}`);
  if (!url || url.username || url.password) {
    throw new InlayError("data", "the server's address is not valid", { hint: "write it as in https://host:8200" });
  }
  const steps = path.split("/");
  // A URL would resolve these, and so name another key or leave the store.
  if (steps.includes(".") || steps.includes("..")) throw new InlayError("data", 'a path cannot hold "." or ".."');
  url.pathname = `${url.pathname.replace(/\/$/, "")}/${steps.map(encodeURIComponent).join("/")}`;
  return { url, socket };
}

/** The fields that have a value. */
export function present(fields: Record<string, string | undefined>): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).filter((field): field is [string, string] => Boolean(field[1])));
}

/** The TLS variables that Consul and Vault spell alike, after their `prefix`. */
export function tlsOf(prefix: string, variable: Variables, reading: Reading): Tls {
  const file = (name: string): string | undefined => {
    const path = variable(`${prefix}_${name}`);
    return path && readText(reading, path);
  };
  const folder = (): string | undefined => {
    const path = variable(`${prefix}_CAPATH`);
    if (path === undefined) return undefined;
    const paths = reading.host.readDir(path).map(({ name }) => reading.host.paths.join(path, name));
    const files = paths.filter((each) => reading.look(each)?.kind === "file");
    return files.map((each) => new TextDecoder().decode(reading.read(each))).join("\n");
  };
  const ca = file("CACERT") ?? variable(`${prefix}_CACERT_BYTES`) ?? folder();
  if (ca !== undefined && !ca.includes("-----BEGIN CERTIFICATE-----")) {
    throw new InlayError("data", `${prefix}_CACERT or ${prefix}_CAPATH holds no PEM certificate`);
  }
  const [cert, key] = [file("CLIENT_CERT"), file("CLIENT_KEY")];
  if ((cert === undefined) !== (key === undefined)) {
    throw new InlayError("data", `set both ${prefix}_CLIENT_CERT and ${prefix}_CLIENT_KEY, or neither`);
  }
  if (key !== undefined && !(cert!.includes("-----BEGIN CERTIFICATE-----") && /BEGIN (?:RSA |EC )?PRIVATE/.test(key))) {
    throw new InlayError("data", `${prefix}_CLIENT_CERT and ${prefix}_CLIENT_KEY must be PEM, without a passphrase`);
  }
  return { ca, cert, key, serverName: variable(`${prefix}_TLS_SERVER_NAME`) };
}
