import { chooseFormat, decodeFile, formatOfPath, formatOfType, isYielding } from "../data/formats/table.ts";
import { InlayError } from "../base.ts";
import { basicAuth } from "../host/network/http.ts";
import { encodingNamed } from "../text/encoding.ts";
import type { Value } from "../value/mod.ts";
import { Client, parseUrl, type Patience, statusFailure } from "./client.ts";
import { type DataOptions, onceInRun, type Reading } from "./context.ts";
import { parseText, unescaped } from "./local.ts";

/** The data at an http or https URL. */
export async function readUrl(
  address: string,
  label: string,
  reading: Reading,
  options: DataOptions & Patience = {},
): Promise<Value> {
  const url = parseUrl(address);
  if (!url) throw new InlayError("data", "it is not a valid URL");
  const user = url.username || url.password ? unescaped(`${url.username}:${url.password}`) : undefined;
  url.username = url.password = url.hash = "";
  const answer = await onceInRun(reading, `${url.href} ${user ?? ""}`, () =>
    new Client(reading.host, options).send({
      url,
      headers: { accept: "application/json, application/yaml, application/toml, */*;q=0.5" },
      credentials: user ? { authorization: basicAuth(user) } : undefined,
      redirects: "anonymous",
    }));
  if (answer.status !== 200 && answer.status !== 203) throw statusFailure(answer);
  const type = answer.headers.get("content-type") ?? "";
  // Servers call much XML or CSV that is not, so a name counts for more than those types.
  const told = [formatOfType(type), formatOfPath(url.pathname), formatOfPath(answer.url.pathname)];
  const format = told.find((each) => each && !isYielding(each)) ??
    chooseFormat(told[1] ?? told[2] ?? told[0], options.format);
  // A login page could pass for YAML or INI.
  if (format && /^text\/html/i.test(type) && /^\s*</.test(new TextDecoder().decode(answer.body.subarray(0, 1024)))) {
    throw new InlayError("data", "the answer is a web page, not data");
  }
  const charset = /charset="?(iso-8859-1|windows-1252|utf-8|utf-16(?:le|be)?)\b/i.exec(type)?.[1];
  const encoding = charset ? encodingNamed(charset) : options.dataEncoding ?? options.encoding;
  const file = await decodeFile(answer.body, label, format, { encoding, warn: options.warn });
  if (!file) {
    throw new InlayError("data", "neither its content type nor its name tells the format", {
      hint: "name it with -f; --help lists the formats",
    });
  }
  // A server that is starting or broken may send nothing, and the defaults would then pass for its data.
  if (file.text.trim() === "") {
    throw new InlayError("data", "the answer is empty", {
      hint: "to give no data, have the server send {} or a comment",
    });
  }
  if (hasNextPage(answer.headers.get("link") ?? "")) {
    options.warn?.({
      name: "next-page",
      message: `"${label}" gave one page of its data, and inlay does not read the next`,
      hint: "ask for a larger page in the URL's query, or add -Wno-next-page if this page is all that you want",
    });
  }
  const { yaml, warn, onFormat } = options;
  // Text from elsewhere must not be able to copy this machine's environment into the output.
  return parseText(file.text, label, file.format, { yaml, warn, onFormat });
}

/** Whether a `Link` header (RFC 8288) has the relation `next`. Targets and quoted text may hold any punctuation. */
function hasNextPage(links: string): boolean {
  const parts = links.matchAll(/<[^>]*>|;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;,]*))/g);
  return [...parts].some(([, name, quoted, bare]) => {
    return name?.toLowerCase() === "rel" && /(?:^|\s)next(?:\s|$)/i.test(quoted ?? bare);
  });
}
