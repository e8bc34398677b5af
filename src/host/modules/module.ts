import { InlayError } from "../../base.ts";
import { codeOf, failure } from "../failure.ts";
import type { System } from "../system.ts";

/** The text that each file had when it was last imported. A runtime would go on giving that version. */
const imported = new Map<string, string | undefined>();
/** How often a file has been found changed. One count serves all modules, since they may share imports. */
let version = 0;

/** `texts` holds the module and each file that it imports, by real path. */
export async function importModule(
  system: System,
  path: string,
  real: string,
  texts: ReadonlyMap<string, string | undefined>,
): Promise<Record<string, unknown>> {
  if ([...texts].some(([file, text]) => imported.has(file) && imported.get(file) !== text)) version++;
  for (const [file, text] of texts) imported.set(file, text);
  const services = await system.services();
  try {
    return await waitFor(
      system,
      () => services.import(real, version > 0 ? `?version=${version}` : "", [...texts.keys()]),
    );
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

/** A runtime that has nothing left to wait for ends with status 0, as if all had gone well. */
export async function waitFor<T>(system: System, work: () => T): Promise<Awaited<T>> {
  const services = await system.services();
  let stop = (): void => {};
  const idle = new Promise<never>((_, reject) => {
    stop = services.onIdle(() => reject(new Error("its promise can never settle")));
  });
  try {
    return await Promise.race([work(), idle]);
  } finally {
    stop();
  }
}
