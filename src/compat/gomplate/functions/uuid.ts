// gomplate's `uuid`. RFC 4122 gives the places of the fields.
import { present } from "../../../builtins/time/clock.ts";
import type { Caller } from "../../../engine/builtin.ts";
import { fail } from "../../../base.ts";
import { grouped, uuidV4 } from "../../../go/stdlib/random.ts";
import { NamedInt, ValueStruct } from "../../../go/template/structs.ts";
import type { Value } from "../../../value/mod.ts";

/** The tenths of a microsecond from 15 October 1582, where a UUID's time starts, to 1970. */
const TICKS_BEFORE_1970 = 122_192_928_000_000_000n;

/** In place of a network card's address, it has random digits with the multicast bit set, as the RFC allows. */
export function v1(this: Caller): string {
  const time = (BigInt(present(this).getTime()) * 10_000n + TICKS_BEFORE_1970).toString(16).padStart(15, "0");
  const random = uuidV4().replaceAll("-", "");
  return grouped(`${time.slice(7)}${time.slice(3, 7)}1${time.slice(0, 3)}${random.slice(16, 21)}1${random.slice(22)}`);
}

/** The 32 digits of a UUID in one of its four forms. */
function digitsOf(text: string): string | undefined {
  const inner = text.replace(/^urn:uuid:(.{36})$|^\{(.{36})\}$/i, "$1$2");
  const digits = inner.replaceAll("-", "");
  return /^[\da-f]{32}$/i.test(digits) && [digits, grouped(digits)].includes(inner) ? digits.toLowerCase() : undefined;
}

export function isValid(text: string): boolean {
  return digitsOf(text) !== undefined;
}

export function parse(text: string): Value {
  const digits = digitsOf(text) ?? fail("the text is not a UUID");
  const field = (start: number, end: number): number => parseInt(digits.slice(start, end), 16);
  const [version, bits, domain] = [field(12, 13), field(16, 17), field(18, 20)];
  const variant = bits < 8 ? 2 : bits < 12 ? 1 : bits < 14 ? 3 : 4;
  return new ValueStruct("uuid.UUID", grouped(digits), {
    Version: new NamedInt("uuid.Version", version, `VERSION_${version}`),
    Variant: new NamedInt("uuid.Variant", variant, ["RFC4122", "Reserved", "Microsoft", "Future"][variant - 1]),
    Domain: new NamedInt("uuid.Domain", domain, ["Person", "Group", "Org"][domain] ?? `Domain${domain}`),
    ID: field(0, 8),
    ClockSequence: field(16, 20) & 0x3fff,
    URN: `urn:uuid:${grouped(digits)}`,
  });
}
