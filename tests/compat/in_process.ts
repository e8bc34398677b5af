// Runs a command in this process, on real files. Every text has one character for each byte.
import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { main } from "../../src/cli/main.ts";
import { runAs } from "../../src/compat/tools.ts";
import { denoSystem } from "../../src/host/deno/system.ts";
import { createHost, type Host } from "../../src/host/host.ts";
import type { System } from "../../src/host/system.ts";

export interface Setting {
  env?: Record<string, string>;
  /** A list gives what each read returns. */
  stdin?: string | Iterable<string>;
  /** The working folder. */
  folder?: string;
  host?: Partial<Host>;
}

export const bytes = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "latin1"));
export const binary = (data: Uint8Array): string => Buffer.from(data).toString("latin1");
export const utf8 = (text: string): string => Buffer.from(text).toString("latin1");

export const runTool = (args: string[], setting?: Setting) => run((host) => runAs(args, host), setting);
export const runInlay = (args: string[], setting?: Setting) => run((host) => main({ ...host, args }), setting);

async function run(command: (host: Host) => Promise<number>, setting: Setting = {}) {
  const { env = {}, stdin = "", folder = "/nowhere", host } = setting;
  const written = { stdout: "", stderr: "" };
  const reads = (typeof stdin === "string" ? [stdin] : stdin)[Symbol.iterator]();
  let unread = "";
  const real = denoSystem();
  // Tests run side by side, so none may change the folder of the process.
  const at = (path: string) => path && !path.startsWith("/") ? `${resolve(folder)}/${path}` : path;
  const variables = new Map(Object.entries(env));
  const system: System = {
    ...real,
    env: () => new Map(variables),
    variable: (name) => variables.get(name) ?? (name === "AWS_EC2_METADATA_DISABLED" ? `${!hasEndpoints}` : undefined),
    noColor: false,
    isTerminal: () => false,
    stdinInfo: () => undefined,
    stream: (stream) => ({
      read(buffer) {
        for (let next; unread === "" && !(next = reads.next()).done;) unread = next.value;
        const piece = bytes(unread.slice(0, buffer.length));
        unread = unread.slice(piece.length);
        buffer.set(piece);
        return piece.length;
      },
      write: (data) => (written[stream as "stdout"] += binary(data), data.length),
    }),
    open: (path, ...rest) => real.open(at(path), ...rest),
    stat: (path) => real.stat(at(path)),
    lstat: (path) => real.lstat(at(path)),
    cwd: () => resolve(folder),
    realPath: (path) => real.realPath(at(path)),
    makeDir: (path) => real.makeDir(at(path)),
    touch: (path) => real.touch(at(path)),
    readLink: (path) => real.readLink(at(path)),
    readDir: (path) => real.readDir(at(path)),
    remove: (path) => real.remove(at(path)),
    rename: (from, to) => real.rename(at(from), at(to)),
    chmod: (path, mode) => real.chmod(at(path), mode),
    chown: (path, ...rest) => real.chown(at(path), ...rest),
  };
  // Nothing may reach AWS itself.
  const hasEndpoints = variables.has("AWS_EC2_METADATA_SERVICE_ENDPOINT") && variables.has("AWS_ENDPOINT_URL");
  const code = await command({ ...createHost(system), ...host });
  return { code, ...written };
}

/** What a run printed or, if it failed, its exit code and the first line of its report. */
export function outcome({ code, stdout, stderr }: { code: number; stdout: string; stderr: string }): string {
  return code === 0 ? stdout : `${code} ${stderr.split("\n")[0]}`;
}
