// The part of gomplate's `net` that looks nothing up: addresses, prefixes and ranges, as Go's `netip` has them.
import { BITS, Net, parseAddress } from "../../../builtins/network/net.ts";
import { checkItems, countSteps, fail } from "../../../base.ts";
import { methods, ValueStruct } from "../../../go/template/structs.ts";
import type { Int, Value } from "../../../value/mod.ts";
import { toInt, toText } from "./conv.ts";

/** The networks that each of an address's tests asks about. */
const CLASSES = {
  IsLoopback: "127.0.0.0/8 ::1/128",
  IsPrivate: "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 fc00::/7",
  IsMulticast: "224.0.0.0/4 ff00::/8",
  IsLinkLocalUnicast: "169.254.0.0/16 fe80::/10",
};

function addressIn(value: Value): Net {
  const text = toText(value);
  if (text.includes("%")) fail("inlay does not read the zone of an IPv6 address");
  // Some programs take a leading zero for octal, so Go refuses it.
  return (/(?:^|[.:])0\d+\.|\.0\d+$/.test(text) ? undefined : parseAddress(text)) ??
    fail("the text is not an IP address");
}

function withPrefix({ version, ip }: Net, bits: Int): Net {
  if (bits < 0 || bits > BITS[version]) fail(`the prefix of an IPv${version} address has 0 to ${BITS[version]} bits`);
  return new Net(version, ip, Number(bits));
}

function prefixIn(value: Value): Net {
  const [, address, bits] = /^(.*)\/(0|[1-9]\d*)$/.exec(toText(value)) ?? fail("the text is not ADDRESS/BITS");
  return withPrefix(addressIn(address), Number(bits));
}

/** Unlike the C library, Go writes only a mapped address with IPv4 at its end. */
function show(net: Net, ip = net.ip): string {
  const isLow = net.version === 6 && ip > 0xffffn && ip >> 32n === 0n;
  return isLow ? `::${(ip >> 16n).toString(16)}:${(ip & 0xffffn).toString(16)}` : net.show(ip);
}

function compare(a: Net, b: Net): number {
  return Math.sign(a.version - b.version || Number(a.ip - b.ip));
}

function addr({ version }: Net, ip: bigint): Value {
  const net = new Net(version, ip);
  const isMapped = version === 6 && ip >> 32n === 0xffffn;
  const unmapped = isMapped ? new Net(4, ip & 0xffffffffn) : net;
  const isIn = (networks: string): boolean => networks.split(" ").some((each) => prefixIn(each).contains(unmapped));
  const { IsLoopback, IsMulticast, IsLinkLocalUnicast } = CLASSES;
  return new ValueStruct("netip.Addr", show(net), {
    ...Object.fromEntries(Object.entries(CLASSES).map(([name, networks]) => [name, () => isIn(networks)])),
    IsGlobalUnicast: () =>
      unmapped.ip > 0n && !isIn(`255.255.255.255/32 ${IsLoopback} ${IsMulticast} ${IsLinkLocalUnicast}`),
    IsUnspecified: ip === 0n,
    IsValid: true,
    Is4: version === 4,
    Is6: version === 6,
    Is4In6: isMapped,
    BitLen: BITS[version],
    Unmap: () => addr(unmapped, unmapped.ip),
    Next: () => addr(net, ip + 1n),
    Prev: () => addr(net, ip - 1n),
    StringExpanded: () => version === 4 ? show(net) : ip.toString(16).padStart(32, "0").match(/.{4}/g)!.join(":"),
    ...methods({
      Prefix: ["int", (bits: Int) => prefix(withPrefix(net, bits).network)],
      Compare: ["object", (other: Value) => compare(net, addressIn(other))],
      Less: ["object", (other: Value) => compare(net, addressIn(other)) < 0],
    }),
  });
}

function prefix(net: Net): Value {
  const address = (): Value => addr(net, net.ip);
  return new ValueStruct("netip.Prefix", `${show(net)}/${net.prefix}`, {
    Addr: address,
    IP: address,
    Bits: net.prefix,
    IsSingleIP: net.size === 1n,
    IsValid: true,
    Masked: () => prefix(net.network),
    Range: () => range(net, net.first, net.last),
    ...methods({
      Contains: ["object", (other: Value) => net.contains(addressIn(other))],
      Overlaps: ["object", (other: Value) => net.contains(prefixIn(other)) || prefixIn(other).contains(net)],
    }),
  });
}

/** The fewest networks that hold just the addresses from `first` to `last`. */
function prefixesOf({ version }: Net, first: bigint, last: bigint): Value[] {
  const found: Value[] = [];
  for (let ip = first; ip <= last;) {
    let net = new Net(version, ip, 0);
    while (net.first !== ip || net.last > last) net = new Net(version, ip, net.prefix + 1);
    found.push(prefix(net));
    ip = net.last + 1n;
  }
  return found;
}

/** `net` gives only the version. */
function range(net: Net, first: bigint, last: bigint): Value {
  const holds = ({ version, ip }: Net): boolean => version === net.version && first <= ip && ip <= last;
  return new ValueStruct("netipx.IPRange", `${show(net, first)}-${show(net, last)}`, {
    From: () => addr(net, first),
    To: () => addr(net, last),
    IsValid: true,
    Prefixes: () => prefixesOf(net, first, last),
    ...methods({ Contains: ["object", (other: Value) => holds(addressIn(other))] }),
  });
}

export function parseAddr(text: string): Value {
  const net = addressIn(text);
  return addr(net, net.ip);
}

export function parsePrefix(text: string): Value {
  return prefix(prefixIn(text));
}

export function parseRange(text: string): Value {
  const [first, last] = (/^(.*)-(.*)$/.exec(text) ?? fail("the text is not FIRST-LAST")).slice(1).map(addressIn);
  if (first.version !== last.version || first.ip > last.ip) fail("a range must go upwards within one version of IP");
  return range(first, first.ip, last.ip);
}

export function host(number: Value, network: Value): Value {
  const net = prefixIn(network);
  return addr(net, net.at(BigInt(toInt(number))) ?? fail("the network has no host of that number"));
}

export function netmask(network: Value): Value {
  const net = prefixIn(network);
  return addr(net, net.netmask);
}

/** The subnet at `ip` whose prefix is `more` bits longer than that of `net`. */
function subnetAt(net: Net, more: Value, ip: bigint): Net {
  if (toInt(more) < 1) fail("a subnet's prefix must be at least 1 bit longer");
  return withPrefix(new Net(net.version, ip), net.prefix + Number(toInt(more)));
}

/** A subnet takes about as much memory as 100 plain items, and counts as that many against the limits. */
const ITEMS_A_SUBNET = 100;

export function subnets(more: Value, network: Value): Value[] {
  const net = prefixIn(network);
  const { size } = subnetAt(net, more, net.first);
  const length = Number(net.size / size);
  checkItems(length * ITEMS_A_SUBNET, "the list of subnets, at 100 items for each,");
  countSteps(length * ITEMS_A_SUBNET);
  return Array.from({ length }, (_, i) => prefix(subnetAt(net, more, net.first + BigInt(i) * size)));
}

/** Takes the number of further bits for each subnet, and then the network. The subnets follow each other, aligned. */
export function subnetSizes(...args: Value[]): Value[] {
  const net = prefixIn(args.at(-1)!);
  let free = net.first;
  return args.slice(0, -1).map((more) => {
    const { size } = subnetAt(net, more, free);
    const subnet = subnetAt(net, more, (free + size - 1n) / size * size);
    if (!net.contains(subnet)) fail("the network has no room left for a subnet of that size");
    free = subnet.last + 1n;
    return prefix(subnet);
  });
}
