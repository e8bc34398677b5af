// gomplate's namespaces whose code is loaded only for a template that names one of their functions.
import { BCRYPT, DATE_FUNCTIONS, RANDOM, readsClock } from "../../../go/sprig/on_demand.ts";
import { RE2 } from "../../../go/sprig/regexes.ts";
import { OnDemand } from "../../../go/stdlib/on_demand.ts";
import type { Functions, Typed } from "../../../go/stdlib/signature.ts";
import type { Value } from "../../../value/mod.ts";
import { onText, toInt, toText } from "./conv.ts";

const CHANCE = new OnDemand(() => import("./random.ts"));
const UUID = new OnDemand(() => import("./uuid.ts"));
const TIME = new OnDemand(() => import("./time.ts"));
const NET = new OnDemand(() => import("./net.ts"));

function ofCount(name: "ascii" | "letters" | "alphanumeric"): Typed {
  return ["any", (count: Value) => RANDOM.code[name](toInt(count)), RANDOM.traits];
}

export const RANDOM_FUNCTIONS: Functions = {
  "random.ASCII": ofCount("ascii"),
  "random.Alpha": ofCount("letters"),
  "random.AlphaNum": ofCount("alphanumeric"),
  "random.String": CHANCE.exported("text", "any any? any?", {
    reach: (args) => ({ load: () => Promise.all([CHANCE.load(), args.length !== 1 && RE2.load()]) }),
  }),
  "random.Item": CHANCE.exported("item", "list"),
  "random.Number": CHANCE.exported("number", "any? any?"),
  "random.Float": CHANCE.exported("fraction", "any? any?"),
  "uuid.V1": UUID.exported("v1", "", readsClock(UUID)),
  "uuid.V4": RANDOM.exported("uuidV4", ""),
  "uuid.Nil": ["", () => "00000000-0000-0000-0000-000000000000"],
  "uuid.IsValid": onText(UUID.exported("isValid", "string")),
  "uuid.Parse": onText(UUID.exported("parse", "string")),
  "crypto.Bcrypt": ["any any?", (...args: Value[]) => {
    return BCRYPT.code.bcrypt(toText(args.at(-1)!), args.length > 1 ? toInt(args[0]) : undefined);
  }, BCRYPT.traits],
};

export const NET_FUNCTIONS: Functions = {
  "net.ParseAddr net.ParseIP": onText(NET.exported("parseAddr", "string")),
  "net.ParsePrefix net.ParseIPPrefix": onText(NET.exported("parsePrefix", "string")),
  "net.ParseRange net.ParseIPRange": onText(NET.exported("parseRange", "string")),
  "net.CIDRHost": NET.exported("host", "any any"),
  "net.CIDRNetmask": NET.exported("netmask", "any"),
  "net.CIDRSubnets": NET.exported("subnets", "any any"),
  "net.CIDRSubnetSizes": NET.exported("subnetSizes", "any any any..."),
};

const CLOCK = readsClock(TIME);

export const LAYOUTS: Readonly<Record<string, string>> = {
  ANSIC: "Mon Jan _2 15:04:05 2006",
  UnixDate: "Mon Jan _2 15:04:05 MST 2006",
  RubyDate: "Mon Jan 02 15:04:05 -0700 2006",
  RFC822: "02 Jan 06 15:04 MST",
  RFC822Z: "02 Jan 06 15:04 -0700",
  RFC850: "Monday, 02-Jan-06 15:04:05 MST",
  RFC1123: "Mon, 02 Jan 2006 15:04:05 MST",
  RFC1123Z: "Mon, 02 Jan 2006 15:04:05 -0700",
  RFC3339: "2006-01-02T15:04:05Z07:00",
  RFC3339Nano: "2006-01-02T15:04:05.999999999Z07:00",
  Kitchen: "3:04PM",
  Stamp: "Jan _2 15:04:05",
  StampMilli: "Jan _2 15:04:05.000",
  StampMicro: "Jan _2 15:04:05.000000",
  StampNano: "Jan _2 15:04:05.000000000",
};

function inUnit(unit: "ns" | "us" | "ms" | "s" | "m" | "h"): Typed {
  return ["any", (count: Value) => TIME.code.durationIn(unit, count), TIME.traits];
}

export const TIME_FUNCTIONS: Functions = {
  "time.Now": DATE_FUNCTIONS.now,
  "time.Parse": TIME.exported("parse", "string any"),
  "time.ParseLocal": TIME.exported("parseLocal", "string any"),
  "time.ParseInLocation": TIME.exported("parseInLocation", "string string any"),
  "time.Unix": TIME.exported("unix", "any"),
  "time.Since": TIME.exported("since", "any", CLOCK),
  "time.Until": TIME.exported("until", "any", CLOCK),
  "time.ZoneName": TIME.exported("zoneName", "", CLOCK),
  "time.ZoneOffset": TIME.exported("zoneOffset", "", CLOCK),
  "time.ParseDuration": TIME.exported("parseDuration", "any"),
  "time.Nanosecond": inUnit("ns"),
  "time.Microsecond": inUnit("us"),
  "time.Millisecond": inUnit("ms"),
  "time.Second": inUnit("s"),
  "time.Minute": inUnit("m"),
  "time.Hour": inUnit("h"),
  ...Object.fromEntries(Object.entries(LAYOUTS).map(([name, layout]) => [`time.${name}`, ["", () => layout]])),
};
