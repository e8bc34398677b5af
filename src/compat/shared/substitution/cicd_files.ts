// The files and placeholders of cicd_envsubst, envmake, setsubst and set2secret.
import { InlayError } from "../../../base.ts";
import { sameBytes } from "../../../host/bytes.ts";
import { codeOf } from "../../../host/failure.ts";
import type { FileInfo, Host } from "../../../host/host.ts";
import { isTemporary } from "../../../job/output/temporaries.ts";
import { type Output, saveOutputs } from "../../../job/output/write.ts";
import { encodeText } from "../../../text/encoding.ts";
import { type Form, type Replace, type Scanner, scannerOf, substitute } from "./scanner.ts";

export const PLACEHOLDER: Form = { open: "{{", name: "upper", close: "}}" };
export const SCAN: Scanner = scannerOf(PLACEHOLDER);

/** What `path` leads to. A loop of links leads nowhere, as a dangling one does. */
export function kindAt(path: string, host: Host): FileInfo["kind"] | undefined {
  try {
    return host.stat(path)?.kind;
  } catch (error) {
    if (error instanceof InlayError && codeOf(error) === "ELOOP") return undefined;
    throw error;
  }
}

/** The files at or under each of `paths`, in name order. Links to folders are not followed. */
export function filesUnder(paths: readonly string[], host: Host): string[] {
  const files: string[] = [];
  function visit(path: string, kind: FileInfo["kind"] | undefined, named = false): void {
    const end = kind === "link" ? kindAt(path, host) : kind;
    // A pipe that merely lies in a folder would stall the run.
    if (end === "file" || (end === "other" && named)) files.push(path);
    if (kind !== "folder") return;
    // Joined as text, since only the disk knows where `link/..` leads.
    for (const entry of host.readDir(path)) {
      if (!isTemporary(entry.name)) visit(`${path.replace(/\/$/, "")}/${entry.name}`, entry.kind);
    }
  }
  for (const path of paths) visit(path, host.lstat(path)?.kind, true);
  return files;
}

/** Rewrites the files that change: all of them, or after a failure none. */
export async function rewrite(
  paths: string[],
  scan: Scanner,
  host: Host,
  replacerFor: (path: string) => Replace,
): Promise<void> {
  const outputs: Output[] = [];
  for (const path of new Set(filesUnder(paths, host))) {
    const before = host.readFile(path);
    const bytes = substitute(scan, before, replacerFor(path));
    if (!sameBytes(bytes, before)) outputs.push({ path, bytes });
  }
  await saveOutputs(host, outputs);
}

export async function writeEach(paths: readonly string[], text: string, host: Host): Promise<void> {
  const bytes = encodeText(text);
  await saveOutputs(host, paths.map((path) => ({ path, bytes, baseMode: 0o644 })));
}
