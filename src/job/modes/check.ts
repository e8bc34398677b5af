import { sameBytes } from "../../host/bytes.ts";
import type { Host } from "../../host/host.ts";
import type { Job, Reporter } from "../job.ts";
import { isCurrent, type Output } from "../output/write.ts";

/** Tells which outputs differ from their files, as a diff if the job asks for one. Gives whether any does. */
export async function compare(outputs: readonly Output[], job: Job, host: Host, reporter: Reporter): Promise<boolean> {
  const drifted = outputs.filter((output) => !isCurrent(host, output));
  const diffs: Uint8Array[] = [];
  for (const output of drifted) {
    const info = host.stat(output.path);
    if (!job.diff) reporter.notice(`${output.path} is ${info ? "out of date" : "missing"}`);
    else {
      const old = info?.kind === "file" ? { ...info, bytes: host.readFile(output.path) } : undefined;
      const isPrivate = [old?.mode, output.mode].some((mode) => mode !== undefined && (mode & 0o077) === 0);
      if (isPrivate && host.os !== "windows" && !(old && sameBytes(old.bytes, output.bytes))) {
        reporter.warn({
          name: "private-diff",
          message: `the diff shows lines of "${output.path}", which only its owner may read`,
          hint: "where others see the log, use --check without --diff",
        });
      }
      diffs.push((await import("./diff.ts")).unifiedDiff(output, old, job.encoding));
    }
  }
  for (const diff of diffs) host.writeStdout(diff);
  return drifted.length > 0;
}
