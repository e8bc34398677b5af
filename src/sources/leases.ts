// Secrets that are lent for a time, such as a database account. Each read makes a new one, so under `--watch` a secret
// is kept from round to round. There is no timer: the rounds, a few seconds apart, do the renewing.
import type { Host } from "../host/host.ts";
import { NetworkError } from "../host/network/http.ts";

/** The terms of a lease, as they were given or renewed. */
export interface Grant {
  readonly id: string;
  readonly seconds: number;
  readonly renewable: boolean;
}

export interface Leased {
  /** Absent from a secret that is simply stored. */
  readonly grant?: Grant;
}

export interface Lender<Secret> {
  /** A lease ends with the token that took it, so a new token takes a new one. */
  readonly token: string | undefined;
  read(): Promise<Secret>;
  renew(id: string, seconds: number): Promise<Grant | "gone">;
}

/** A lease that is held. It lives as long as the process, or until its secret is replaced. */
interface Lease {
  readonly secret: Leased;
  readonly first: Grant;
  readonly token: string | undefined;
  /** In seconds since 1970: unlike a stopwatch, the clock goes on while the machine sleeps. */
  end: number;
  renewable: boolean;
}

/** A secret is replaced when this share of its first term is left, so that the old one works during the change. */
const LAST_SHARE = 0.1;
/** However short the term, the last round before its end must replace the secret. Rounds are about 5 s apart. */
const LAST_SECONDS = 8;

const leasesOf = new WeakMap<Host, Map<string, Lease>>();

/** The secret called `name`: the one from an earlier round while its lease lasts, and else a new one. */
export async function keptWhileLeased<Secret extends Leased>(
  host: Host,
  name: string,
  lender: Lender<Secret>,
): Promise<Secret> {
  const leases = leasesOf.get(host) ?? new Map<string, Lease>();
  leasesOf.set(host, leases);
  const { token } = lender;
  const held = leases.get(name);
  if (held && held.token === token && await lasts(held, lender)) return held.secret as Secret;
  leases.delete(name);
  const asked = now();
  const secret = await lender.read();
  const first = secret.grant;
  if (first) leases.set(name, { secret, first, token, end: asked + first.seconds, renewable: first.renewable });
  return secret;
}

/** Renews a lease that is half over, and tells whether it is good for another round. */
async function lasts(lease: Lease, lender: Lender<unknown>): Promise<boolean> {
  const { id, seconds } = lease.first;
  const margin = Math.max(seconds * LAST_SHARE, LAST_SECONDS);
  const asked = now();
  if (lease.renewable && lease.end - asked <= Math.max(seconds / 2, margin)) {
    try {
      const grant = await lender.renew(id, seconds);
      if (grant === "gone") return false;
      lease.end = asked + grant.seconds;
      // Less than was asked for means that the lease has reached its greatest age.
      lease.renewable = grant.renewable && grant.seconds >= seconds;
      if (lease.renewable) return true;
    } catch (error) {
      // The secret is still good, and the next round tries again unless the token has no right to renew.
      if (!(error instanceof NetworkError)) throw error;
      if (error.fault === "denied") lease.renewable = false;
    }
  }
  return lease.end - now() > margin;
}

function now(): number {
  return Date.now() / 1000;
}
