// Finds the pinned Bun. Deno fetches it from npm into its own cache, so no install script has to run.
import { join } from "node:path";
import { step } from "./steps.ts";

const BUN_VERSION = "1.5.0";

export function bunExecutable(): string {
  const { os, arch } = Deno.build;
  const name = `@oven/bun-${os}-${arch === "x86_64" ? "x64" : arch}@${BUN_VERSION}`;
  const { npmPackages } = JSON.parse(step(Deno.execPath(), ["info", "-q", "--no-config", "--json", `npm:${name}`]));
  return join(npmPackages[name].localPath, "bin", os === "windows" ? "bun.exe" : "bun");
}
