import { fail } from "../../base.ts";
import { BITS, Net } from "./net.ts";

function inOrder(nets: readonly Net[]): Net[] {
  return [...nets].sort((a, b) => a.version - b.version || Number(a.first - b.first) || a.prefix - b.prefix);
}

function parentOf(net: Net): Net {
  return new Net(net.version, net.ip, net.prefix - 1).network;
}

/** The fewest networks with the same addresses, in order. One that is merged with no other stays as it was written. */
export function merge(nets: readonly Net[]): Net[] {
  const merged: Net[] = [];
  for (let net of inOrder(nets)) {
    if (merged.at(-1)?.contains(net)) net = merged.pop()!.network;
    // The two halves of a network become that network, which may be a second half in its turn.
    while (merged.at(-1)?.prefix === net.prefix && net.prefix > 0 && parentOf(net).contains(merged.at(-1)!)) {
      net = parentOf(merged.pop()!);
    }
    merged.push(net);
  }
  return merged;
}

/** The smallest network that holds them all. */
export function span(nets: readonly Net[]): Net | undefined {
  if (nets.length < 2) return nets[0];
  const sorted = inOrder(nets);
  const [lowest, highest] = [sorted[0], sorted.at(-1)!];
  if (lowest.version !== highest.version) fail("one network cannot span both IPv4 and IPv6");
  let net = new Net(highest.version, highest.last, BITS[highest.version]);
  while (net.first > lowest.first) net = parentOf(net);
  return net;
}
