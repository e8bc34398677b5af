// The one module that knows the package for DNS's wire format.
import { Buffer } from "node:buffer";
import packet from "npm:dns-packet@5.6.1";

export type RecordType = "A" | "AAAA" | "SRV" | "MX";

export interface DnsRecord {
  readonly name: string;
  readonly type: string;
  /** An address or a name, or the fields of an SRV or MX record. */
  readonly data: string | Readonly<Record<string, string | number>>;
}

export interface DnsReply {
  readonly rcode: string;
  readonly questions: readonly { name: string; type: string }[];
  readonly answers: readonly DnsRecord[];
  readonly authorities: readonly DnsRecord[];
  /** The server is an authority for the name. */
  readonly flag_aa: boolean;
  /** The server asks other servers for what it does not know. */
  readonly flag_ra: boolean;
}

export function encodeQuery(name: string, type: RecordType): Uint8Array {
  const [id] = crypto.getRandomValues(new Uint16Array(1));
  return packet.encode({ type: "query", id, flags: packet.RECURSION_DESIRED, questions: [{ type, name }] });
}

/** Whether `reply` is a response, with the id of `query`. */
export function isReplyTo(query: Uint8Array, reply: Uint8Array): boolean {
  return reply[0] === query[0] && reply[1] === query[1] && (reply[2] & 0x80) !== 0;
}

/** A truncated reply may end in the middle of a record, so this is asked before decoding. */
export function isTruncated(reply: Uint8Array): boolean {
  return (reply[2] & 2) !== 0;
}

/** `undefined` if it is not a DNS message. */
export function decodeReply(reply: Uint8Array): DnsReply | undefined {
  try {
    const decoded = packet.decode(Buffer.from(reply));
    // The package reads an address past the end as zeros.
    return packet.decode.bytes <= reply.length ? decoded : undefined;
  } catch {
    return undefined;
  }
}
