// The one thing that inlay asks of `Intl`: the name of the local time zone. The C library knows it.
import { InlayError } from "../../../base.ts";
import { stat } from "../files.ts";
import { lacking } from "../lacking.ts";
import { environment, native, textFrom } from "../native.ts";

/** Where musl looks for the file of a zone. */
const ZONE_FOLDERS = ["/usr/share/zoneinfo", "/share/zoneinfo", "/etc/zoneinfo"];
/** A TZ that needs no file: UTC, or a rule such as `CET-1CEST,M3.5.0,M10.5.0/3`. */
const SELF_CONTAINED = /^(:?(Etc\/)?(UTC|GMT)$|([A-Za-z]{3,}|<[^>]+>)[-+]?\d|$)/;

function exists(path: string): boolean {
  try {
    return stat(path).kind === "file";
  } catch {
    return false;
  }
}

function checkLocalZone(): void {
  const setting = environment().get("TZ") ?? "";
  const name = setting.replace(/^:/, "");
  const places = /^[./]/.test(name) ? [name] : ZONE_FOLDERS.map((folder) => `${folder}/${name}`);
  if (SELF_CONTAINED.test(setting) || places.some(exists)) return;
  throw new InlayError("io", "cannot find the time zone that TZ names", {
    hint: `the slim executable reads zones from ${ZONE_FOLDERS[0]}: install tzdata, or use the full executable`,
  });
}

class DateTimeFormat {
  constructor(_locale?: string, options: object = {}) {
    if (Object.keys(options).some((name) => name !== "timeZoneName")) throw lacking("locales");
    checkLocalZone();
  }

  formatToParts(instant: Date): { type: string; value: string }[] {
    const value = textFrom((into) => native.zoneName(Math.floor(instant.getTime() / 1000), into));
    return [{ type: "timeZoneName", value }];
  }
}

export const Intl = { DateTimeFormat };
