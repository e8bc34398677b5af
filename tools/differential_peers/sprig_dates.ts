// Arguments for Sprig's functions of dates and URLs, whose texts have forms of their own. None reads the clock.
import type { Chance } from "../differential/chance.ts";

/** The pieces of layouts, each with texts that fit it or nearly do. */
const PIECES: Record<string, string> = {
  "2006": "2031 1999 0004 203",
  "06": "68 69 00",
  "01": "02 11 13 3",
  "1": "2 12 0",
  "Jan": "Feb oct Sept",
  "January": "March MAY",
  "02": "01 29 31 5",
  "2": "3 30 00",
  "_2": "7 28",
  "002": "060 366 001",
  "__2": "9 365",
  "Mon": "Tue sun",
  "Monday": "Friday Fri",
  "15": "0 02 23 24",
  "3:04": "12:30 1:05 13:00",
  "03:4:5": "00:1:2 11:59:59.25",
  "04:05": "07:09 59:60 00:00,5",
  "05.000": "01.250 01.25",
  "5.999": "1 1.123456789",
  "PM": "AM PM pm",
  "pm": "am pm",
  "MST": "UTC GMT EST CEST GMT+3 -03 WITA ABCD",
  "-0700": "+0000 -0330 +0100 Z",
  "Z07:00": "Z +05:45 -05:00",
  "-07": "+02 -11",
  "Z070000": "+010203 -000100",
};
const JOINTS = [" ", " ", "-", "/", "T", "  ", ", ", "", "_", "x", "0", "."];
const ZONES = "UTC Local Europe/Oslo America/New_York Asia/Kolkata Australia/Sydney Etc/GMT+5";

function pieces(chance: Chance): string[] {
  return chance.several(1, 4, () => chance.pick(Object.keys(PIECES)));
}

function layout(chance: Chance): string {
  return JSON.stringify(pieces(chance).map((piece) => piece + chance.pick(JOINTS)).join(""));
}

/** A layout and a text for it. */
function parsing(chance: Chance): string {
  const chosen = ["2006", ...pieces(chance)];
  const joints = chosen.map((_, i) => i === 0 ? "" : chance.pick(JOINTS.slice(0, 7)));
  const join = (parts: string[]): string => JSON.stringify(parts.map((part, i) => joints[i] + part).join(""));
  return `${join(chosen)} ${join(chosen.map((piece) => chance.word(PIECES[piece])))}`;
}

function time(chance: Chance): string {
  const day = chance.word("2031-03-30 2024-02-29 1999-12-31 2021-11-07 1975-01-31");
  const clock = chance.word("00:00:00 01:30:00.5 02:30:59.000001 12:00:30 23:59:59.999999999");
  return `(toDate "2006-01-02T15:04:05Z07:00" "${day}T${clock}${chance.word("Z +01:00 -05:00 +05:45")}")`;
}

function length(chance: Chance): string {
  const term = (): string => chance.word("1 0 90 1.5 .25 36 8761 0.000001") + chance.word("h h m s ms us ns d");
  return `"${chance.maybe("-", 0.3)}${chance.several(1, 3, term).join("")}"`;
}

export function dateArgument(chance: Chance, name: string, position: number): string {
  if (/toDate/i.test(name)) return position === 0 ? parsing(chance) : " ";
  if (/modify/i.test(name)) return position === 0 ? length(chance) : time(chance);
  if (name === "duration") return chance.word('"95" "-3600" "0" "x" (int64\t86461) 1.5');
  if (name === "durationRound") return chance.odds(0.8) ? length(chance) : "(int64 7200000000001)";
  if (name === "unixEpoch") return time(chance);
  const role = position + Number(name.startsWith("html"));
  if (role !== 1) return role === 0 ? layout(chance) : `"${chance.word(ZONES)}"`;
  return chance.odds(0.5) ? time(chance) : `${chance.between(0, 2_200_000) * 1000 + 7}`;
}

/** A call of a method of a time, or of the duration between two. */
export function timeMethod(chance: Chance): string {
  const step = chance.word("0 7 1000000 1000000000 3600000000000 86400000000000");
  const span = `(${time(chance)}.Sub ${time(chance)})`;
  const call = chance.oneOf(
    () =>
      `${time(chance)}.${chance.word("Year Month Day YearDay Weekday Hour Nanosecond Unix UnixMilli UTC Local IsDST")}`,
    () => `${time(chance)}.${chance.word("Add Round Truncate")} ${step}`,
    () => `${time(chance)}.Local.AddDate ${chance.several(3, 3, () => chance.between(-13, 13)).join(" ")}`,
    () => `${time(chance)}.${chance.word("After Before Equal Sub")} ${time(chance)}`,
    () => `${time(chance)}.Format ${layout(chance)}`,
    () => `${span}.${chance.word("Hours Minutes Seconds Milliseconds Abs String")}`,
    () => `${span}.${chance.word("Round Truncate")} ${step}`,
    () => `printf "${chance.word("%02d %s %v %12s %q")}" ${time(chance)}.${chance.word("Month Weekday")}`,
    () => `${chance.word("eq lt")} ${time(chance)}.Month 3`,
    () => `${chance.word("int add1 float64 typeOf kindOf toString list empty")} ${time(chance)}.Month`,
    () => `${chance.word("int typeOf kindOf quote list empty")} ${chance.odds(0.5) ? span : time(chance)}`,
  );
  return `{{ ${call} }}`;
}

export function urlArgument(chance: Chance, name: string): string {
  const text = (): string =>
    chance.several(0, 3, () => chance.pick([..."ab:/@?#é*+=. ", "%20", "%2f", "%", "h.x", ":80"])).join("");
  if (name === "urlJoin") {
    const keys = "scheme userinfo host path query fragment opaque".split(" ").filter((key) =>
      chance.odds(key === "opaque" ? 0.1 : 0.5)
    );
    return `(dict ${
      keys.map((key) => `"${key}" "${key === "userinfo" ? chance.word("me me:p%40w a+b:") : text()}"`).join(" ")
    })`;
  }
  const start = chance.pick(["http://", "PG://me:p%41w@", "//", "", "mailto:", "file:///", "x://[::1]", "a://h/"]);
  return `"${start}${text()}${text()}"`;
}
