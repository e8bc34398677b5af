import type * as Fs from "node:fs";
import type { OpenFile } from "./system.ts";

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
    close: () => fs.closeSync(descriptor),
  };
}
