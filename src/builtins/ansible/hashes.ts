import { fail } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { type Builtin, filter, pick, text } from "../params.ts";
import { bytesOf } from "../python/bytes_of.ts";
import { bytesToHex, concatBytes, DIGESTS, hexToBytes } from "../crypto/digests.ts";

function hash(value: Value, type: string): string {
  const name = type.toLowerCase().replace("sha-", "sha").replace("-", "_");
  return bytesToHex(pick(DIGESTS, name, '"hashtype"')(bytesOf(value)));
}

function toUuid(value: Value, namespace: string): string {
  const hex = namespace.replace(/^urn:uuid:|[{}-]/g, "");
  if (!/^[\da-f]{32}$/i.test(hex)) fail('"namespace" must be a UUID');
  const bytes = DIGESTS.sha1(concatBytes(hexToBytes(hex), bytesOf(value))).slice(0, 16);
  // The version and the variant, as RFC 9562 places them.
  bytes[6] = bytes[6] & 0x0f | 0x50;
  bytes[8] = bytes[8] & 0x3f | 0x80;
  return bytesToHex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export const heading = "Ansible: hashes";
export const builtins: Builtin[] = [
  filter({
    name: "hash",
    doc: "The digest of the text in hex, by MD5, SHA-1, SHA-2, SHA-3, BLAKE2 or RIPEMD-160 under its name in Python.",
    params: [text("hashtype", "sha1")],
    example: [`{{ ("inlay" | hash("sha256"))[:12] }}`, "6b6215db1043"],
    run: hash,
  }),
  filter({
    name: "md5",
    doc: "The MD5 digest of the text in hex.",
    example: [`{{ "inlay" | md5 }}`, "e895526e43dc5f9251f3584dbb02a270"],
    run: (value) => hash(value, "md5"),
  }),
  filter({
    name: "sha1",
    aliases: ["checksum"],
    doc: "The SHA-1 digest of the text in hex.",
    example: [`{{ "inlay" | sha1 }}`, "6ee2b1cc8b83f3524bcae3f4feb5a0503cfbfafc"],
    run: (value) => hash(value, "sha1"),
  }),
  filter({
    name: "to_uuid",
    doc: "The version 5 UUID of the text, in Ansible's namespace unless another is given.",
    params: [text("namespace", "361e6d51-faec-444a-9079-341386da8e2e")],
    example: [`{{ "inlay" | to_uuid }}`, "a46fbe6c-39e8-56f7-88ee-fffc698b1980"],
    run: toUuid,
  }),
];
