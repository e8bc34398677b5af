import { fail } from "../../base.ts";
import { Net } from "./net.ts";

function inOrder(nets: readonly Net[]): Net[] {
  return [...nets].sort((a, b) => a.version - b.version || Number(a.first - b.first) || a.prefix - b.prefix);
}

function parentOf(net: Net): Net {
  return new Net(net.version, net.ip, net.prefix - 1).network;
}

/** The fewest networks with the same addresses, in order. One that touches no other keeps its host bits. */
export function merge(nets: readonly Net[]): Net[] {
  const merged: Net[] = [];
  for (let net of inOrder(nets)) {
    const before = merged.at(-1);
    if (before?.version === net.version && net.first <= before.last + 1n) {
      merged[merged.length - 1] = before.network;
      if (before.contains(net)) continue;
      net = net.network;
    }
    // The two halves of a network become that network, which may be a second half in its turn.
    while (merged.at(-1)?.prefix === net.prefix && net.prefix > 0 && parentOf(net).contains(merged.at(-1)!)) {
      net = parentOf(merged.pop()!);
    }
    merged.push(net);
  }
  return merged;
}

/** A network that holds them all, found as Ansible does: by widening the last one until it reaches the first. */
export function span(nets: readonly Net[]): Net | undefined {
  if (nets.length < 2) return nets[0];
  const sorted = inOrder(nets);
  const [lowest, highest] = [sorted[0], sorted.at(-1)!];
  if (lowest.version !== highest.version) fail("one network cannot span both IPv4 and IPv6");
  let net = new Net(highest.version, highest.last, highest.prefix);
  while (net.prefix > 0 && net.ip > lowest.first) net = parentOf(net);
  if (nets.every((each) => net.contains(each))) return net.network;
  return fail(
    "Ansible's span would leave out a part of these nested networks",
    'merge them first: cidr_merge | cidr_merge("span")',
  );
}
