import { codeOf } from "../failure.ts";
import type { Child, RunOptions } from "../system.ts";
import { onReadable } from "./events.ts";
import { bytesOf, cText, cTexts, native } from "./native.ts";
import { listen, numberOf, openPipe } from "./signals.ts";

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

export function variablesOf(env: Iterable<readonly [string, string]>): Uint8Array {
  return cTexts(Array.from(env, ([name, value]) => `${name}=${value}`));
}

export function spawn(command: string, args: readonly string[], { cwd, env, capture }: RunOptions): Child {
  const pipes = capture ? [openPipe(), openPipe()] : [];
  const outputs = pipes.map(([output]) => collect(output));
  const [out = -1, err = -1] = pipes.map(([, input]) => input);
  // Listening comes first, or a quick child could end unnoticed.
  const stop = listen("SIGCHLD", () => reap());
  let child: number;
  try {
    const [variables, folder] = [env ? variablesOf(env) : native.environ, cwd === undefined ? cwd : cText(cwd)];
    child = native.spawn(cText(command), cTexts([command, ...args]), variables, folder, out, err);
  } catch (error) {
    stop();
    throw error;
  } finally {
    for (const [, input] of pipes) native.close(input);
  }
  const status = new Promise<number>((resolve) => running.set(child, resolve)).finally(stop);
  const none = new Uint8Array();
  return {
    kill: (signal) => running.has(child) && native.kill(child, numberOf(signal)),
    ended: Promise.all([status, ...outputs]).then(([code, stdout = none, stderr = none]) => {
      return { code, signal: null, stdout, stderr };
    }),
  };
}
