// Runs the real command in a scratch folder. INLAY_EXECUTABLE names a built executable to test instead of the source.
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const EXECUTABLE = Deno.env.get("INLAY_EXECUTABLE");
/** The slim executable is known by its name. */
export const SLIM = /slim[^/]*$/.test(EXECUTABLE ?? "");

/** `Deno.test` for a test that needs the network or TypeScript plug-ins. It is skipped on the slim executable. */
export const fullTest = SLIM ? Deno.test.ignore : Deno.test;

/** All that the command may need, with the network limited to loopback. */
const PERMISSIONS = ["-RWE", "--allow-run", "--allow-sys", "--allow-net=127.0.0.1,[::1]"];

export function commandLine(permissions = PERMISSIONS): string[] {
  return EXECUTABLE ? [EXECUTABLE] : [Deno.execPath(), "run", "-q", ...permissions, join(ROOT, "cli.ts")];
}

/** What Deno needs to find its cache under a scratch HOME. The executable gets nothing. */
function runtimeEnvironment(): Record<string, string> {
  if (EXECUTABLE) return {};
  const cache = Deno.env.get("XDG_CACHE_HOME") ??
    `${Deno.env.get("HOME")}/${Deno.build.os === "darwin" ? "Library/Caches" : ".cache"}`;
  return { DENO_DIR: Deno.env.get("DENO_DIR") ?? `${cache}/deno`, DENO_NO_UPDATE_CHECK: "1" };
}

export interface RunOptions {
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
  permissions?: string[];
}

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** A scratch folder, removed when its `using` ends. Commands run in `path`, with `inlay` on their PATH. */
export class Scratch {
  readonly root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "inlay-" }));
  readonly path = join(this.root, "work");
  readonly home = join(this.root, "home");

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const folder of [this.path, this.home, join(this.root, "bin")]) Deno.mkdirSync(folder);
    const words = commandLine().map((word) => `'${word}'`).join(" ");
    Deno.writeTextFileSync(join(this.root, "bin/inlay"), `#!/bin/sh\nexec ${words} "$@"\n`, { mode: 0o755 });
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  at(name: string): string {
    return join(this.path, name);
  }

  write(name: string, content: string | Uint8Array): void {
    Deno.mkdirSync(dirname(this.at(name)), { recursive: true });
    Deno.writeFileSync(this.at(name), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  read(name: string): string {
    return Deno.readTextFileSync(this.at(name));
  }

  mode(name: string): number {
    return Deno.statSync(this.at(name)).mode! & 0o7777;
  }

  /** Every file under `folder`, sorted. */
  list(folder = "."): string[] {
    return [...Deno.readDirSync(this.at(folder))].flatMap(({ name, isDirectory }) => {
      return isDirectory ? this.list(join(folder, name)).map((inner) => `${name}/${inner}`) : [name];
    }).sort();
  }

  /** Starts any program, with its three streams piped. */
  spawn([program, ...args]: string[], env: Record<string, string> = {}): Deno.ChildProcess {
    const usual = {
      PATH: `${this.root}/bin:${Deno.env.get("PATH")}`,
      HOME: this.home,
      AWS_EC2_METADATA_DISABLED: "true",
    };
    return new Deno.Command(program, {
      args,
      cwd: this.path,
      clearEnv: true,
      env: { ...usual, ...runtimeEnvironment(), ...env },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async run(words: string[], { env, stdin = "" }: RunOptions = {}): Promise<Outcome> {
    const child = this.spawn(words, env);
    const bytes = typeof stdin === "string" ? new TextEncoder().encode(stdin) : stdin;
    // A command may end without reading its input.
    const [{ code, stdout, stderr }] = await Promise.all([
      child.output(),
      ReadableStream.from([bytes as Uint8Array<ArrayBuffer>]).pipeTo(child.stdin).catch(() => {}),
    ]);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  }

  inlay(args: string[], options: RunOptions = {}): Promise<Outcome> {
    return this.run([...commandLine(options.permissions), ...args], options);
  }

  shell(script: string, options: RunOptions = {}): Promise<Outcome> {
    return this.run(["bash", "-c", script], options);
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.root, { recursive: true });
  }
}

/** The outcome of a success that prints `stdout` and nothing else. */
export function printed(stdout: string): Outcome {
  return { code: 0, stdout, stderr: "" };
}

/** The outcome of a failure. */
export function failed(code: number, stderr: string): Outcome {
  return { code, stdout: "", stderr };
}

/** Waits for something that another process brings about. */
export async function until(what: string, done: () => boolean): Promise<void> {
  for (const deadline = Date.now() + 30_000; !done();) {
    assert(Date.now() < deadline, `gave up waiting until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

export function hasProgram(name: string): boolean {
  return new Deno.Command("sh", { args: ["-c", `command -v ${name}`] }).outputSync().success;
}
