import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { denoSystem } from "../../src/host/deno/system.ts";
import { createHost, type Host } from "../../src/host/host.ts";
import { nodeSystem } from "../../src/host/node/system.ts";

export const encode = (text: string) => new TextEncoder().encode(text);
export const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

const onWindows = Deno.build.os === "windows";
const hosts = { deno: createHost(denoSystem()), node: createHost(await nodeSystem()) };

/** Runs a shell script, and gives its stdout and stderr as one text. */
export function shell(script: string, cwd?: string, env: Record<string, string> = {}): string {
  const command = new Deno.Command("bash", { args: ["-c", `exec 2>&1; ${script}`], cwd, env, stdin: "null" });
  return decode(command.outputSync().stdout);
}

export function works(script: string): boolean {
  return !onWindows && shell(`(${script}) >/dev/null 2>&1 && echo yes`) === "yes\n";
}

async function inFolder(body: (folder: string) => unknown): Promise<void> {
  const folder = Deno.realPathSync(Deno.makeTempDirSync());
  try {
    await body(folder);
  } finally {
    shell(`chmod -R u+rwx "$FOLDER"`, undefined, { FOLDER: folder });
    Deno.removeSync(folder, { recursive: true });
  }
}

/** A test in this process, on each implementation, in an empty folder. */
export function testHosts(name: string, body: (host: Host, folder: string) => unknown, possible = true): void {
  for (const [kind, host] of Object.entries(hosts)) {
    Deno.test(`${name} (${kind})`, { ignore: onWindows || !possible }, () => inFolder((folder) => body(host, folder)));
  }
}

/** Bundles a program for Node into a folder that any user can read, and gives any complaint. Node 20 cannot parse Deno's parts. */
export function bundle(entry: string, folder: string): string {
  Deno.writeTextFileSync(`${folder}/package.json`, '{"type": "module"}');
  const script = `"$DENO" bundle -q --code-splitting --outdir "$OUT" "$ENTRY" && chmod -R a+rX "$OUT"`;
  return shell(script, fileURLToPath(new URL("../../", import.meta.url)), {
    DENO: Deno.execPath(),
    ENTRY: entry,
    OUT: folder,
  });
}

let built: string | undefined;

/** Bundles the driver once. */
function build(): string {
  if (built) return built;
  const folder = built = Deno.makeTempDirSync();
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  assert.equal(bundle(driver, folder), "");
  if (runtimes.bun) shell("bun build --compile --bytecode driver.js --outfile driver", folder);
  return folder;
}

export type Runtime = "deno" | "node" | "bun";

const driver = fileURLToPath(new URL("./driver.ts", import.meta.url));
const runtimes = { deno: !onWindows, node: works("node -v"), bun: works("bun -v") };

interface ProcessOptions {
  only?: Runtime[];
  possible?: boolean;
}

/**
 * A test of real processes: on Deno, on Node and as an executable made by Bun, as far as those are installed.
 * In a script `$DRIVE` starts the driver, on Deno with only the given permissions.
 */
export function testProcesses(
  name: string,
  body: (sh: (script: string, permissions?: string) => string, runtime: Runtime, folder: string) => unknown,
  { only = ["deno", "node", "bun"], possible = true }: ProcessOptions = {},
): void {
  for (const runtime of only) {
    const command = (permissions: string) =>
      runtime === "deno"
        ? `${Deno.execPath()} run -q --no-config ${permissions} ${driver}`
        : runtime === "node"
        ? `node ${build()}/driver.js`
        : `${build()}/driver`;
    Deno.test(
      `${name} (${runtime} process)`,
      { ignore: !possible || !runtimes[runtime] },
      () =>
        inFolder((folder) =>
          body((script, permissions = "-RW") => shell(script, folder, { DRIVE: command(permissions) }), runtime, folder)
        ),
    );
  }
}
