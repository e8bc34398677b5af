import { fail } from "../../base.ts";
import { Obj, repr, type Value } from "../../value/mod.ts";
import { localOffset } from "../../zones/local.ts";
import { DAY, Duration, pad, refuseLacking, SECOND, split } from "./duration.ts";
import { strftime } from "./strftime.ts";

export const FIELDS = ["year", "month", "day", "hour", "minute", "second", "microsecond"] as const;

const LACKING =
  "astimezone combine ctime dst fold fromisocalendar fromisoformat fromordinal fromtimestamp isocalendar " +
  "max min now resolution strptime time timetuple timetz today tzname utcfromtimestamp utcnow utcoffset utctimetuple";

/** Python's `timezone`: a fixed distance from UTC. */
export class Zone extends Obj {
  constructor(readonly east: bigint, readonly name?: string) {
    super();
  }

  get type(): string {
    return "timezone";
  }

  /** Such as `+01:00`, where `mark` is the colon. */
  offset(mark: string): string {
    const seconds = (this.east < 0n ? -this.east : this.east) / SECOND;
    const parts = [seconds / 3600n, seconds / 60n % 60n, ...seconds % 60n ? [seconds % 60n] : []];
    return (this.east < 0n ? "-" : "+") + parts.map((part) => pad(part)).join(mark);
  }

  override equals(other: Value): boolean {
    return other instanceof Zone && other.east === this.east;
  }

  override hash(): string {
    return `${this.east}`;
  }

  override str(): string {
    return this.name ?? (this.east ? `UTC${this.offset(":")}` : "UTC");
  }

  override repr(): string {
    if (!this.east && !this.name) return "datetime.timezone.utc";
    return `datetime.timezone(${new Duration(this.east).repr()}${this.name ? `, ${repr(this.name)}` : ""})`;
  }
}

/** Python's `datetime`, or its `date`, which has no time of day. */
export class Moment extends Obj {
  /** Its UTC fields read as the clock on the wall. */
  readonly clock: Date;
  /** In the order of {@linkcode FIELDS}. */
  readonly fields: readonly number[];

  /** `wall` counts microseconds from the start of 1970 on the same clock. Without a `zone`, the time is naive. */
  constructor(
    readonly wall: bigint,
    readonly zone: Zone | null = null,
    readonly type: "datetime" | "date" = "datetime",
  ) {
    super();
    const [seconds, microsecond] = split(wall, SECOND);
    const clock = this.clock = new Date(Number(seconds) * 1000);
    const date = [clock.getUTCFullYear(), clock.getUTCMonth() + 1, clock.getUTCDate()];
    if (!(date[0] >= 1 && date[0] <= 9999)) fail("the date is outside the years 1 to 9999");
    const time = [clock.getUTCHours(), clock.getUTCMinutes(), clock.getUTCSeconds(), Number(microsecond)];
    this.fields = type === "date" ? date : [...date, ...time];
  }

  /** A `date` of three fields, or a `datetime` of seven. */
  static of(fields: readonly number[], zone: Zone | null): Moment {
    const [year, month, day, hour = 0, minute = 0, second = 0, microsecond = 0] = fields;
    const time = new Date(0).setUTCFullYear(year, month - 1, day) + ((hour * 60 + minute) * 60 + second) * 1000;
    const type = fields.length === 3 ? "date" : "datetime";
    const made = Number.isSafeInteger(time) && new Moment(BigInt(time) * 1000n + BigInt(microsecond), zone, type);
    return made && made.fields.every((field, i) => field === fields[i]) ? made : fail("there is no such date or time");
  }

  /**
   * The seconds since 1970 at which local clocks show this. Where they show it twice or never, the offset from before
   * the change counts.
   */
  get localSeconds(): number {
    const wall = this.clock.getTime() / 1000;
    const [before, after] = [wall - 86_400, wall + 86_400].map((near) => wall - localOffset(near).east);
    return [before, after].find((seconds) => seconds + localOffset(seconds).east === wall) ?? before;
  }

  /** What two moments are compared by. */
  get point(): bigint {
    return this.wall - (this.zone?.east ?? 0n);
  }

  format(format: string): string {
    const { zone, clock, fields: [, , , , , , microsecond = 0] } = this;
    const s = (): string => `${this.localSeconds}`;
    return strftime(format, clock, { f: pad(microsecond, 6), z: zone?.offset("") ?? "", Z: zone?.str() ?? "", s });
  }

  /** `digits` is how much of `HH:MM:SS.ffffff` to write. */
  override isoText(separator: string, digits: number = this.fields[6] ? 15 : 8): string {
    const [date, time] = this.clock.toISOString().slice(0, 19).split("T");
    if (this.type === "date") return date;
    return date + separator + `${time}.${pad(this.fields[6], 6)}`.slice(0, digits) + (this.zone?.offset(":") ?? "");
  }

  override attr(name: string): Value | undefined {
    if (name === "tzinfo" && this.type === "datetime") return this.zone;
    return this.fields[FIELDS.findIndex((field) => field === name)] ?? refuseLacking(this.type, LACKING, name);
  }

  #isLike(other: Value): other is Moment {
    return other instanceof Moment && other.type === this.type && !other.zone === !this.zone;
  }

  override equals(other: Value): boolean {
    return this.#isLike(other) && other.point === this.point;
  }

  override order(other: Value): number | undefined {
    if (this.#isLike(other)) return Number(this.point - other.point);
    if (!(other instanceof Moment) || other.type !== this.type) return undefined;
    return fail("one datetime has a time zone and the other has none", "drop the zone with .replace(tzinfo=none)");
  }

  override hash(): string {
    return `${this.point}${this.zone ? "Z" : ""}`;
  }

  override operate(symbol: string, left: Value, right: Value): Value | undefined {
    const other = left === this ? right : left;
    if (symbol !== "+" && (symbol !== "-" || left !== this)) return undefined;
    if (other instanceof Duration) {
      const step = this.type === "date" ? other.days * DAY : other.length;
      return new Moment(this.wall + (symbol === "+" ? step : -step), this.zone, this.type);
    }
    if (symbol === "+" || this.order(other) === undefined) return undefined;
    return new Duration(this.point - (other as Moment).point);
  }

  override str(): string {
    return this.isoText(" ");
  }

  override repr(): string {
    const fields = [...this.fields];
    while (fields.length > 5 && fields.at(-1) === 0) fields.pop();
    return `datetime.${this.type}(${fields.join(", ")}${this.zone ? `, tzinfo=${this.zone.repr()}` : ""})`;
  }
}
