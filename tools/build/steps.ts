// What the two ways of building an executable have in common.
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

/** Runs a build step and gives its stdout. A failure ends the build with the step's own message. */
export function step(program: string, args: string[], cwd: string = ROOT): string {
  const { success, stdout } = new Deno.Command(program, { args, cwd, stderr: "inherit" }).outputSync();
  const text = new TextDecoder().decode(stdout);
  if (!success) stop(`${text}the build failed at: ${program} ${args.join(" ")}`);
  return text;
}

export function stop(message: string): never {
  console.error(message);
  Deno.exit(1);
}

/** A folder that is removed however the build ends. */
export function scratchFolder(): string {
  const folder = Deno.makeTempDirSync({ prefix: "inlay-build-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return folder;
}

export function announce(path: string): void {
  console.log(`${path}: ${(Deno.statSync(path).size / 1e6).toFixed(1)} MB`);
}
