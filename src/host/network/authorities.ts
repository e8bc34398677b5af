// The certificate authorities that the operating system trusts. Each runtime brings a list of its own instead.
import { readAll } from "../bytes.ts";
import type { System } from "../system.ts";

/** Where Debian, Red Hat, SUSE, and Alpine and the BSDs keep them. */
const BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** As PEM text. Those that cannot be read, for want of a file or of a permission, are left out. */
export async function systemCas(system: System): Promise<string> {
  // Whoever sets this has chosen the CAs.
  if ("Deno" in globalThis && system.variable("DENO_TLS_CA_STORE")) return "";
  const read = (path: string): string => {
    return orNothing(() => {
      const file = system.open(path, "read");
      try {
        return new TextDecoder().decode(readAll(file, path, file.size()));
      } finally {
        file.close();
      }
    }) ?? "";
  };
  const [file, folders] = [system.variable("SSL_CERT_FILE"), system.variable("SSL_CERT_DIR")];
  const inFolders = (folders ? folders.split(system.os === "windows" ? ";" : ":") : []).flatMap((folder) => {
    return orNothing(() => system.readDir(folder).map(({ name }) => `${folder}/${name}`)) ?? [];
  });
  const texts = [...file ? [file] : BUNDLES, ...inFolders].map(read);
  if (!file && (system.os === "darwin" || system.os === "windows")) texts.push(...await inKeychain());
  return [...new Set(texts.join("\n").match(CERTIFICATE))].join("\n");
}

/** macOS and Windows keep them in no file. Node 20 cannot ask for them. */
async function inKeychain(): Promise<string[]> {
  if ("Deno" in globalThis && !(await import("../deno/permissions.ts")).isGranted({ name: "sys" })) return [];
  const tls = await import("node:tls");
  return orNothing(() => tls.getCACertificates("system")) ?? [];
}

function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
