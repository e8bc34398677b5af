import type { Host } from "../host/host.ts";
import { Inputs } from "./inputs.ts";
import { type Job, type Reporter, stopIfFatal } from "./job.ts";
import { deliver, produce } from "./pipeline.ts";

/** The exit code for outputs that `--check` found out of date. */
const DRIFT = 3;

/** Runs a job to its end and gives the exit code. A failure is thrown, and has written nothing. */
export async function runJob(job: Job, host: Host, reporter: Reporter): Promise<number> {
  const inputs = new Inputs(host, job.encoding);
  if (job.inspect) {
    const text = await (await import("./modes/inspect.ts")).inspect(job.inspect, job, inputs, reporter);
    stopIfFatal(reporter);
    host.writeStdout(new TextEncoder().encode(text));
    return 0;
  }
  if (job.blame) {
    for (const { bytes, isCopy } of (await produce(job, inputs, reporter)).results) {
      if (!isCopy) host.writeStdout(bytes);
    }
    return 0;
  }
  if (job.exec && !job.check && !job.diff) {
    host.needRun(job.exec[0]);
    if (host.leavesZombies()) {
      reporter.warn({
        name: "zombies",
        message: "as process 1 on this runtime, inlay cannot collect the processes that the command leaves behind",
        hint: "start it under an init, as docker run --init does, or use the executable or deno run -A",
      });
    }
  }
  if (job.watch) return (await import("./modes/watch.ts")).watch(job, host, reporter);
  const production = await produce(job, inputs, reporter);
  if (job.check || job.diff) {
    const drifted = await (await import("./modes/check.ts")).compare(production, job, host, reporter);
    return drifted && job.check ? DRIFT : 0;
  }
  await deliver(production, job, inputs, reporter);
  if (!job.exec) return 0;
  const { status, error } = await host.replaceProcess(job.exec[0], job.exec.slice(1));
  if (error) reporter.error(error);
  return status;
}
