// What the calls to AWS's services have in common: where they go, and the XML that comes back.
import { NetworkError } from "../host/network/http.ts";
import { type Answer, type Call, malformed, statusFailure } from "./client.ts";
import { type Reading, readText, variablesOfHost } from "./context.ts";
import { endpointOf } from "./endpoint.ts";

/** The parameters of a call are posted as a form. */
export const FORM = { method: "POST", headers: { "content-type": "application/x-www-form-urlencoded; charset=utf-8" } };

/** The address of a service and the CAs to trust there, as the standard variables give them. */
export function serviceAt(service: "ec2" | "sts", region: string, reading: Reading): Pick<Call, "url" | "tls"> {
  const variable = variablesOfHost(reading.host);
  const ignored = variable("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS")?.toLowerCase() === "true";
  const given = variable(`AWS_ENDPOINT_URL_${service.toUpperCase()}`) ?? variable("AWS_ENDPOINT_URL");
  const usual = `https://${service}.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}`;
  const bundle = variable("AWS_CA_BUNDLE");
  const { url } = endpointOf(given && !ignored ? given : usual, "", "https");
  return { url, tls: { ca: bundle && readText(reading, bundle) } };
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The text of the first element called `name`. AWS's answers have no attributes or CDATA at this level. */
export function element(xml: string, name: string): string | undefined {
  const text = new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml)?.[1];
  return text?.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, word?: string, number?: string) => {
    const code = Number(`0${number}`);
    if (code > 0x10ffff) throw malformed("valid XML");
    return word ? ENTITIES[word] : String.fromCodePoint(code);
  });
}

/** The failure for an unwanted status. Of the body only the code is shown. */
export function apiFailure(service: string, answer: Answer, deniedHint: string): NetworkError {
  const code = element(new TextDecoder().decode(answer.body), "Code");
  const { fault } = statusFailure(answer);
  const said = code && /^[A-Z][a-z][A-Za-z.]{1,60}$/.test(code) ? ` with ${code}` : "";
  const hint = fault === "denied" ? deniedHint : undefined;
  return new NetworkError(fault, `${service} failed${said} (HTTP ${answer.status})`, hint);
}
