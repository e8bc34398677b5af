// The zones that the JavaScript runtime knows. They serve where the system's files cannot be read, as on Windows.
import { secondsIn } from "./rule.ts";
import type { Offset, TimeZone } from "./zone.ts";

/** Each locale knows only the abbreviations of its own part of the world. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "ja-JP"];
/** The form of a name in the tz database. Runtimes take others too, and `BST` is then Bangladesh. */
const DATABASE_NAME = /^(?![a-z]{3}$)[a-z]|^(CET|EET|EST|HST|MET|MST|PRC|ROC|ROK|UCT|WET)$/i;

function nameIn(format: Intl.DateTimeFormat, seconds: number): string {
  return format.formatToParts(seconds * 1000).find(({ type }) => type === "timeZoneName")!.value;
}

function offsetOf(east: number, seconds: number, timeZone?: string): Offset {
  return {
    east,
    // It is slow to find, and seldom wanted.
    get name(): string {
      for (const locale of "Intl" in globalThis ? LOCALES : []) {
        const name = nameIn(new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }), seconds);
        if (/^[A-Z]+$/.test(name)) return name;
      }
      const [hours, minutes] = new Date(Math.abs(east) * 1000).toISOString().slice(11).split(":");
      return (east < 0 ? "-" : "+") + hours + minutes.replace("00", "");
    },
  };
}

/** The zone that the runtime takes for the local one. */
export const runtimesOwnZone: TimeZone = (seconds) =>
  offsetOf(Math.round(0 - new Date(seconds * 1000).getTimezoneOffset() * 60), seconds);

/** The zone of a name such as `Asia/Tokyo`, if the runtime knows it. */
export function zoneInRuntime(timeZone: string): TimeZone | undefined {
  if (!DATABASE_NAME.test(timeZone)) return undefined;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    return (seconds) => offsetOf(secondsIn(nameIn(format, seconds).replace("GMT", "")), seconds, timeZone);
  } catch {
    // The name is unknown, or this is the slim executable, which has no `Intl`.
    return undefined;
  }
}
