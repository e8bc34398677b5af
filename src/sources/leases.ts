// What Vault lends for a time: secrets such as a database account, and the token itself. Each read makes a new secret,
// so `--watch` keeps one from round to round. There is no timer: the rounds, a few seconds apart, do the renewing.
import { valueAt } from "../data/path.ts";
import type { Host } from "../host/host.ts";
import { NetworkError } from "../host/network/http.ts";
import type { Value } from "../value/mod.ts";
import { Client } from "./client.ts";
import type { DataOptions } from "./context.ts";
import { endpointOf } from "./endpoint.ts";
import { ask, type Reply, type VaultSettings } from "./vault_api.ts";

export interface Secret {
  /** A new mapping at each call. */
  fields(): Value;
  /** Vault's whole reply, which tells of the lease if there is one. */
  readonly reply: Reply;
}

/** How long a secret or a token is good for. */
interface Term {
  /** Its first length, which each renewal asks for again. */
  readonly seconds: number;
  /** In seconds since 1970: unlike a stopwatch, the clock goes on while the machine sleeps. */
  end: number;
  renewable: boolean;
}

interface Lease extends Term {
  readonly id: string;
  readonly secret: Secret;
}

/** A secret is replaced when this share of its first term is left, so that the old one works during the change. */
const LAST_SHARE = 0.1;
/** However short the term, the last round before its end must replace the secret. Rounds are about 5 s apart. */
const LAST_SECONDS = 8;
const ENDLESS: Term = { seconds: 0, end: Infinity, renewable: false };
/** Vault answers 400 to any failed renewal, even if only the database is down. These words mean that the lease is over. */
const LEASE_IS_OVER = /^(?:lease not found|lease expired|lease is expired)|past the max TTL/;
const LOOK_UP_TOKEN = "auth/token/lookup-self";

const held = new WeakMap<Host, Leases>();

/** The leases that this process holds. They end with the token that took them, so a new token starts afresh. */
export function leasesOf(host: Host, settings: VaultSettings, warn: DataOptions["warn"]): Leases {
  const known = held.get(host);
  const leases = known && known.settings.token === settings.token ? known : new Leases(host, settings);
  held.set(host, leases);
  // A certificate may have been replaced since the last round.
  return Object.assign(leases, { settings, warn });
}

class Leases {
  warn: DataOptions["warn"];
  readonly #byName = new Map<string, Lease>();
  /** Absent until Vault has told. */
  #token: Term | undefined;

  constructor(readonly host: Host, public settings: VaultSettings) {}

  /** Renews the token when that is due. An agent that adds its own token also renews that token. */
  async keepToken(): Promise<void> {
    if (!this.settings.token) return;
    // Another program may have renewed the token, so Vault is asked before it counts as expired.
    if (!this.#token || this.#token.end <= now()) await this.#lookUpToken();
    if (this.#token && isDue(this.#token)) await this.#renew(this.#token, "the token", "auth/token/renew-self");
  }

  /** The secret called `name`: the one from an earlier round while its lease lasts, and else a new one. */
  async secret(name: string, read: () => Promise<Secret>): Promise<Secret> {
    const lease = this.#byName.get(name);
    const isRenewed = lease && isDue(lease) &&
      await this.#renew(lease, `the lease of "${name}"`, "sys/leases/renew", lease.id);
    if (lease && (isRenewed || lease.end - now() > marginOf(lease))) return lease.secret;
    // If this read fails, the old lease stays, and the next round may yet renew it.
    const asked = now();
    const secret = await read();
    const { json } = secret.reply;
    const [id, seconds] = [valueAt(json, ["lease_id"]), valueAt(json, ["lease_duration"])];
    // KV version 1 gives a `lease_duration` too, but as mere advice and without an id.
    if (typeof id !== "string" || id === "" || typeof seconds !== "number") this.#byName.delete(name);
    else this.#byName.set(name, { id, secret, seconds, end: asked + seconds, renewable: isRenewable(json) });
    return secret;
  }

  async #lookUpToken(): Promise<void> {
    const asked = now();
    const reply = await this.#ask(LOOK_UP_TOKEN);
    if (!reply || ![200, 403, 404].includes(reply.status)) return;
    if (reply.status === 403 && this.#token) this.#endLeases();
    const data = valueAt(reply.json, ["data"]) ?? null;
    const [left, first, period] = ["ttl", "creation_ttl", "period"].map((name) => valueAt(data, [name]));
    const seconds = period || first;
    // A root token has no term, and a token that may not look itself up has none that inlay can learn.
    this.#token = typeof left === "number" && typeof seconds === "number" && seconds > 0
      ? { seconds, end: asked + left, renewable: isRenewable(data) }
      : ENDLESS;
  }

  /** Tells whether `term` now has its full length again. After a passing failure, the next round tries again. */
  async #renew(term: Term, what: string, path: string, id?: string): Promise<boolean> {
    const asked = now();
    const reply = await this.#ask(path, { lease_id: id, increment: term.seconds });
    if (!reply) return false;
    const grant = valueAt(reply.json, id ? [] : ["auth"]) ?? null;
    const seconds = valueAt(grant, ["lease_duration"]);
    if (reply.status === 200 && typeof seconds === "number") {
      term.end = asked + seconds;
      // Less than was asked for means that the lease has reached its greatest age.
      term.renewable = isRenewable(grant) && seconds >= term.seconds;
      return term.renewable;
    }
    if (reply.status === 400 && LEASE_IS_OVER.test(`${valueAt(reply.json, ["errors", 0])}`)) end(term);
    if (reply.status === 403) {
      term.renewable = false;
      this.warn?.({
        name: "renewal-refused",
        message: `Vault refused to renew ${what} (HTTP 403)`,
        hint: `log in again if the token has ended; else give its policy "update" on ${path}`,
      });
      if ((await this.#ask(LOOK_UP_TOKEN))?.status === 403) this.#endLeases();
    }
    return false;
  }

  /** Vault revokes a token's leases with the token. Each secret is now read again, and that read reports the failure. */
  #endLeases(): void {
    for (const lease of this.#byName.values()) end(lease);
  }

  /** Gives nothing if Vault cannot be reached, since what is held stays good meanwhile. */
  async #ask(path: string, body?: object): Promise<Reply | undefined> {
    const { host, settings } = this;
    const endpoint = endpointOf(settings.address, `v1/${path}`, "https");
    const call = body ? { ...endpoint, method: "PUT", body: JSON.stringify(body) } : endpoint;
    try {
      return await ask(new Client(host, settings), call, settings);
    } catch (error) {
      if (!(error instanceof NetworkError)) throw error;
      return undefined;
    }
  }
}

function isRenewable(grant: Value): boolean {
  return valueAt(grant, ["renewable"]) === true;
}

function marginOf({ seconds }: Term): number {
  return Math.max(seconds * LAST_SHARE, LAST_SECONDS);
}

/** A term is renewed when half of it is over. */
function isDue(term: Term): boolean {
  return term.renewable && term.end - now() <= Math.max(term.seconds / 2, marginOf(term));
}

function end(term: Term): void {
  term.end = 0;
  term.renewable = false;
}

function now(): number {
  return Date.now() / 1000;
}
