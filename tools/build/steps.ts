// What the ways of building inlay have in common.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

export function stop(message: string): never {
  console.error(message);
  Deno.exit(1);
}

/** Reads the task's arguments, each of which is `--NAME VALUE`. */
export function flags<Name extends string>(...names: Name[]): Partial<Record<Name, string>> {
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" as const }]));
  try {
    return parseArgs({ args: Deno.args, options }).values as Partial<Record<Name, string>>;
  } catch {
    return stop(`this task takes: ${names.map((name) => `[--${name} ${name.toUpperCase()}]`).join(" ")}`);
  }
}

/** Runs a build step and gives its stdout. A failure ends the build with the step's own message. */
export function step(program: string, args: string[], cwd: string = ROOT): string {
  const { success, stdout } = new Deno.Command(program, { args, cwd, stderr: "inherit" }).outputSync();
  const text = new TextDecoder().decode(stdout);
  if (!success) stop(`${text}the build failed at: ${program} ${args.join(" ")}`);
  return text;
}

/** The folder of an npm package, `NAME@VERSION`. Deno fetches it into its own cache, so no install script has to run. */
export function npmFolder(name: string): string {
  const { npmPackages } = JSON.parse(step(Deno.execPath(), ["info", "-q", "--no-config", "--json", `npm:${name}`]));
  return npmPackages[name].localPath;
}

/** Makes a folder that is removed however the build ends. */
export function workFolder(): string {
  const folder = Deno.makeTempDirSync({ prefix: "inlay-build-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return folder;
}

/**
 * Bundles the command into `cli.js` in a new work folder; `args` name other entries and settings. npm packages come as
 * the lock file has them, less their unused parts, and what `import()` loads is a chunk that is read only on demand.
 */
export function bundle(args: string[] = ["cli.ts"], { minify = true } = {}): string {
  const folder = workFolder();
  step(Deno.execPath(), [
    "bundle",
    "-q",
    "--code-splitting",
    ...minify ? ["--minify"] : [],
    "--outdir",
    folder,
    ...args,
  ]);
  return folder;
}

export function executableName(name: string, target: string = Deno.build.target): string {
  return target.includes("windows") && !name.endsWith(".exe") ? `${name}.exe` : name;
}

/** Copies a finished file to `output`. A program that is running cannot be written to, but it can be renamed over. */
export function deliver(folder: string, name: string, output: string): void {
  const beside = `${output}.${Deno.pid}`;
  Deno.mkdirSync(dirname(output), { recursive: true });
  Deno.copyFileSync(join(folder, name), beside);
  Deno.renameSync(beside, output);
  console.log(`${output}: ${(Deno.statSync(output).size / 1e6).toFixed(1)} MB`);
}

/** The text of `entry` and all that it imports, as one CommonJS script. */
export function script(entry: string): string {
  return step(Deno.execPath(), ["bundle", "-q", "--minify", "--format=cjs", entry]);
}

/**
 * The command as one script, which asks `require` for each of the runtime's modules when it first needs it. A bundle
 * that is a module would import them all at every start.
 */
export function commandScript(): string {
  return script("cli.ts").replace(/\bimport\(("node:\w+")\)/g, "Promise.resolve(require($1))");
}
