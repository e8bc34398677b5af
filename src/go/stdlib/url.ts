// URLs as Go's `net/url` reads and writes them. The web's `URL` will not do: it refuses relative ones, and rewrites others.
import { fail } from "../../base.ts";
import { type Dict, dictGet, type Value } from "../../value/mod.ts";
import { escapePercent, fromBytes, toBytes } from "./strings.ts";

/** The parts by Sprig's names. The host, the path and the fragment are unescaped. */
export type UrlParts = Record<
  "scheme" | "userinfo" | "host" | "hostname" | "path" | "query" | "opaque" | "fragment",
  string
>;

/** The bytes that are escaped in each part. */
const ESCAPED = {
  user: /[^\w.~$&+,;=-]/g,
  host: /[^\w.~!$&'()*+,;=:[\]<>"-]/g,
  path: /[^\w.~$&+,/:;=@-]/g,
  fragment: /[^\w.~$&+,/:;=?@!()*-]/g,
};

function refuse(problem: string): never {
  return fail(`the text is not a URL: ${problem}`);
}

export function unescapeUrl(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) refuse("it has a bad % escape");
  return fromBytes(toBytes(text).replace(/%(..)/g, (_, digits) => String.fromCharCode(parseInt(digits, 16))));
}

/** `USER` or `USER:PASSWORD`, escaped afresh. */
function userinfoOf(written: string): string {
  if (/[^\w.:~!$&'()*+,;=%@-]/.test(written)) refuse("its user or password has a character that needs a % escape");
  const [, ...parts] = /^([^:]*)(?::(.*))?/.exec(written)!;
  return parts.flatMap((part) => part === undefined ? [] : escapePercent(unescapeUrl(part), ESCAPED.user)).join(":");
}

function hostOf(written: string): string {
  if (!(written[0] === "[" ? /\](?::\d*)?$/ : /^[^:]*$|:\d*$/).test(written)) refuse("its port is not a number");
  // Only a percent sign and the bytes beyond ASCII may be escaped.
  if (written.replace(/%(?:25|[89a-f][\da-f])|[^\0-\x7f]/gi, "").search(ESCAPED.host) >= 0) {
    refuse("its host has a character that no host can have");
  }
  return unescapeUrl(written);
}

/** The parts of a URL. `rawPath` is the path as it is written. */
export function parseUrl(text: string): UrlParts & { rawPath: string; hasUser: boolean } {
  const [, before, scheme = "", rest, query = "", fragment = ""] =
    /^((?:([a-z][a-z\d+.-]*):)?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?/is.exec(text)!;
  if (/[\0-\x1f\x7f]/.test(before)) refuse("it has a control character");
  if (scheme === "" && /^[^/]*:/.test(rest)) refuse('it has a ":" but no scheme');
  const opaque = scheme !== "" && rest[0] !== "/" ? rest : "";
  const hasHost = scheme !== "" || !rest.startsWith("///");
  const [authority = "", user, written = ""] = hasHost && /^\/\/(?:([^/]*)@)?([^/]*)/.exec(rest) || [];
  const host = hostOf(written);
  const rawPath = opaque ? "" : rest.slice(authority.length);
  return {
    scheme: scheme.toLowerCase(),
    userinfo: userinfoOf(user ?? ""),
    host,
    hostname: host.replace(/:\d*$/, "").replace(/^\[(.*)\]$/s, "$1"),
    path: unescapeUrl(rawPath),
    query,
    opaque,
    fragment: unescapeUrl(fragment),
    rawPath,
    hasUser: user !== undefined,
  };
}

export function urlParse(text: string): Value {
  const { rawPath: _, hasUser: __, ...parts } = parseUrl(text);
  return new Map(Object.entries(parts));
}

export function urlJoin(parts: Dict): string {
  const [scheme, userinfo, host, path, query, opaque, fragment] = "scheme userinfo host path query opaque fragment"
    .split(" ").map((key) => {
      const part = dictGet(parts, key);
      return part === undefined ? "" : typeof part === "string" ? part : fail(`the "${key}" of a URL must be a string`);
    });
  const authority = (userinfo && `${userinfoOf(userinfo)}@`) + escapePercent(host, ESCAPED.host);
  const start = authority || (scheme && path) ? `//${authority}` : "";
  // The first name of the path must be neither a part of the host nor taken for a scheme.
  const joint = host && /^[^/]/.test(path) ? "/" : !start && /^[^/]*:/.test(path) ? "./" : "";
  return (scheme && `${scheme}:`) +
    (opaque || start + joint + (path === "*" ? path : escapePercent(path, ESCAPED.path))) +
    (query && `?${query}`) + (fragment && `#${escapePercent(fragment, ESCAPED.fragment)}`);
}
