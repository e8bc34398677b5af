import { type FormatName, formatOfPath } from "../data/formats/table.ts";
import { InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import { decodeData, encodingNamed } from "../text/encoding.ts";
import type { Value } from "../value/mod.ts";
import { basicAuth, Client, parseUrl, type Patience, statusFailure } from "./client.ts";
import type { DataOptions } from "./context.ts";
import { parseText } from "./local.ts";

/** The data at an http or https URL. */
export async function readUrl(
  address: string,
  label: string,
  host: Host,
  options: DataOptions & Patience = {},
): Promise<Value> {
  const url = parseUrl(address);
  if (!url) throw new InlayError("data", "it is not a valid URL");
  const user = url.username || url.password ? unescaped(`${url.username}:${url.password}`) : undefined;
  url.username = url.password = "";
  const answer = await new Client(host, options).send({
    url,
    headers: { accept: "application/json, application/yaml, application/toml, */*;q=0.5" },
    credentials: user ? { authorization: basicAuth(user) } : undefined,
    redirects: "anonymous",
  });
  if (answer.status !== 200 && answer.status !== 203) throw statusFailure(answer);
  const type = answer.headers.get("content-type") ?? "";
  const named = formatOfPath(url.pathname) ?? formatOfPath(answer.url.pathname) ?? options.format;
  const format = /^[^;]*[/+-](json|yaml|toml)\s*(?:;|$)/.exec(type.toLowerCase())?.[1] as FormatName ?? named;
  if (!format) {
    throw new InlayError("data", "neither its content type nor its name tells the format", {
      hint: "name it with -f; --help lists the formats",
    });
  }
  // A login page could pass for YAML or INI.
  if (/^text\/html/i.test(type) && /^\s*</.test(new TextDecoder().decode(answer.body.subarray(0, 1024)))) {
    throw new InlayError("data", "the answer is a web page, not data");
  }
  const charset = /charset="?(iso-8859-1|windows-1252|utf-8|utf-16(?:le|be)?)\b/i.exec(type)?.[1];
  const text = decodeData(answer.body, label, charset ? encodingNamed(charset) : options.encoding);
  // Text from elsewhere must not be able to copy this machine's environment into the output.
  return parseText(text, label, format, { yaml: options.yaml });
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
