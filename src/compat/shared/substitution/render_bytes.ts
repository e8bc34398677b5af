import type { Host } from "../../../host/host.ts";
import { Inputs } from "../../../job/inputs.ts";
import { type Job, newJob, type Reporter } from "../../../job/job.ts";
import { produce } from "../../../job/pipeline.ts";
import { decodeRaw } from "../../../text/encoding.ts";
import { environmentOf } from "../environment.ts";

/** Runs a job on one template that includes no files. Unlike a native run, it takes any bytes for UTF-8. */
export async function renderBytes(
  bytes: Uint8Array,
  name: string,
  settings: Partial<Job>,
  host: Host,
  reporter: Reporter,
): Promise<Uint8Array> {
  const env = environmentOf(host);
  const profile = { ...settings.profile, loader: () => undefined };
  const job = newJob({ ...settings, tasks: [{ input: { name, text: decodeRaw(bytes) } }], profile });
  const { results: [result] } = await produce(job, new Inputs({ ...host, env: () => env }, undefined), reporter);
  return result.bytes;
}
