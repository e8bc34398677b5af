// One request to Vault, and what its failures mean.
import { valueAt } from "../data/path.ts";
import { NetworkError } from "../host/network/http.ts";
import type { Proxy, Tls } from "../host/system.ts";
import { isDict, type Value } from "../value/mod.ts";
import { type Answer, type Call, type Client, jsonIn, type Patience, statusFailure } from "./client.ts";
import { present } from "./endpoint.ts";
import { utf8 } from "./local.ts";

export interface VaultSettings extends Patience {
  readonly address: string;
  readonly token?: string;
  readonly namespace?: string;
  readonly tls?: Tls;
  /** For every request, whatever `NO_PROXY` says. */
  readonly proxy?: Proxy;
  /** Found out from the mount if absent. `kv2` takes the first segment for the mount; `raw` gives the whole reply. */
  readonly backend?: "kv1" | "kv2" | "raw";
  /** Of a KV v2 secret; the latest by default. */
  readonly version?: string;
}

export interface Reply extends Answer {
  readonly json: Value;
}

export async function ask(client: Client, call: Call, { token, namespace, tls, proxy }: VaultSettings): Promise<Reply> {
  const answer = await client.send({
    ...call,
    tls,
    proxy,
    headers: present({ accept: "application/json", "x-vault-request": "true", "x-vault-namespace": namespace }),
    credentials: present({ "x-vault-token": token }),
    redirects: "standby",
    retryOn: [412],
  });
  return { ...answer, json: jsonIn(utf8(answer.body)) ?? null };
}

export function metadataIn({ json }: Reply): Value | undefined {
  const metadata = valueAt(json, ["data", "metadata"]);
  return isDict(metadata) ? metadata : undefined;
}

export function failure(reply: Reply, token: string | undefined): NetworkError {
  if (reply.status === 501) return new NetworkError("refused", "Vault is not initialised (HTTP 501)");
  if (reply.status === 503) return new NetworkError("refused", "Vault is sealed or unavailable (HTTP 503)");
  const metadata = reply.status === 404 && metadataIn(reply);
  if (metadata) {
    const fate = valueAt(metadata, ["destroyed"]) === true ? "destroyed" : "deleted";
    return new NetworkError("missing", `this version of the secret was ${fate}`);
  }
  return statusFailure(reply, token ? "the token is not valid, or may not read this" : "set VAULT_TOKEN, or log in");
}
