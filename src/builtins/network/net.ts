// IP addresses and networks, read and written as Python's netaddr 0.8 does under Ansible's filters.
import { ipVersion, parseIp, stringifyIp } from "npm:ip-bigint@10.0.0";
import { fail } from "../../base.ts";
import { isInt, str, textOf, Undefined, type Value } from "../../value/mod.ts";
import { parseInteger } from "../python/parse_number.ts";

export type Version = 4 | 6;

export const BITS = { 4: 32, 6: 128 } as const;

/** An address with the length of its network's prefix, such as 192.0.2.5/24. */
export class Net {
  readonly size: bigint;
  readonly first: bigint;
  readonly last: bigint;

  constructor(readonly version: Version, readonly ip: bigint, readonly prefix: number = BITS[version]) {
    this.size = 1n << BigInt(BITS[version] - prefix);
    this.first = ip - ip % this.size;
    this.last = this.first + this.size - 1n;
  }

  /** The network itself, without the host's bits. */
  get network(): Net {
    return new Net(this.version, this.first, this.prefix);
  }

  get netmask(): bigint {
    return (1n << BigInt(BITS[this.version])) - this.size;
  }

  /** The first and last address that a host may have. A network of one or two addresses sets none aside. */
  get usable(): [first: bigint, last: bigint] {
    return this.size > 2n ? [this.first + 1n, this.last - 1n] : [this.first, this.last];
  }

  contains(other: Net): boolean {
    return this.version === other.version && this.first <= other.first && other.last <= this.last;
  }

  /** The address at `index`, counted from the end if that is negative. */
  at(index: bigint): bigint | undefined {
    if (index >= this.size || index < -this.size) return undefined;
    return index < 0n ? this.last + 1n + index : this.first + index;
  }

  /** The text of an address of this version. */
  show(ip: bigint = this.ip): string {
    if (!fits(ip, this.version)) fail(`the result is outside the range of IPv${this.version} addresses`);
    const high = ip >> 32n;
    // The C library writes the end of these two kinds of IPv6 address as IPv4.
    if (this.version === 6 && (high === 0xffffn || (high === 0n && ip > 0xffffn))) {
      return (high ? "::ffff:" : "::") + stringifyIp({ version: 4, number: ip & 0xffffffffn });
    }
    return stringifyIp({ version: this.version, number: ip });
  }

  /** Passes on an address worked out in this network, unless Ansible would mistake it for an IPv4 one. */
  unmistakable(ip: bigint): bigint {
    return this.version === 6 && fits(ip, 4)
      ? fail("the IPv6 address lies in ::/96, where Ansible takes it for IPv4")
      : ip;
  }

  /** The text of an address with this prefix. */
  cidr(ip: bigint = this.ip): string {
    return `${this.show(ip)}/${this.prefix}`;
  }
}

function fits(ip: bigint, version: Version): boolean {
  return ip >= 0n && ip >> BigInt(BITS[version]) === 0n;
}

/** An address in its standard form, without a prefix or a zone. */
export function parseAddress(text: string): Net | undefined {
  if (text.length > 45 || /[^\da-f:.]/i.test(text) || !ipVersion(text)) return undefined;
  const { version, number } = parseIp(text);
  return new Net(version as Version, number);
}

/** IPv4 where each part is any decimal number, and missing parts are zero: `10.1` is 10.1.0.0. */
function parseLooseAddress(text: string): Net | undefined {
  const parts = text.split(".", 5).map((part) => parseInteger(part));
  return parts.includes(undefined)
    ? undefined
    : parseAddress([...parts, 0, 0, 0].slice(0, Math.max(4, parts.length)).join("."));
}

/** A prefix's length, given as a number, a netmask or a host mask. */
function parsePrefix(text: string, version: Version): number | undefined {
  const length = parseInteger(text);
  if (length !== undefined) return length >= 0 && length <= BITS[version] ? Number(length) : undefined;
  const mask = parseAddress(text);
  return mask?.version === version ? prefixOfMask(mask) : undefined;
}

/** The length of the prefix for which an address is the netmask or else the host mask. */
export function prefixOfMask({ ip, version }: Net): number | undefined {
  const bits = ip.toString(2).padStart(BITS[version], "0");
  return (/^(1*)0*$/.exec(bits) ?? /^(0*)1*$/.exec(bits))?.[1].length;
}

/** `ADDRESS` or `ADDRESS/PREFIX`. */
export function parseNet(text: string): Net | undefined {
  const [start, end, more] = text.split("/", 3);
  const address = parseAddress(start) ?? parseLooseAddress(start);
  if (!address || more !== undefined) return undefined;
  if (end === undefined) return address;
  const prefix = parsePrefix(end, address.version);
  return prefix === undefined ? undefined : new Net(address.version, address.ip, prefix);
}

/** What a filter was given as an address. */
export interface Given {
  readonly net: Net;
  /** The text as it was written; for a number, its address with a prefix. */
  readonly text: string;
  readonly hasPrefix: boolean;
}

/** An address that is written as one number. It is IPv4 if it can be, unless IPv6 is `wanted`. */
function fromNumber(address: string, prefix: string | undefined, wanted?: number): Given | undefined {
  const ip = parseInteger(address);
  const length = prefix === undefined ? 0 : parseInteger(prefix);
  if (ip === undefined || length === undefined || length < 0) return undefined;
  const versions: Version[] = wanted === 6 ? [6] : [4, 6];
  const version = versions.find((each) => fits(BigInt(ip), each) && length <= BITS[each]);
  const net = version && new Net(version, BigInt(ip), prefix === undefined ? undefined : Number(length));
  return net && { net, text: net.cidr(), hasPrefix: prefix !== undefined };
}

/** Reads any value as an address or a network, if it is one. */
export function readGiven(value: Value, wanted?: number): Given | undefined {
  if (value instanceof Undefined) value.fail();
  const text = isInt(value) && value !== 0 ? str(value) : textOf(value);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return fromNumber(text, undefined, wanted);
  const net = parseNet(text);
  const parts = text.split("/", 3);
  if (net) return { net, text, hasPrefix: parts.length === 2 };
  return parts.length === 2 ? fromNumber(parts[0], parts[1]) : undefined;
}
