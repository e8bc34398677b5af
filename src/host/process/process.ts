import type { InlayError } from "../../base.ts";
import { readText } from "../bytes.ts";
import { codeOf, failure } from "../failure.ts";
import { becomeProgram, reapOrphans } from "./linux.ts";
import { signalNumber, type Signals } from "./signals.ts";
import type { Child, RunOptions, Services, System } from "../system.ts";

export interface RunResult {
  /** As a shell gives it: the exit code, 128 plus the number of a signal, 127 if not found, 126 if it cannot start. */
  status: number;
  /** Why the program could not start. The caller reports it. */
  error?: InlayError;
  /** Empty unless captured. */
  stdout: Uint8Array;
  stderr: Uint8Array;
}

export interface Running {
  /** Does nothing once the program has ended. */
  kill(signal: string): void;
  /** As `kill`, for a signal that this process has got. One that has reached the program too is not sent again. */
  forward(signal: string): void;
  /** Has the program sent SIGTERM should this process die before it. Gives whether that could be arranged. */
  tether(): boolean;
  readonly result: Promise<RunResult>;
}

/**
 * What one process sends another. Left out are faults and limits, which concern the process that meets them, and the
 * stops of job control: they reach the whole group, and catching them would leave the shell waiting.
 */
const FORWARDED = "HUP INT QUIT ABRT USR1 USR2 ALRM TERM CONT URG VTALRM WINCH IO PWR INFO BREAK";

export function forwardedSignals(): string[] {
  return FORWARDED.split(" ").map((name) => `SIG${name}`);
}

function notStarted(command: string, cause: unknown): RunResult {
  const error = failure("run", command, cause, "command");
  if (error.kind === "permission") throw error;
  const missing = codeOf(cause) === "ENOENT";
  if (missing && command.includes(" ")) {
    error.hint = "there is no shell: give the program and each argument as a word of its own";
  }
  return { status: missing ? 127 : 126, error, stdout: new Uint8Array(), stderr: new Uint8Array() };
}

/** The ids of the programs that the runtime waits for. */
const children = new Set<number>();

function counted(child: Child): Child {
  const { pid } = child;
  if (pid === undefined) return child;
  children.add(pid);
  child.ended.catch(() => {}).then(() => children.delete(pid));
  return child;
}

function spawn(
  signals: Signals,
  services: Services,
  command: string,
  args: readonly string[],
  options: RunOptions,
): Child {
  const { system } = signals;
  if (signals.ignored.includes("SIGHUP") && survivesShell(system, command, options)) {
    // The runtimes start a program with its signals reset, which would undo `nohup`.
    return counted(services.spawn("/bin/sh", ["-c", `trap '' HUP; exec "$@"`, "sh", command, ...args], options));
  }
  try {
    return counted(services.spawn(command, args, options));
  } catch (error) {
    // By custom a script without a `#!` line is the shell's.
    const script = codeOf(error) === "ENOEXEC" && findProgram(system, command, options.env);
    if (!script) throw error;
    return counted(services.spawn("/bin/sh", [script, ...args], options));
  }
}

/** Whether a shell may be asked to start `command`: it would word a failure itself, and may drop oddly named variables. */
function survivesShell(system: System, command: string, { env }: RunOptions): boolean {
  try {
    system.needRun?.("/bin/sh");
  } catch {
    return false;
  }
  return [...(env ?? system.env())?.keys() ?? []].every((name) => /^(?!\d)\w+$|^BASH_FUNC_/.test(name)) &&
    ["/bin/sh", command].every((program) => findProgram(system, program, env));
}

function launch(
  signals: Signals,
  services: Services,
  command: string,
  args: readonly string[],
  options: RunOptions,
): Running {
  const { system } = signals;
  let child: Child;
  try {
    child = spawn(signals, services, command, args, options);
  } catch (error) {
    return { kill() {}, forward() {}, tether: () => true, result: Promise.resolve(notStarted(command, error)) };
  }
  return {
    kill: (signal) => kill(child, signal),
    forward(signal) {
      if (signal !== "SIGINT" || !sharesCtrlC(system)) kill(child, signal);
    },
    tether: () => tether(services, child),
    result: child.ended.then(
      ({ code, signal, stdout, stderr }) => ({
        status: code ?? 128 + signalNumber(system.os, signal!),
        stdout,
        stderr,
      }),
      (error) => notStarted(command, error),
    ),
  };
}

function kill(child: Child, signal: string): void {
  try {
    child.kill(signal);
  } catch {
    // It has ended, and `ended` tells how.
  }
}

/**
 * Whether a SIGINT is taken for a Ctrl-C, which the terminal sends to the program as well. No runtime tells who sent a
 * signal. Process 1 always passes it on, since it may be how the container is told to stop.
 */
function sharesCtrlC(system: System): boolean {
  if (system.pid === 1) return false;
  const fields = readText(system, "/proc/self/stat")?.replace(/^.*\) /s, "").split(" ");
  if (!fields) return (["stdin", "stdout", "stderr"] as const).some((stream) => system.isTerminal(stream));
  const [, , group, , , foregroundGroup] = fields;
  return group === foregroundGroup;
}

/** A shell waits on a pipe from this process. The pipe ends when the process does, however that comes about. */
function tether(services: Services, { pid, ended }: Child): boolean {
  if (pid === undefined || !services.spawnPiped) return false;
  try {
    const shell = counted(services.spawnPiped("/bin/sh", ["-c", `read line; kill ${pid}`]));
    shell.ended.catch(() => {});
    ended.catch(() => {}).then(() => kill(shell, "SIGKILL"));
    return shell.pid !== undefined;
  } catch {
    // There is no shell, or no permission to run it.
    return false;
  }
}

export async function start(
  signals: Signals,
  command: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<Running> {
  return launch(signals, await signals.system.services(), command, args, options);
}

export async function run(
  signals: Signals,
  command: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<RunResult> {
  const services = await signals.system.services();
  let running: Running | undefined;
  // Listening comes first, so that no signal can end this process and leave the program running.
  const stop = signals.listen(forwardedSignals(), (signal) => running?.forward(signal));
  try {
    running = launch(signals, services, command, args, options);
    return await running.result;
  } finally {
    stop();
  }
}

export async function replaceProcess(signals: Signals, command: string, args: readonly string[]): Promise<RunResult> {
  const { system } = signals;
  const { execve, inherited = [] } = await system.services();
  const libc = system.libc?.();
  try {
    if (libc) becomeProgram(libc, [command, ...args], inherited, signals.ignored);
    else if (execve) {
      const [path, env] = [findProgram(system, command), system.env()];
      if (path && env) execve(path, [command, ...args], Object.fromEntries(env));
    }
  } catch {
    // Running it meets the same failure and reports it.
  }
  return run(signals, command, args);
}

/** Takes on what falls to process 1, as far as the runtime allows: ending on a signal, and collecting orphans. */
export function serveAsFirstProcess(signals: Signals): void {
  signals.becomeFirstProcess();
  const libc = signals.system.libc?.();
  if (libc) reapOrphans(libc, children);
}

function findProgram(system: System, command: string, env?: RunOptions["env"]): string | undefined {
  const search = (env ? env.get("PATH") : system.variable("PATH")) ?? "/usr/local/bin:/usr/bin:/bin";
  const candidates = command.includes("/") ? [command] : search.split(":").map((dir) => `${dir || "."}/${command}`);
  return candidates.find((path) => {
    try {
      const info = system.stat(path);
      return info?.kind === "file" && (info.mode & 0o111) !== 0;
    } catch {
      return false;
    }
  });
}
