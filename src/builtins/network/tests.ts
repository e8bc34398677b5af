// The address tests of ansible.utils. They follow Python's `ipaddress`, which is stricter than the filters' netaddr.
import { textOf, Undefined, type Value } from "../../value/mod.ts";
import { any, type Builtin, test } from "../params.ts";
import { type Net, parseAddress, parseNet, type Version } from "./net.ts";

/** An address, or a network without host bits. */
function networkOf(value: Value): Net | undefined {
  if (value instanceof Undefined) value.fail();
  const [, address = "", zone, prefix = ""] = /^([^%/]+)(%[^%/]+)?(\/[\d.]+)?$/.exec(textOf(value) ?? "") ?? [];
  const host = /^(?:.*[.:])?0\d+\.|\.0\d+$/.test(address) ? undefined : parseAddress(address);
  const net = host && (!zone || host.version === 6) ? parseNet(address + prefix) : undefined;
  return net && net.ip === net.first ? net : undefined;
}

/** The two tests for one version, or for both. */
function pair(name: string, what: string, example: string, version?: Version): Builtin[] {
  const fits = (net?: Net): boolean => net !== undefined && net.version === (version ?? net.version);
  return [
    test({
      name,
      doc: `Whether it is an ${what} address, or such a network without host bits.`,
      example: [`{{ "${example}/32" is ${name} }}`, "True"],
      run: (value) => fits(networkOf(value)),
    }),
    test({
      name: `${name}_address`,
      doc: `Whether it is an ${what} address without a prefix.`,
      example: [`{{ "${example}/32" is ${name}_address }}`, "False"],
      run: (value) => fits(networkOf(value)) && !textOf(value)!.includes("/"),
    }),
  ];
}

export const heading = "Ansible: tests of IP addresses";
export const builtins: Builtin[] = [
  ...pair("ip", "IP", "192.0.2.5"),
  ...pair("ipv4", "IPv4", "192.0.2.5", 4),
  ...pair("ipv6", "IPv6", "2001:db8::", 6),
  test({
    name: "in_network",
    doc: "Whether the address or network lies within `network`.",
    params: [any("network")],
    example: [`{{ "10.1.2.3" is in_network("10.0.0.0/8") }}`, "True"],
    run(value, network): boolean {
      const [inner, outer] = [networkOf(value), networkOf(network)];
      return inner !== undefined && outer !== undefined && outer.contains(inner);
    },
  }),
];
