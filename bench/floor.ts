// The fleet workload by hand: what a template engine on this runtime cannot hope to beat.
import type { Fleet } from "./workloads.ts";

export function fleetByHand({ domain, hosts }: Fleet): string {
  let out = "";
  let index = 0;
  for (const host of hosts) {
    out += `[${++index}] ${host.name.toUpperCase()} ${host.name}.${domain}:${host.port + 1}\n`;
    out += host.enabled && host.weight > 2 ? `  weight = ${host.weight * 10}` : "  drained";
    out += `\n  tags = ${host.tags.join(",")}\n`;
    for (const key in host.labels) out += `  ${key} = ${host.labels[key].replaceAll("-", "_")}\n`;
  }
  return out;
}

if (import.meta.main) {
  const bytes = new TextEncoder().encode(fleetByHand(JSON.parse(Deno.readTextFileSync(Deno.args[0]))));
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}
