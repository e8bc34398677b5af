import { readText } from "./bytes.ts";
import type { System } from "./system.ts";

const [O_RDWR, O_CLOEXEC] = [0o2, 0o2000000];

/** A runtime's stand-in for a closed stdout is /dev/null, open for reading too. A shell's `>` only writes. */
export function stateOfStdout(system: System): "open" | "closed" | "in doubt" {
  try {
    if (!system.stdoutStandIn || system.readLink("/proc/self/fd/1") !== "/dev/null") return "open";
  } catch {
    // Only Linux tells, and on Deno only under --allow-all.
    return "open";
  }
  const flags = parseInt(/^flags:\s*(\d+)/m.exec(readText(system, "/proc/self/fdinfo/1") ?? "")?.[1] ?? "0", 8);
  if (system.stdoutStandIn === "marked") return flags & O_CLOEXEC ? "closed" : "open";
  return flags & O_RDWR ? "in doubt" : "open";
}
