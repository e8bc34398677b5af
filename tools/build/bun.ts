// Finds the pinned Bun.
import { join } from "node:path";
import { npmFolder } from "./steps.ts";

const BUN_VERSION = "1.5.0";

export function bunExecutable(): string {
  const { os, arch } = Deno.build;
  const folder = npmFolder(`@oven/bun-${os}-${arch === "x86_64" ? "x64" : arch}@${BUN_VERSION}`);
  return join(folder, "bin", os === "windows" ? "bun.exe" : "bun");
}
