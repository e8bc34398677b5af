import { sameBytes } from "../../host/bytes.ts";
import type { Host } from "../../host/host.ts";
import { type Job, type Reporter, stopIfFatal } from "../job.ts";
import { isCurrent } from "../output/write.ts";
import { isFile, type Production } from "../pipeline.ts";
import type { Drift } from "./diff.ts";

/** Reports the files that differ from the outputs or are no longer made, as a diff under `--diff`. True if any do. */
export async function compare(
  { results, stale = [] }: Production,
  job: Job,
  host: Host,
  reporter: Reporter,
): Promise<boolean> {
  const outputs = results.filter(isFile);
  const changed = outputs.filter((output, index) => {
    reporter.progress(index + 1, outputs.length, "compared");
    // A folder in an output's place is an error, unless `--prune` would remove its contents.
    const isPruned = stale.length > 0 && host.lstat(output.path)?.kind === "folder";
    return isPruned || !isCurrent(host, output);
  });
  const drifted: Drift[] = [...changed, ...stale.map((path) => ({ path }))];
  const diffs: Uint8Array[] = [];
  for (const output of drifted) {
    // A link that is left over is not followed, since the diff would show a file that may lie anywhere.
    const info = output.bytes ? host.stat(output.path) : host.lstat(output.path);
    const state = !output.bytes ? "no longer made" : info ? "out of date" : "missing";
    if (!job.diff || (!output.bytes && info?.kind !== "file")) reporter.notice(`${output.path} is ${state}`);
    else {
      const old = info?.kind === "file" ? { ...info, bytes: host.readFile(output.path) } : undefined;
      const isPrivate = [old?.mode, output.mode].some((mode) => mode !== undefined && (mode & 0o077) === 0);
      if (isPrivate && host.os !== "windows" && !(old && output.bytes && sameBytes(old.bytes, output.bytes))) {
        reporter.warn({
          name: "private-diff",
          message: `the diff shows lines of "${output.path}", which only its owner may read`,
          hint: "where others see the log, use --check without --diff",
        });
      }
      diffs.push((await import("./diff.ts")).unifiedDiff(output, old, job.encoding));
    }
  }
  stopIfFatal(reporter);
  for (const diff of diffs) host.writeStdout(diff);
  return drifted.length > 0;
}
