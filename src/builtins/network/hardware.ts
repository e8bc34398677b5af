import { fail } from "../../base.ts";
import { int, type Value } from "../../value/mod.ts";
import { type Builtin, filter, pick } from "../params.ts";
import { parseInteger } from "../python/parse_number.ts";
import { readGiven } from "./net.ts";
import { failure, toWord, word } from "./params.ts";

/** A way to write an address: the number of groups, the fewest and most hex digits of one, and the marks between. */
type Layout = readonly [groups: number, fewest: number, most: number, marks: string];

const LAYOUTS: Record<48 | 64, readonly Layout[]> = {
  48: [[6, 1, 2, ":-"], [3, 1, 4, ":.-"], [2, 5, 6, ":-"], [1, 11, 12, ":"]],
  64: [[8, 1, 2, ":-"], [4, 1, 4, ":.-"], [1, 16, 16, ":"]],
};

interface Hardware {
  readonly bits: number;
  readonly number: bigint;
}

function parseHardware(text: string): Hardware | undefined {
  const [, body, mark] = /^([\da-f]+(?:([:.-])[\da-f]+(?:\2[\da-f]+){0,6})?)\n?$/i.exec(text) ?? [];
  const groups = body?.split(/[:.-]/) ?? [];
  for (const bits of [48, 64] as const) {
    const layout = LAYOUTS[bits].find(([count, fewest, most, marks]) =>
      groups.length === count && marks.includes(mark ?? ":") &&
      groups.every(({ length }) => length >= fewest && length <= most)
    );
    const number = layout ? `0x${groups.map((group) => group.padStart(layout[2], "0")).join("")}` : parseInteger(text);
    if (number !== undefined && BigInt(number) >> BigInt(bits) === 0n) return { bits, number: BigInt(number) };
  }
  return undefined;
}

function groupsOf(number: bigint, digits: number): string[] {
  if (number >> 48n) fail("only a 48-bit hardware address can be written in this form");
  return number.toString(16).padStart(12, "0").match(new RegExp(`.{${digits}}`, "g"))!;
}

const windows = (number: bigint): string => groupsOf(number, 2).join("-").toUpperCase();
const postgres = (number: bigint): string => groupsOf(number, 6).join(":");

const FORMS: Record<string, (number: bigint) => Value> = {
  bare: (number) => groupsOf(number, 12)[0].toUpperCase(),
  cisco: (number) => groupsOf(number, 4).join("."),
  eui48: windows,
  int,
  linux: (number) => groupsOf(number, 2).join(":"),
  pgsql: postgres,
  postgresql: postgres,
  psql: postgres,
  unix: (number) => groupsOf(number, 2).map((group) => group.replace(/^0/, "")).join(":"),
  win: windows,
};

function hwaddr(value: Value, query: string): Value {
  const text = toWord(value, "a hardware address");
  const address = parseHardware(text);
  if (query === "" || query === "bool") return address ? query === "bool" || text : null;
  return pick(FORMS, query, '"query"')(address?.number ?? fail("the text is not a hardware address"));
}

function slaac(value: Value, query: string): Value {
  const net = readGiven(toWord(value, "a network"))?.net;
  const address = parseHardware(query);
  if (net?.version !== 6 || !address) return false;
  // RFC 4291, appendix A: FFFE goes in the middle, and the bit for "universal" is flipped.
  const { bits, number } = address;
  const wide = bits === 64 ? number : (number >> 24n) << 40n | 0xfffen << 24n | number & 0xffffffn;
  return net.show(net.first + (wide ^ 1n << 57n));
}

export const heading = "Ansible: hardware addresses";
export const builtins: Builtin[] = [
  filter({
    name: "hwaddr",
    ifPrinted: failure,
    aliases: ["macaddr"],
    doc: "The MAC address if it is one, else None. `query` is `bool`, or a form to write it in: `linux`, `unix`, " +
      "`cisco`, `win`, `pgsql`, `bare` or `int`.",
    params: [word("query", "")],
    example: [`{{ "1A-2B-3C-4D-5E-6F" | hwaddr("cisco") }}`, "1a2b.3c4d.5e6f"],
    run: hwaddr,
  }),
  filter({
    name: "slaac",
    ifPrinted: failure,
    doc: "The address that a host with the MAC address `query` gives itself in this IPv6 network.",
    params: [word("query", "")],
    example: [`{{ "2001:db8::/64" | slaac("52:54:00:12:34:56") }}`, "2001:db8::5054:ff:fe12:3456"],
    run: slaac,
  }),
];
