// Text that Ansible Vault has encrypted. The code that decrypts it, in vault.ts, is loaded only if there is a password.
import type { Source } from "../../base.ts";
import { cleanText, type ReadOptions, refuse } from "../../data/formats/reading.ts";
import { withoutBanner } from "../variables/facts.ts";

export type Decrypt = NonNullable<ReadOptions["decrypt"]>;

const HEADER = "$ANSIBLE_VAULT;";
const PASS_FLAG = "pass --vault-password-file FILE";

/** What a `!vault` value gives in a run without a password. */
export const WITHOUT_PASSWORD: Decrypt = (_text, refuse) =>
  refuse(
    "the value is encrypted with Ansible Vault (!vault)",
    `${PASS_FLAG}, or give the value with -D or in a later file`,
  );

/** The YAML or JSON in a file of variables or facts. An encrypted file could set any variable, so none is passed over. */
export function dataIn(file: Source, decrypt: Decrypt | undefined): string {
  if (!file.text.startsWith(HEADER)) return withoutBanner(file.text);
  if (!decrypt) refuse(file, 0, "the file is encrypted with Ansible Vault", PASS_FLAG);
  return cleanText(decrypt(file.text, (message, hint) => refuse(file, 0, message, hint)));
}

/** Ansible also decrypts a template and the file of a lookup, so their encrypted text must not reach an output. */
export function unencrypted<T extends Source>(file: T): T {
  if (file.isDataValue || !file.text.startsWith(HEADER)) return file;
  return refuse(file, 0, "the file is encrypted with Ansible Vault, and inlay decrypts only variables");
}
