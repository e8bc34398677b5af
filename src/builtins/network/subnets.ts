import { fail } from "../../base.ts";
import { textOf, toArray, type Value } from "../../value/mod.ts";
import { type Builtin, choice, filter } from "../params.ts";
import { parseInteger } from "../python/parse_number.ts";
import { merge, span } from "./merge.ts";
import { BITS, Net, parseAddress, parseNet, readGiven } from "./net.ts";
import { failure, toWord, whole, word } from "./params.ts";
import { ifUsable } from "./queries.ts";

function netOf(value: Value): Net | undefined {
  return readGiven(toWord(value, "an address"))?.net;
}

/** The networks that hold one address, from the one with `prefix` inwards. */
function supernet(host: Net, prefix: number, index: number): Value {
  const bits = BITS[host.version];
  // Ansible answers only for the first half of the indexes.
  if (index > bits / 2 || index < prefix - bits) return false;
  const length = index < 0 ? bits + index : prefix + index;
  if (length >= bits) fail("the address has no such network around it");
  return new Net(host.version, host.ip, length).network.cidr();
}

/** How many subnets with `prefix` a network has, or the one at `index`. */
function subnet(net: Net, prefix: number, index: bigint | null): Value {
  if (prefix < net.prefix) fail("a subnet cannot have a shorter prefix than its network");
  const first = new Net(net.version, net.first, prefix);
  if (index === null) return `${net.size / first.size}`;
  const ip = net.at(index * first.size);
  return ip !== undefined && first.cidr(net.unmistakable(ip));
}

function ipsubnet(value: Value, query: string, index: bigint | null): Value {
  const net = netOf(value)?.network;
  if (!net || query === "") return net?.cidr() ?? false;
  if (/^\d+$/.test(query)) {
    const prefix = Number(query);
    if (prefix > BITS[net.version]) return false;
    return net.size === 1n ? supernet(net, prefix, Number(index)) : subnet(net, prefix, index);
  }
  const outer = netOf(query) ?? fail('"query" must be the length of a prefix, or a network');
  return outer.contains(net)
    ? `${(net.first - outer.first) / net.size + 1n}`
    : fail('the subnet is not within "query"');
}

function ipmath(value: Value, amount: bigint): string {
  const text = toWord(value, "an address");
  const net = (text.includes("/") ? parseNet(text) : parseAddress(text)) ?? fail("ipmath needs an IP address");
  return net.show(net.ip + amount);
}

function nthhost(value: Value, query: string): Value {
  const net = netOf(value);
  const index = parseInteger(query);
  if (!net || index === undefined || index >= net.size) return false;
  return net.show(net.at(BigInt(index)) ?? fail("the network has too few addresses for this index"));
}

function nthUsable(value: Value, offset: bigint): Value {
  const net = netOf(value);
  return net ? ifUsable(net, net.ip + offset) : false;
}

/** A first and a last address. */
type Bounds = readonly [bigint, bigint];

/** As Ansible has it, a network of two addresses ends where it starts, and what is no address is address 0. */
function boundsOf(value: Value): Bounds {
  const net = netOf(value);
  return net ? [net.first, net.size > 2n ? net.last : net.first] : [0n, 0n];
}

function encloses(outer: Bounds, inner: Bounds): boolean {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

/** The items of a list, or of text with commas. */
function wordsOf(value: Value): string[] {
  return textOf(value)?.split(",") ?? toArray(value).map((item) => toWord(item, "an address"));
}

export const heading = "Ansible: subnets";
export const builtins: Builtin[] = [
  filter({
    name: "ipsubnet",
    ifPrinted: failure,
    doc: "For a prefix length as `query`: the number of such subnets, or the one at `index`; of an address, the " +
      "network around it. For a network as `query`: the place of this subnet in it, from 1.",
    params: [word("query", ""), whole("index", null)],
    example: [`{{ "192.0.2.0/24" | ipsubnet(26, 1) }}`, "192.0.2.64/26"],
    run: ipsubnet,
  }),
  filter({
    name: "ipmath",
    doc: "The address that lies `amount` further on.",
    params: [whole("amount")],
    example: [`{{ "192.0.2.250" | ipmath(10) }}`, "192.0.3.4"],
    run: ipmath,
  }),
  filter({
    name: "nthhost",
    ifPrinted: failure,
    doc: "The address at an index in the network, or False.",
    params: [word("query", "")],
    example: [`{{ "10.96.0.0/12" | nthhost(10) }}`, "10.96.0.10"],
    run: nthhost,
  }),
  filter({
    name: "next_nth_usable",
    ifPrinted: failure,
    doc: "The address `offset` further on, or None if no host of the network may have it.",
    params: [whole("offset")],
    example: [`{{ "192.0.2.1/24" | next_nth_usable(2) }}`, "192.0.2.3"],
    run: nthUsable,
  }),
  filter({
    name: "previous_nth_usable",
    ifPrinted: failure,
    doc: "The address `offset` further back, or None if no host of the network may have it.",
    params: [whole("offset")],
    example: [`{{ "192.0.2.10/24" | previous_nth_usable(2) }}`, "192.0.2.8"],
    run: (value, offset) => nthUsable(value, -offset),
  }),
  filter({
    name: "network_in_network",
    doc: "Whether the address or network `test` lies in this network.",
    params: [word("test")],
    example: [`{{ "192.0.2.0/24" | network_in_network("192.0.2.255") }}`, "True"],
    run: (value, inner) => encloses(boundsOf(value), boundsOf(inner)),
  }),
  filter({
    name: "network_in_usable",
    doc: "Whether the address or network `test` lies among the addresses that this network's hosts may have.",
    params: [word("test")],
    example: [`{{ "192.0.2.0/24" | network_in_usable("192.0.2.255") }}`, "False"],
    run: (value, inner) => encloses(netOf(value)?.usable ?? [0n, 0n], boundsOf(inner)),
  }),
  filter({
    name: "reduce_on_network",
    doc: "The addresses of a list that lie in `network`.",
    params: [word("network")],
    example: [`{{ ["10.0.0.1", "192.0.2.1"] | reduce_on_network("10.0.0.0/8") }}`, "['10.0.0.1']"],
    run: (value, network) => wordsOf(value).filter((item) => encloses(boundsOf(network), boundsOf(item))),
  }),
  filter({
    name: "cidr_merge",
    doc: "The fewest networks that cover just those of a list. With `span`, one network that covers them all.",
    params: [choice("action", ["merge", "span"], "merge")],
    example: [`{{ ["192.0.2.0/25", "192.0.2.128/25"] | cidr_merge }}`, "['192.0.2.0/24']"],
    run(value, action): Value {
      const nets = wordsOf(value).map((text, i) =>
        parseNet(text) ?? fail(`item ${i + 1} is not an address or a network`)
      );
      return action === "merge" ? merge(nets).map((net) => net.cidr()) : span(nets)?.cidr() ?? null;
    },
  }),
];
