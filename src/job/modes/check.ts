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
      const old = info?.kind === "file" ? { bytes: host.readFile(output.path), mode: info.mode } : undefined;
      diffs.push((await import("./diff.ts")).unifiedDiff(output, old, job.encoding));
    }
  }
  for (const diff of diffs) host.writeStdout(diff);
  return drifted.length > 0;
}
