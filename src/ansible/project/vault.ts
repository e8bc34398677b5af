// Ansible Vault's format: AES-256 in counter mode and an HMAC, with keys that PBKDF2 derives from a password.
import { ctr } from "npm:@noble/ciphers@2.5.0/aes.js";
import { hmac } from "npm:@noble/hashes@2.5.0/hmac.js";
import { pbkdf2 } from "npm:@noble/hashes@2.5.0/pbkdf2.js";
import { sha256 } from "npm:@noble/hashes@2.5.0/sha2.js";
import { bytesToHex, hexToBytes } from "npm:@noble/hashes@2.5.0/utils.js";
import { InlayError } from "../../base.ts";
import type { Inputs } from "../../job/inputs.ts";
import { decodeRaw } from "../../text/encoding.ts";
import type { Decrypt } from "./encrypted.ts";

/** A header, and then hexadecimal digits, which spell three lines of such digits: the salt, the HMAC and the text. */
const ENVELOPE = /^\s*\$ANSIBLE_VAULT;1\.[12];AES256(?:;.*)?\s([\da-f\s]+)$/;
const LINES = /^((?:[\da-f]{2})+)\n([\da-f]{64})\n((?:[\da-f]{32})+)$/;

function passwordIn(path: string, inputs: Inputs): string {
  const password = decodeRaw(inputs.read(path)).trim();
  if (!password.startsWith("#!")) return password;
  throw new InlayError("usage", `"${path}" is a script, and inlay runs none`, {
    hint: "pass what it prints, as in --vault-password-file <(SCRIPT)",
  });
}

/** Decrypts with the first of the passwords in the files at `paths` that fits. */
export function decrypterOf(paths: readonly string[], inputs: Inputs): Decrypt {
  const passwords = paths.map((path) => passwordIn(path, inputs));
  return (text, refuse) => {
    const digits = ENVELOPE.exec(text)?.[1].replace(/\s/g, "") ?? "";
    const [, salt, check, body] = (digits.length % 2 === 0 && LINES.exec(decodeRaw(hexToBytes(digits)))) ||
      refuse("the text that Ansible Vault has encrypted is damaged");
    const encrypted = hexToBytes(body);
    for (const password of passwords) {
      const keys = pbkdf2(sha256, password, hexToBytes(salt), { c: 10_000, dkLen: 80 });
      if (bytesToHex(hmac(sha256, keys.slice(32, 64), encrypted)) !== check) continue;
      const padded = ctr(keys.slice(0, 32), keys.slice(64)).decrypt(encrypted);
      return decodeRaw(padded.subarray(0, -padded.at(-1)!));
    }
    return refuse("no password of --vault-password-file decrypts this", "the flag can be given once for each password");
  };
}
