import { isDict, textOf, toArray, truthy, tryIterate, type Value } from "../../value/mod.ts";
import { type Builtin, filter, wrongType } from "../params.ts";
import { readGiven } from "./net.ts";
import { failure, whole, word } from "./params.ts";
import { parseQuery, plain, wrap } from "./queries.ts";

function itemsOf(value: Value): readonly Value[] | undefined {
  return textOf(value) === undefined && !isDict(value) && tryIterate(value) ? toArray(value) : undefined;
}

function checked(value: Value): Value {
  return value === null || isDict(value) ? wrongType("an address", "a str, an int or a list", value) : value;
}

/** The answer for one address, or the true answers for a list. `version` is 0 for either. */
function ask(subject: Value, text: string, version: number): Value {
  const query = parseQuery(text);
  const answer = (value: Value): Value => {
    const items = itemsOf(value);
    if (items) return items.map(answer).filter(truthy);
    const given = readGiven(value, version);
    return given && (!version || given.net.version === version) ? query(given.net, given) : false;
  };
  return answer(checked(subject));
}

function wrapItem(item: Value): Value {
  const wrapped = ask([item], "wrap", 0) as Value[];
  return wrapped[0] ?? item;
}

function ipwrap(value: Value): Value {
  const items = itemsOf(checked(value));
  if (items) return items.map(wrapItem);
  const given = readGiven(value);
  // An address that is not in a list is also put in its standard form.
  return given ? wrap(given.net, { ...given, text: plain(given.net, given) as string }) : value;
}

export const heading = "Ansible: IP addresses";
export const builtins: Builtin[] = [
  filter({
    name: "ipaddr",
    ifPrinted: failure,
    doc: "The address or network if it is one, else False; of a list, those that are. `query` asks for a part " +
      "(`address`, `network`, `netmask`, `prefix`, `broadcast`, `first_usable` and the rest of Ansible's), a kind " +
      "(`public`, `private`, `host`, `net`), the address at an index, or those within a range.",
    params: [word("query", ""), whole("version", null)],
    example: [`{{ "192.0.2.5/24" | ipaddr("netmask") }}`, "255.255.255.0"],
    run: (value, query, version) => ask(value, query, Number(version)),
  }),
  filter({
    name: "ipv4",
    ifPrinted: failure,
    doc: "As `ipaddr`, for IPv4 alone.",
    params: [word("query", "")],
    example: [`{{ ["192.0.2.5", "::1", "db"] | ipv4 }}`, "['192.0.2.5']"],
    run: (value, query) => ask(value, query, 4),
  }),
  filter({
    name: "ipv6",
    ifPrinted: failure,
    doc: "As `ipaddr`, for IPv6 alone.",
    params: [word("query", "")],
    example: [`{{ ["192.0.2.5", "::1", "db"] | ipv6 }}`, "['::1']"],
    run: (value, query) => ask(value, query, 6),
  }),
  filter({
    name: "ipwrap",
    doc: "Puts an IPv6 address, or each in a list, in brackets. Other values stay.",
    example: [`{{ "2001:db8::1" | ipwrap }}:443`, "[2001:db8::1]:443"],
    run: ipwrap,
  }),
];
