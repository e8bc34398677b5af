// Finds the pinned Bun.
import { join } from "node:path";
import { npmFolder } from "./steps.ts";

export const BUN_VERSION = "1.5.0";

/** Bun's name for this system, such as "linux-x64". */
export const BUN_SYSTEM: string = `${Deno.build.os}-${Deno.build.arch === "x86_64" ? "x64" : Deno.build.arch}`;

export function bunExecutable(system: string = BUN_SYSTEM): string {
  const folder = npmFolder(`@oven/bun-${system}@${BUN_VERSION}`);
  return join(folder, "bin", Deno.build.os === "windows" ? "bun.exe" : "bun");
}
