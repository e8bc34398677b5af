import { InlayError } from "../errors.ts";
import { codeOf, failure } from "./failure.ts";
import type { Host } from "./host.ts";
import type { System } from "./system.ts";

export async function importModule(system: System, host: Host, path: string): Promise<Record<string, unknown>> {
  // This words a missing file or permission as for any other input.
  host.readFile(path);
  const services = await system.services();
  try {
    return await services.import(host.realPath(path));
  } catch (thrown) {
    // Bun gathers syntax errors under a message that only counts them.
    const first = thrown instanceof AggregateError ? thrown.errors[0] : thrown;
    const cause: Error = typeof first?.message === "string" ? first : new Error(String(first));
    const code = codeOf(cause);
    if (code === "NotCapable") throw failure("load", path, cause);
    const reason = code === "ERR_UNKNOWN_FILE_EXTENSION"
      ? "this version of Node.js loads only JavaScript"
      : cause.message.replace(/\x1b\[[\d;]*m/g, "").split("\n", 1)[0];
    throw new InlayError("io", `cannot load ${JSON.stringify(path)}: ${reason}`, { cause });
  }
}
