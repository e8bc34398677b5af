import { fail } from "../../base.ts";
import { contains, replaceEach, splitAt, truthy, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter, pick, test, toText } from "../params.ts";

const URL_PARTS = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

/** Python's `urlsplit`, which unlike `URL` cuts the text without judging or changing it. */
function splitUrl(value: Value): Record<"scheme" | "netloc" | "path" | "query" | "fragment", string> {
  const url = replaceEach(toText(value, "a URL"), /^[\0- ]+|[\t\n\r]/g, "");
  const [, scheme = "", netloc = "", path, query = "", fragment = ""] = URL_PARTS.exec(url)!;
  return { scheme: scheme.toLowerCase(), netloc, path, query, fragment };
}

function addressOf(netloc: string): RegExpExecArray | null {
  return /^(?:\[([^[\]]+)\]|([^[\]:]*))(?::(.*))?$/s.exec(netloc.slice(netloc.lastIndexOf("@") + 1));
}

function partsOf(value: Value): Record<string, Value> {
  const { scheme, netloc, path, query, fragment } = splitUrl(value);
  const at = netloc.lastIndexOf("@");
  const [, username = null, password = null] = at < 0 ? [] : /^([^:]*)(?::(.*))?/s.exec(netloc.slice(0, at))!;
  const [, bracketed, bare, digits = ""] = addressOf(netloc) ??
    fail("the URL has a bracket that does not enclose its host");
  if (/\D/.test(digits) || Number(digits) > 65535) fail("the port of the URL is not a number from 0 to 65535");
  // The zone of an IPv6 address keeps its case.
  const hostname = (bracketed ?? bare).replace(/^[^%]*/, (name) => name.toLowerCase()) || null;
  return { fragment, hostname, netloc, password, path, port: digits ? Number(digits) : null, query, scheme, username };
}

function isUri(value: Value, schemes: Value): boolean {
  const { scheme, netloc } = splitUrl(value);
  return (!truthy(schemes) || contains(schemes, scheme)) && addressOf(netloc) !== null;
}

export const heading = "Ansible: URLs";
export const builtins: Builtin[] = [
  filter({
    name: "urlsplit",
    doc: "A dict of the parts of a URL, or the one that `query` names: `scheme`, `netloc`, `username`, `password`, " +
      "`hostname`, `port`, `path`, `query` or `fragment`.",
    params: [any("query", "")],
    example: [`{{ "postgres://app@db:5432/shop" | urlsplit("hostname") }}`, "db"],
    run: (url, part) => truthy(part) ? pick(partsOf(url), part, "the part of a URL") : partsOf(url),
  }),
  filter({
    name: "urldecode",
    doc: "Undoes percent-encoding, and turns `+` into a space.",
    example: [`{{ "caf%C3%A9+noir" | urldecode }}`, "café noir"],
    run(value): string {
      const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
      return replaceEach(
        toText(value, 'the subject of "urldecode"'),
        /\+|(?:%[\da-f]{2})+/gi,
        (run) =>
          run === "+" ? " " : decoder.decode(Uint8Array.from(splitAt(run.slice(1), /%/), (hex) => parseInt(hex, 16))),
      );
    },
  }),
  test({
    name: "url",
    doc: "Whether the text is a URL with a host or the scheme `file`, and with one of `schemes` if given.",
    params: [any("schemes", null)],
    example: [`{{ "https://example.com" is url }} {{ "example.com" is url }}`, "True False"],
    run(value, schemes): boolean {
      const { scheme, netloc } = splitUrl(value);
      return isUri(value, schemes) && (netloc !== "" || scheme === "file");
    },
  }),
  test({
    name: "uri",
    doc: "Whether the text can be split as a URI, and has one of `schemes` if given.",
    params: [any("schemes", null)],
    example: [`{{ "mailto:ops@example.com" is uri(["mailto"]) }}`, "True"],
    run: isUri,
  }),
  test({
    name: "urn",
    doc: "Whether the text is a URI with the scheme `urn`.",
    example: [`{{ "urn:ietf:rfc:9562" is urn }}`, "True"],
    run: (value) => isUri(value, ["urn"]),
  }),
];
