import { InlayError } from "../base.ts";
import { peerOf } from "../host/network/dns.ts";
import type { Host } from "../host/host.ts";
import { addressOf, NetworkError } from "../host/network/http.ts";
import { compareText, type PlainDict, type Value } from "../value/mod.ts";
import { onceInRun, type Reading, readText } from "./context.ts";
import { Deadline } from "./deadline.ts";
import {
  decodeReply,
  type DnsRecord,
  type DnsReply,
  encodeQuery,
  isReplyTo,
  isTruncated,
  type RecordType,
} from "./dns_message.ts";

export interface DnsSettings {
  /** Each an IP address, perhaps with a port. They are tried in order. */
  readonly servers: readonly string[];
  /** For the servers that name none. */
  readonly port?: number;
  readonly type?: RecordType;
  /** Domains to try after a name that does not end in a dot. */
  readonly search?: readonly string[];
  /** A name with at least this many dots is first tried as it is. */
  readonly ndots?: number;
  readonly timeoutMs?: number;
}

const TYPES: readonly string[] = ["A", "AAAA", "SRV", "MX"];
/** A datagram may be lost, so the question is asked again after this long, and then after twice as long. */
const FIRST_WAIT_MS = 1000;
const RESOLV_CONF = "/etc/resolv.conf";

/** SERVFAIL or a referral. Either is about one domain only, so the search goes on with the next domain. */
class ServerFailure extends NetworkError {}

/** The system's name servers and search domains. */
export async function dnsSettings(reading: Reading): Promise<DnsSettings> {
  const text = reading.look(RESOLV_CONF) ? readText(reading, RESOLV_CONF, "latin1") : "";
  const lines = text.split("\n").map((line) => line.replace(/[#;].*/, "").trim().split(/\s+/));
  // An address with a zone, such as fe80::1%eth0, fits neither a URL nor Deno's permissions.
  const servers = lines.filter(([word, address]) => word === "nameserver" && address && !address.includes("%"));
  const ndots = lines.filter(([word]) => word === "options").flat().findLast((word) => /^ndots:\d+$/.test(word));
  return {
    servers: servers.length > 0 ? servers.map(([, address]) => address) : await reading.host.nameServers(),
    search: lines.findLast(([word]) => word === "search" || word === "domain")?.slice(1).filter((each) => each !== "."),
    ndots: ndots ? Number(ndots.slice("ndots:".length)) : undefined,
  };
}

/** `[//SERVER[:PORT]/]NAME[?type=TYPE]`, as in RFC 4501. Servers rotate their answers, so the records are sorted. */
export async function dnsTag(text: string, reading: Reading): Promise<Value> {
  const [, servers, name, given = "A"] = /^(?:\/\/([^/]*)\/)?([^/?]+)(?:\?type=(\w+))?$/i.exec(text) ?? [];
  const type = given.toUpperCase() as RecordType;
  if (!name || !TYPES.includes(type)) {
    throw new InlayError("data", "it is not a DNS question that inlay can ask", {
      hint: `write dns:NAME or dns://SERVER:PORT/NAME, and perhaps ?type= with one of ${TYPES.join(", ")}`,
    });
  }
  const settings = servers ? { servers: servers.split(",") } : await dnsSettings(reading);
  const order = ({ priority = 0, address, target, port = 0, weight = 0 }: PlainDict): string => {
    return [priority, address ?? target, port, weight].join(" ").replace(/\d+/g, (digits) => digits.padStart(5, "0"));
  };
  const key = `dns://${servers ?? ""}/${name.toLowerCase()}?${type}`;
  const records = await onceInRun(reading, key, () => readDns(reading.host, name, { ...settings, type }));
  // The target "." is no host. It says that the domain has no such service (RFC 2782), or takes no mail (RFC 7505).
  const usable = records.filter(({ target }) => target !== ".");
  if (usable.length === 0) {
    throw new NetworkError("missing", `the domain offers no such service: its ${type} record has the target "."`);
  }
  return usable.map((record) => ({ ...record })).sort((a, b) => compareText(order(a), order(b)));
}

/** The records of a name, in the server's order. There is at least one. */
export async function readDns(host: Host, given: string, settings: DnsSettings): Promise<PlainDict[]> {
  const { type = "A", search = [], ndots = 1 } = settings;
  const name = asciiName(given);
  const servers = settings.servers.map((server) => serverOf(server, settings.port ?? 53));
  if (servers.length === 0) throw new NetworkError("unreachable", "there is no name server to ask");
  const longer = given.endsWith(".") ? [] : search.map((domain) => `${name}.${domain.replace(/\.$/, "")}`);
  const deadline = new Deadline(settings.timeoutMs);
  let exists = false;
  let failure: ServerFailure | undefined;
  for (const each of name.split(".").length > ndots ? [name, ...longer] : [...longer, name]) {
    try {
      const { rcode, answers } = await askAny(host, servers, each, type, deadline);
      const records = answers.filter((record) => record.type === type);
      if (records.length > 0) return records.map(fieldsOf);
      exists ||= rcode === "NOERROR";
    } catch (error) {
      if (!(error instanceof ServerFailure)) throw error;
      failure ??= error;
    }
  }
  // The name may well exist in the domain that failed.
  throw failure ?? new NetworkError("missing", exists ? `the name has no ${type} record` : "no such name");
}

function asciiName(given: string): string {
  const isUnicode = /[^\0-~]/.test(given) && URL.canParse(`http://${given}`);
  const name = (isUnicode ? new URL(`http://${given}`).hostname : given).replace(/\.$/, "");
  if (name.length <= 253 && name.split(".").every((label) => /^[\w*-]{1,63}$/.test(label))) return name;
  throw new InlayError("data", "it is not a valid DNS name");
}

interface Server {
  readonly address: string;
  readonly port: number;
}

function serverOf(text: string, usualPort: number): Server {
  const bracketed = /^[^[]*:.*:/.test(text) ? `[${text}]` : text;
  const [, address, port = usualPort] = /^((?:\d+\.){3}\d+|\[.+\])(?::(\d+))?$/.exec(bracketed) ?? [];
  if (address && Number(port) > 0 && URL.canParse(`http://${address}:${port}`)) {
    return { address: addressOf(new URL(`http://${address}`)), port: Number(port) };
  }
  throw new InlayError("data", "a name server must be an IP address, with a port from 1 to 65535 if any");
}

/** Asks each server in turn, and the silent ones again, until one knows. */
async function askAny(
  host: Host,
  servers: readonly Server[],
  name: string,
  type: RecordType,
  deadline: Deadline,
): Promise<DnsReply> {
  const queue = servers.map((server) => ({ server, wait: FIRST_WAIT_MS }));
  let failure: ServerFailure | undefined;
  for (;;) {
    const { server, wait } = queue.shift()!;
    const isLastTry = wait >= deadline.left;
    try {
      return await ask(host, server, name, type, deadline, wait);
    } catch (error) {
      if (!(error instanceof NetworkError)) throw error;
      if (error instanceof ServerFailure) failure = error;
      // Waiting on for a silent server would leave no time for the other domains.
      if (error.fault === "timeout" && !failure) queue.push({ server, wait: wait * 2 });
      if (queue.length === 0 || (error.fault === "timeout" && isLastTry)) throw failure ?? error;
    }
  }
}

async function ask(
  host: Host,
  server: Server,
  name: string,
  type: RecordType,
  deadline: Deadline,
  wait: number,
): Promise<DnsReply> {
  const peer = peerOf(server.address, server.port);
  const message = encodeQuery(name, type);
  const accepts = (reply: Uint8Array): boolean => isReplyTo(message, reply);
  const over = (transport: "udp" | "tcp"): Promise<Uint8Array> => {
    return deadline.run(peer, (signal) => host.exchangeDns({ ...server, transport, message, accepts, signal }), wait);
  };
  let bytes = await over("udp");
  if (isTruncated(bytes)) bytes = await over("tcp");
  const reply = accepts(bytes) ? decodeReply(bytes) : undefined;
  if (reply && reply.rcode !== "NOERROR" && reply.rcode !== "NXDOMAIN") {
    throw new (reply.rcode === "SERVFAIL" ? ServerFailure : NetworkError)("refused", `${peer} answered ${reply.rcode}`);
  }
  if (reply?.questions[0]?.name.toLowerCase() !== name.toLowerCase()) {
    throw new NetworkError("malformed", `${peer} sent a malformed answer`);
  }
  if (!isReferral(reply, type)) return reply;
  throw new ServerFailure(
    "refused",
    `${peer} only refers to other servers`,
    "ask a server that does recursive look-ups",
  );
}

/** Whether a reply without the wanted records means "ask elsewhere", and not "there are none" (RFC 2308, 2.2). */
function isReferral({ rcode, answers, authorities, flag_aa, flag_ra }: DnsReply, type: RecordType): boolean {
  if (rcode !== "NOERROR" || answers.some((record) => record.type === type)) return false;
  if (answers.length === 0 && !flag_aa && !flag_ra) return true;
  const cites = (type: string): boolean => authorities.some((record) => record.type === type);
  if (cites("SOA")) return false;
  // An answer here is an alias, which a server without recursion follows only within its own zones.
  return answers.length > 0 ? !flag_ra : !flag_aa && cites("NS");
}

function fieldsOf({ type, data }: DnsRecord): PlainDict {
  if (typeof data === "string") return { address: data };
  const rooted = (name: string | number): string => name === "." ? name : `${name}.`;
  if (type === "MX") return { target: rooted(data.exchange), priority: data.preference };
  return { target: rooted(data.target), port: data.port, weight: data.weight, priority: data.priority };
}
