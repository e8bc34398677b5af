// Sprig's functions whose code is loaded only for a template that names one of them.
import { OnDemand } from "../stdlib/on_demand.ts";
import type { Functions, Traits } from "../stdlib/signature.ts";

export const DATES = new OnDemand(() => import("./dates.ts"));
export const RANDOM = new OnDemand(() => import("../stdlib/random.ts"));
export const BCRYPT = new OnDemand(() => import("../stdlib/bcrypt.ts"));
export const URLS = new OnDemand(() => import("../stdlib/url.ts"));

/** The traits of a function of `code` that reads the clock, which a variable may fix. */
export function readsClock({ load }: Pick<OnDemand<unknown>, "load">): Traits {
  return { reach: () => ({ load, env: (name) => name === "SOURCE_DATE_EPOCH" }) };
}

const CLOCK = readsClock(DATES);

export const DATE_FUNCTIONS: Functions = {
  now: DATES.exported("now", "", CLOCK),
  date: DATES.exported("dateInZone", "string any", CLOCK),
  "dateInZone date_in_zone": DATES.exported("dateInZone", "string any string", CLOCK),
  htmlDate: DATES.exported("htmlDateInZone", "any", CLOCK),
  htmlDateInZone: DATES.exported("htmlDateInZone", "any string", CLOCK),
  toDate: DATES.exported("toDate", "string string"),
  mustToDate: DATES.exported("mustToDate", "string string"),
  "dateModify date_modify": DATES.exported("dateModify", "string any"),
  "mustDateModify must_date_modify": DATES.exported("mustDateModify", "string any"),
  unixEpoch: DATES.exported("unixEpoch", "any"),
  ago: DATES.exported("ago", "any", CLOCK),
  duration: DATES.exported("duration", "any"),
  durationRound: DATES.exported("durationRound", "any", CLOCK),
};

export const RANDOM_FUNCTIONS: Functions = {
  randAlpha: RANDOM.exported("letters", "int"),
  randAlphaNum: RANDOM.exported("alphanumeric", "int"),
  randNumeric: RANDOM.exported("digits", "int"),
  randAscii: RANDOM.exported("ascii", "int"),
  randBytes: RANDOM.exported("base64", "int"),
  randInt: RANDOM.exported("integer", "int int"),
  shuffle: RANDOM.exported("shuffle", "string"),
  uuidv4: RANDOM.exported("uuidV4", ""),
  bcrypt: BCRYPT.exported("bcrypt", "string"),
  htpasswd: BCRYPT.exported("htpasswd", "string string"),
};

export const URL_FUNCTIONS: Functions = {
  urlParse: URLS.exported("urlParse", "string"),
  urlJoin: URLS.exported("urlJoin", "map"),
};
