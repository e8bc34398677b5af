// What `ipaddr` can be asked about one address. Where there is no answer it gives None or False, as Ansible's does.
import { didYouMean, fail } from "../../base.ts";
import { int, type Value } from "../../value/mod.ts";
import { type Given, Net, parseNet, prefixOfMask } from "./net.ts";

type Query = (net: Net, given: Given) => Value;

/** A check for whether a network lies wholly in one of these ranges. */
function within(ranges: string): (net: Net) => boolean {
  let nets: Net[] | undefined;
  return (net) => (nets ??= ranges.split(" ").map((range) => parseNet(range)!)).some((range) => range.contains(net));
}

const LINK_LOCAL = "169.254.0.0/16 fe80::/10";
const isLinkLocal = within(LINK_LOCAL);
const isLoopback = within("127.0.0.0/8 ::1");
const isMulticast = within("224.0.0.0/4 ff00::/8");
const is6to4 = within("2002::/16");
const isPrivate = within(
  "10.0.0.0/8 100.64.0.0/10 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 239.0.0.0/8 fc00::/7 fec0::/10 " +
    LINK_LOCAL,
);

const hostOf = (net: Net): Net => new Net(net.version, net.ip);
/** Whether it is written as a network of several addresses, and not as a host in one. */
const namesNetwork = (net: Net): boolean => net.size > 1n && net.ip === net.first;
const isPointToPoint = (net: Net): boolean => net.version === 4 && net.size === 2n;
const namesInterface = (net: Net): boolean => net.size === 2n || net.ip !== net.first;

function isPublic(host: Net): boolean {
  return !isMulticast(host) && !isPrivate(host) && !isLoopback(host) && prefixOfMask(host) === undefined;
}

/** A query that passes on the text of an address that `accepts` takes. */
function keeping(accepts: (net: Net) => boolean): Query {
  return (net, { text }) => accepts(net) ? text : null;
}

function needPrefix({ hasPrefix }: Given): void {
  if (!hasPrefix) fail("this query needs a network, and the address has no prefix", "write it as ADDRESS/PREFIX");
}

/** The text of `ip` if a host of the network may have it, else None. */
export function ifUsable(net: Net, ip: bigint): string | null {
  const [first, last] = net.usable;
  return net.size > 1n && first <= ip && ip <= last ? net.show(net.unmistakable(ip)) : null;
}

function usable(choose: (net: Net) => bigint): Query {
  return (net, given) => {
    needPrefix(given);
    return ifUsable(net, choose(net));
  };
}

function peer(net: Net, given: Given): Value {
  needPrefix(given);
  const [first, last] = net.usable;
  if (last - first !== 1n || !ifUsable(net, net.ip)) fail("only a host in a network of two hosts has a peer");
  return ifUsable(net, net.ip === first ? last : first);
}

function sixToFour(net: Net, { text, hasPrefix }: Given): Value {
  const host = hostOf(net);
  if (net.version === 6) return is6to4(host) && (!hasPrefix || net.ip !== net.first) && text;
  if (namesNetwork(net) || !(isPublic(host) || isPrivate(host))) return false;
  return `2002:${net.ip.toString(16).padStart(8, "0").replace(/..../, "$&:")}::1/48`;
}

function toVersion4(net: Net, { text }: Given): Value {
  if (net.version === 4) return text;
  const high = net.ip >> 32n;
  return (high === 0n || high === 0xffffn) && net.prefix >= 96 &&
    new Net(4, net.ip & 0xffffffffn, net.prefix - 96).cidr();
}

function reverseName(net: Net): string {
  if (net.version === 4) return `${net.show().split(".").reverse().join(".")}.in-addr.arpa.`;
  return `${[...net.ip.toString(16).padStart(32, "0")].reverse().join(".")}.ip6.arpa.`;
}

export const plain: Query = (net, { hasPrefix }) => hasPrefix ? net.cidr() : net.show();

export const wrap: Query = (net, { text, hasPrefix }) =>
  net.version === 4 ? text : `[${net.show()}]${hasPrefix ? `/${net.prefix}` : ""}`;

/** Each query under its names, which have spaces between them. */
const QUERIES: Record<string, Query> = {
  "address ip": (net) => namesNetwork(net) && net.version === 4 && !isPointToPoint(net) ? null : net.show(),
  "address/prefix host/prefix hostnet gateway gw router": (net) =>
    (net.size <= 2n || ifUsable(net, net.ip) !== null) && net.cidr(),
  "host": (net) => namesNetwork(net) && !isPointToPoint(net) ? null : net.cidr(),
  "ip/prefix": (net) => namesInterface(net) ? net.cidr() : null,
  "ip_netmask": (net) => namesInterface(net) ? `${net.show()} ${net.show(net.netmask)}` : null,
  "cidr": (net) => net.cidr(),
  "int": (net, { hasPrefix }) => hasPrefix ? `${net.ip}/${net.prefix}` : int(net.ip),
  "revdns": reverseName,
  "wrap": wrap,

  "net": (net) => namesNetwork(net) ? net.cidr() : null,
  "network network_id": (net) => net.show(net.first),
  "network/prefix subnet": (net) => net.cidr(net.first),
  "network_netmask": (net) => `${net.show(net.first)} ${net.show(net.netmask)}`,
  "network_wildcard": (net) => `${net.show(net.first)} ${net.show(net.size - 1n)}`,
  "netmask": (net) => net.show(net.netmask),
  "hostmask wildcard": (net) => net.show(net.size - 1n),
  "broadcast": (net) => net.size > 2n ? net.show(net.last) : null,
  "prefix": (net) => net.prefix,
  "size": (net) => int(net.size),

  "size_usable": ({ size, usable: [first, last] }) => size === 1n ? 0 : int(last - first + 1n),
  "first_usable": usable((net) => net.usable[0]),
  "last_usable": usable((net) => net.usable[1]),
  "next_usable": usable((net) => net.ip + 1n),
  "previous_usable": usable((net) => net.ip - 1n),
  "range_usable": (net, given) => {
    needPrefix(given);
    return net.size > 1n ? net.usable.map((ip) => ifUsable(net, ip)).join("-") : null;
  },
  "peer": peer,

  "bool": () => true,
  "type": (net) => namesNetwork(net) ? "network" : "address",
  "version": (net) => net.version,
  "public": keeping((net) => isPublic(hostOf(net))),
  "private": keeping(isPrivate),
  "loopback lo": keeping((net) => isLoopback(hostOf(net))),
  "link-local": keeping((net) => isLinkLocal(hostOf(net))),
  "multicast": keeping(isMulticast),
  "unicast": keeping((net) => !isMulticast(net)),

  "ipv4 v4": toVersion4,
  "ipv6 v6": (net, { text }) => net.version === 6 ? text : new Net(6, 0xffffn << 32n | net.ip, net.prefix + 96).cidr(),
  "6to4": sixToFour,
};

const BY_NAME = new Map(
  Object.entries(QUERIES).flatMap(([names, query]) => names.split(" ").map((name) => [name, query] as const)),
);

function nth(index: bigint): Query {
  return (net, given) => {
    if (net.size === 1n) return plain(net, given);
    const ip = net.at(index);
    return ip !== undefined && net.cidr(ip);
  };
}

/** A query is a name, the index of an address in the network, or a range that the address has to lie in. */
export function parseQuery(text: string): Query {
  const named = text === "" ? plain : BY_NAME.get(text);
  if (named) return named;
  if (/^-?\d{1,40}$/.test(text)) return nth(BigInt(text));
  const range = parseNet(text) ?? fail(
    "the query is not a known name, an index or a network",
    didYouMean(text, BY_NAME.keys()) ?? `the names are: ${[...BY_NAME.keys()].sort().join(", ")}`,
  );
  return keeping((net) => range.contains(net));
}
