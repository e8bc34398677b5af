import type { InlayError } from "../base.ts";
import { codeOf, failure } from "./failure.ts";
import type { Child, RunOptions, Services, System } from "./system.ts";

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
  readonly result: Promise<RunResult>;
}

/** In the order of their numbers, from 1. macOS and the BSDs agree. */
const LINUX_SIGNALS = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP " +
  "TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const BSD_SIGNALS = "HUP INT QUIT ILL TRAP ABRT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG STOP TSTP CONT CHLD " +
  "TTIN TTOU IO XCPU XFSZ VTALRM PROF WINCH INFO USR1 USR2";
/**
 * What one process sends another. Left out are faults and limits, which concern the process that meets them, and the
 * stops of job control: they reach the whole group, and catching them would leave the shell waiting.
 */
const FORWARDED = "HUP INT QUIT ABRT USR1 USR2 ALRM TERM CONT URG VTALRM WINCH IO PWR INFO BREAK";

export function forwardedSignals(): string[] {
  return FORWARDED.split(" ").map((name) => `SIG${name}`);
}

export function signalNumber(os: string, signal: string): number {
  return (os === "darwin" || os.endsWith("bsd") ? BSD_SIGNALS : LINUX_SIGNALS).split(" ").indexOf(signal.slice(3)) + 1;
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

function launch(
  os: string,
  services: Services,
  command: string,
  args: readonly string[],
  options: RunOptions,
): Running {
  let child: Child;
  try {
    child = services.spawn(command, args, options);
  } catch (error) {
    return { kill() {}, result: Promise.resolve(notStarted(command, error)) };
  }
  return {
    kill(signal) {
      try {
        child.kill(signal);
      } catch {
        // It has ended, and `result` tells how.
      }
    },
    result: child.ended.then(
      ({ code, signal, stdout, stderr }) => ({ status: code ?? 128 + signalNumber(os, signal!), stdout, stderr }),
      (error) => notStarted(command, error),
    ),
  };
}

function listen(services: Services, signals: readonly string[], listener: (signal: string) => void): () => void {
  const stops: (() => void)[] = [];
  for (const signal of signals) {
    try {
      stops.push(services.listen(signal, () => listener(signal)));
    } catch {
      // This system has no such signal.
    }
  }
  return () => stops.splice(0).forEach((stop) => stop());
}

export async function start(
  system: System,
  command: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<Running> {
  return launch(system.os, await system.services(), command, args, options);
}

export async function run(
  system: System,
  command: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<RunResult> {
  const services = await system.services();
  let running: Running | undefined;
  // Listening comes first, so that no signal can end this process and leave the program running.
  const stop = listen(services, forwardedSignals(), (signal) => running?.kill(signal));
  try {
    running = launch(system.os, services, command, args, options);
    return await running.result;
  } finally {
    stop();
  }
}

export async function replaceProcess(
  system: System,
  command: string,
  args: readonly string[],
  options: Pick<RunOptions, "env"> = {},
): Promise<RunResult> {
  const { execve } = await system.services();
  const env = execve && (options.env ?? system.env());
  const path = env && findProgram(system, command, env.get("PATH") ?? "/usr/local/bin:/usr/bin:/bin");
  try {
    if (path) execve(path, [command, ...args], Object.fromEntries(env));
  } catch {
    // Running it meets the same failure and reports it.
  }
  return run(system, command, args, options);
}

function findProgram(system: System, command: string, search: string): string | undefined {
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

export async function onSignal(
  system: System,
  signals: readonly string[],
  listener: (signal: string) => void,
): Promise<() => void> {
  return listen(await system.services(), signals, listener);
}
