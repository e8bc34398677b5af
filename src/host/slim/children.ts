import { codeOf } from "../failure.ts";
import type { Child, RunOptions } from "../system.ts";
import { onReadable } from "./events.ts";
import { bytesOf, cText, cTexts, native } from "./native.ts";
import { numberOf, openPipe, signals } from "./signals.ts";

/** What to do with the status of each running child, by its number. */
const running = new Map<number, (status: number) => void>();

/** Collects every child that has ended. As process 1, that includes orphans, which nobody else would collect. */
function reap(): void {
  const status = new Int32Array(1);
  try {
    for (let child; (child = native.reap(bytesOf(status))) > 0;) {
      const signal = status[0] & 0x7f;
      running.get(child)?.(signal ? 128 + signal : status[0] >> 8 & 0xff);
      running.delete(child);
    }
  } catch (error) {
    if (codeOf(error) !== "ECHILD") throw error;
  }
}

/** Reads a pipe to its end, and closes it. */
function collect(descriptor: number): Promise<Uint8Array> {
  let buffer = new Uint8Array(4096);
  let length = 0;
  return new Promise((resolve) => {
    const stop = onReadable(descriptor, () => {
      if (length === buffer.length) buffer = new Uint8Array(buffer.buffer.transfer(2 * length));
      const count = native.read(descriptor, buffer.subarray(length));
      length += count;
      if (count > 0) return;
      stop();
      native.close(descriptor);
      resolve(buffer.subarray(0, length));
    });
  });
}

function variablesOf(env: Iterable<readonly [string, string]>): Uint8Array {
  return cTexts(Array.from(env, ([name, value]) => `${name}=${value}`));
}

function start(command: string, args: readonly string[], { cwd, env }: RunOptions, streams?: number[]): Child {
  // Listening comes first, or a quick child could end unnoticed.
  const stop = signals.listen("SIGCHLD", () => reap());
  try {
    const pid = native.spawn(
      cText(command),
      cTexts([command, ...args]),
      env ? variablesOf(env) : native.environ,
      cwd === undefined ? undefined : cText(cwd),
      streams && bytesOf(new Int32Array(streams)),
    );
    const none = new Uint8Array();
    return {
      pid,
      kill: (signal) => running.has(pid) && native.kill(pid, numberOf(signal)),
      ended: new Promise<number>((resolve) => running.set(pid, resolve)).finally(stop)
        .then((code) => ({ code, signal: null, stdout: none, stderr: none })),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export function spawn(command: string, args: readonly string[], options: RunOptions): Child {
  if (!options.capture) return start(command, args, options);
  // Its stdin is an empty pipe, as there may be no /dev/null.
  const [input, out, err] = [openPipe(), openPipe(), openPipe()];
  const outputs = [collect(out.reader), collect(err.reader)];
  try {
    const child = start(command, args, options, [input.reader, out.writer, err.writer]);
    const ended = Promise.all([child.ended, ...outputs]);
    return { ...child, ended: ended.then(([ending, stdout, stderr]) => ({ ...ending, stdout, stderr })) };
  } finally {
    for (const end of [input.reader, input.writer, out.writer, err.writer]) native.close(end);
  }
}

export function spawnPiped(command: string, args: readonly string[]): Child {
  const { reader, writer } = openPipe();
  try {
    // The end that cannot be written to stands in for its other streams too.
    const child = start(command, args, {}, [reader, reader, reader]);
    return { ...child, ended: child.ended.finally(() => native.close(writer)) };
  } catch (error) {
    native.close(writer);
    throw error;
  } finally {
    native.close(reader);
  }
}

export function execve(path: string, words: string[], env: Record<string, string>): void {
  const variables = variablesOf(Object.entries(env));
  try {
    native.execve(cText(path), cTexts(words), variables);
  } catch (error) {
    if (codeOf(error) !== "ENOEXEC") throw error;
    // By custom a script without a `#!` line is the shell's.
    native.execve(cText("/bin/sh"), cTexts(["/bin/sh", path, ...words.slice(1)]), variables);
  }
}
