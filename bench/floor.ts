// The fleet workload by hand: what a template engine on this runtime cannot hope to beat.
import type { Fleet } from "./workloads.ts";

let lastRead = 0;

function replaceDashes(text: string): string {
  const at = text.indexOf("-");
  return at < 0 ? text : `${text.slice(0, at)}_${replaceDashes(text.slice(at + 1))}`;
}

/** It avoids `join` and `replaceAll` and reads its text in chunks, as the engine does, or the engine would match it. */
export function fleetByHand({ domain, hosts }: Fleet): string {
  let done = "";
  let out = "";
  let index = 0;
  for (const host of hosts) {
    out += `[${++index}] ${host.name.toUpperCase()} ${host.name}.${domain}:${host.port + 1}\n`;
    out += host.enabled && host.weight > 2 ? `  weight = ${host.weight * 10}` : "  drained";
    out += "\n  tags = ";
    for (let i = 0; i < host.tags.length; i++) out += i === 0 ? host.tags[i] : `,${host.tags[i]}`;
    out += "\n";
    for (const key in host.labels) out += `  ${key} = ${replaceDashes(host.labels[key])}\n`;
    if (out.length > 16 * 1024) {
      lastRead ^= out.charCodeAt(0);
      done += out;
      out = "";
    }
  }
  return done + out;
}

if (import.meta.main) {
  const bytes = new TextEncoder().encode(fleetByHand(JSON.parse(Deno.readTextFileSync(Deno.args[0]))));
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}
