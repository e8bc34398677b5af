import { codeOf } from "../failure.ts";
import type { Access, FileInfo, FolderEntry, OpenFile } from "../system.ts";
import { bytesOf, cText, FLAGS, native, textAt } from "./native.ts";

/** By the file type, which is the top four bits of a mode. */
const KINDS: Record<number, FileInfo["kind"] | undefined> = { 4: "folder", 8: "file", 10: "link" };
/** Where the fields of Linux's `dirent64` begin. */
const ENTRY = { size: 16, type: 18, name: 19 };

function infoFrom(call: (fields: Uint8Array) => void): FileInfo {
  const fields = new Float64Array(8);
  call(bytesOf(fields));
  const [mode, uid, gid, size, mtime, ctime, device, inode] = fields;
  return { kind: KINDS[mode >> 12] ?? "other", mode: mode & 0o7777, uid, gid, size, mtime, ctime, device, inode };
}

export function stat(path: string): FileInfo {
  return infoFrom((fields) => native.stat(cText(path), fields));
}

export function lstat(path: string): FileInfo {
  return infoFrom((fields) => native.lstat(cText(path), fields));
}

export function fstat(descriptor: number): FileInfo {
  return infoFrom((fields) => native.fstat(descriptor, fields));
}

function tryLock(descriptor: number, exclusive: boolean): boolean {
  try {
    native.flock(descriptor, exclusive);
    return true;
  } catch (error) {
    if (codeOf(error) === "EAGAIN") return false;
    throw error;
  }
}

export function fileOf(descriptor: number): OpenFile {
  return {
    read: (buffer) => native.read(descriptor, buffer),
    write: (bytes, at) => at === undefined ? native.write(descriptor, bytes) : native.pwrite(descriptor, bytes, at),
    size: () => fstat(descriptor).size,
    truncate: (size) => native.ftruncate(descriptor, size),
    sync: () => native.fsync(descriptor),
    tryLock: (exclusive) => tryLock(descriptor, exclusive),
    close: () => native.close(descriptor),
  };
}

export function open(path: string, access: Access, mode = 0o666): OpenFile {
  return fileOf(native.open(cText(path), FLAGS[access], mode));
}

export function readDir(path: string): FolderEntry[] {
  // Opening a named pipe would otherwise wait for a writer.
  const descriptor = native.open(cText(path), FLAGS.read | FLAGS.nonBlocking);
  const buffer = new Uint8Array(32 * 1024);
  const view = new DataView(buffer.buffer);
  const entries: FolderEntry[] = [];
  try {
    for (let length; (length = native.getdents(descriptor, buffer)) > 0;) {
      for (let at = 0; at < length; at += view.getUint16(at + ENTRY.size, true)) {
        const name = textAt(buffer, at + ENTRY.name);
        // Some file systems do not tell the type here.
        if (name !== "." && name !== "..") {
          entries.push({ name, kind: KINDS[buffer[at + ENTRY.type]] ?? lstat(`${path}/${name}`).kind });
        }
      }
    }
    return entries;
  } finally {
    native.close(descriptor);
  }
}
