// A private CA and its certificates, made afresh for each run so that no key is kept and nothing expires.
import { Buffer } from "node:buffer";
import { generateKeyPairSync, type KeyObject, randomBytes, sign } from "node:crypto";

export interface Identity {
  name: string;
  cert: string;
  key: string;
  privateKey: KeyObject;
}

function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  const size = body.length;
  const length = size < 128 ? [size] : size < 256 ? [0x81, size] : [0x82, size >> 8, size & 255];
  return Buffer.concat([Buffer.from([tag, ...length]), body]);
}

const hex = (text: string) => Buffer.from(text, "hex");
const sequence = (...parts: Uint8Array[]) => der(0x30, ...parts);
const commonName = (name: string) => sequence(der(0x31, sequence(der(6, hex("550403")), der(12, Buffer.from(name)))));
const day = (offset: number) => {
  return der(0x17, Buffer.from(new Date(Date.now() + offset * 864e5).toISOString().replace(/^..|[-:T]|\.\d+/g, "")));
};
const ECDSA_SHA256 = sequence(der(6, hex("2a8648ce3d040302")));

/** A certificate for a host name or an IPv4 address. A name that ends in "CA" makes a CA. */
export function certify(name: string, issuer?: Identity, daysLeft = 2): Identity {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const altName = /^\d/.test(name) ? der(0x87, Buffer.from(name.split(".").map(Number))) : der(0x82, Buffer.from(name));
  const extension = !name.endsWith("CA")
    ? sequence(der(6, hex("551d11")), der(4, sequence(altName)))
    : sequence(der(6, hex("551d13")), hex("0101ff"), der(4, sequence(hex("0101ff"))));
  const content = sequence(
    der(0xa0, hex("020102")),
    der(2, hex("01"), randomBytes(8)),
    ECDSA_SHA256,
    commonName(issuer?.name ?? name),
    sequence(day(-9), day(daysLeft)),
    commonName(name),
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(extension)),
  );
  const signature = der(3, hex("00"), sign("sha256", content, issuer?.privateKey ?? privateKey));
  const lines = sequence(content, ECDSA_SHA256, signature).toString("base64").replace(/.{1,64}/g, "$&\n");
  const cert = `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`;
  return { name, cert, key: `${privateKey.export({ type: "pkcs8", format: "pem" })}`, privateKey };
}
