import type * as Fs from "node:fs";
import { libc } from "./process.ts";
import type { OpenFile } from "../system.ts";

const [LOCK_SH, LOCK_EX, LOCK_NB] = [1, 2, 4];

export function channelOf(fs: typeof Fs, descriptor: number): OpenFile {
  return {
    read(buffer) {
      try {
        return fs.readSync(descriptor, buffer, 0, buffer.length, null);
      } catch (error) {
        // Windows reports the end of a pipe as an error.
        if ((error as { code?: string }).code === "EOF") return 0;
        throw error;
      }
    },
    write: (bytes, position) => fs.writeSync(descriptor, bytes, 0, bytes.length, position),
    size: () => fs.fstatSync(descriptor).size,
    truncate: (size) => fs.ftruncateSync(descriptor, size),
    sync: () => fs.fsyncSync(descriptor),
    tryLock(exclusive) {
      const result = libc()?.call("flock", descriptor, (exclusive ? LOCK_EX : LOCK_SH) | LOCK_NB);
      return result !== undefined && BigInt.asIntN(32, result) === 0n;
    },
    close: () => fs.closeSync(descriptor),
  };
}
