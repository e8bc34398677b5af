// Local time, found as a C library finds it. The runtimes each read TZ differently, and take what they do not know for UTC.
import { fail } from "../base.ts";
import { zoneOfFile } from "./file.ts";
import { zoneOfRule } from "./rule.ts";
import { runtimesOwnZone, zoneInRuntime } from "./runtime.ts";
import { type Offset, type TimeZone, type ZoneSource, zoneSource } from "./zone.ts";

const FOLDERS = ["/usr/share/zoneinfo", "/share/zoneinfo", "/etc/zoneinfo"];

function zoneAt(source: ZoneSource, paths: string[]): TimeZone | undefined {
  for (const path of paths) {
    const bytes = source.read(path);
    if (bytes) return zoneOfFile(bytes);
  }
}

export function findLocalZone(source: ZoneSource): TimeZone {
  const setting = source.setting();
  if (setting === undefined) return runtimesOwnZone;
  const name = setting?.replace(/^:/, "") ?? "/etc/localtime";
  if (name === "/etc/localtime") return zoneAt(source, [name]) ?? runtimesOwnZone;
  const universal = /^(?:Etc\/)?(UTC|GMT)$/.exec(name || "UTC");
  if (universal) return () => ({ east: 0, name: universal[1], isSummer: false });
  const paths = /^[./]/.test(name) ? [name] : FOLDERS.map((folder) => `${folder}/${name}`);
  return zoneAt(source, paths) ?? zoneOfRule(name) ?? zoneInRuntime(name) ?? fail(
    "cannot find the time zone that TZ names",
    `set TZ to a name in ${FOLDERS[0]} (from the package tzdata), such as Asia/Tokyo, or to a rule such as JST-9`,
  );
}

const named = new Map<string, TimeZone>();

/** The zone that a template names, such as `Asia/Tokyo`. The name can be no path. */
export function zoneNamed(name: string): TimeZone | undefined {
  if (named.has(name) || !/^[A-Z][\w+-]*(?:\/[A-Z][\w+-]*)*$/.test(name)) return named.get(name);
  const zone = (zoneSource && zoneAt(zoneSource, FOLDERS.map((folder) => `${folder}/${name}`))) ?? zoneInRuntime(name);
  if (zone) named.set(name, zone);
  return zone;
}

let local: TimeZone | undefined;

/** How local clocks stand to UTC at a number of seconds after 1970. */
export function localOffset(seconds: number): Offset {
  return (local ??= zoneSource ? findLocalZone(zoneSource) : runtimesOwnZone)(seconds);
}

/** A date whose UTC fields read as local clocks do now. */
export function localClock(): Date {
  const now = Date.now();
  return new Date(now + localOffset(now / 1000).east * 1000);
}
