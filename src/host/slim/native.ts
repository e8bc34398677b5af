// What the C in native/ gives JavaScript, and the conversion of the texts that pass between them.
import { decodeRaw, encodeText } from "../../text/encoding.ts";
import { systemError } from "../failure.ts";

/** Texts end to end, each followed by a zero byte. */
type CText = Uint8Array;

/**
 * Most are the system call of their name, and throw an Error with a `code`. A call that fills `into` gives the length.
 * A buffer that is too small, or a text without its zero byte, is a RangeError.
 */
interface Native {
  readonly argv: CText;
  readonly environ: CText;

  /** Undefined if `strict` and the bytes are not UTF-8. */
  decodeUtf8(bytes: Uint8Array, strict: boolean): string | undefined;
  /** `text` must be well formed. */
  encodeUtf8(text: string): Uint8Array<ArrayBuffer>;
  /** Evaluates an embedded module, which must not have been loaded before, and gives its exports. */
  loadNow(name: string): Record<string, unknown>;
  /** Runs `work`, and tells whether it ended in time. If not, it was stopped without running its `finally` blocks. */
  runWithin(milliseconds: number, work: () => void): boolean;

  /** From now on, the signal writes its number to `pipe` as one byte. */
  catchSignal(signal: number, pipe: number): void;
  chdir(path: CText): void;
  chmod(path: CText, mode: number): void;
  chown(path: CText, uid: number, gid: number): void;
  close(descriptor: number): void;
  /** The width of a terminal, or 0. */
  columns(terminal: number): number;
  execve(path: CText, words: CText, variables: CText): void;
  exit(code: number): never;
  /** Never waits. */
  flock(descriptor: number, exclusive: boolean): void;
  fstat(descriptor: number, fields: Uint8Array): void;
  fsync(descriptor: number): void;
  ftruncate(descriptor: number, size: number): void;
  getcwd(into: Uint8Array): number;
  getdents(descriptor: number, into: Uint8Array): number;
  getpid(): number;
  getrandom(into: Uint8Array): number;
  inotifyInit(): number;
  inotifyWatch(descriptor: number, path: CText): number;
  inotifyUnwatch(descriptor: number, watch: number): void;
  isatty(descriptor: number): number;
  isIgnored(signal: number): number;
  kill(process: number, signal: number): void;
  lstat(path: CText, fields: Uint8Array): void;
  mkdir(path: CText): void;
  open(path: CText, flags: number, mode?: number): number;
  /** Fills `ends` with two 32-bit descriptors. */
  pipe(ends: Uint8Array, flags: number): void;
  poll(requests: Uint8Array, milliseconds: number): number;
  pwrite(descriptor: number, bytes: Uint8Array, position: number): number;
  read(descriptor: number, into: Uint8Array): number;
  readlink(path: CText, into: Uint8Array): number;
  /** `into` must hold `PATH_MAX` bytes. */
  realpath(path: CText, into: Uint8Array): number;
  /** Gives a child that has ended and fills in its 32-bit status, or gives 0. */
  reap(status: Uint8Array): number;
  releaseSignal(signal: number): void;
  remove(path: CText): void;
  rename(from: CText, to: CText): void;
  setRaw(terminal: number, raw: boolean): void;
  /** Gives the child's number. `streams` holds three 32-bit descriptors; without it, the child shares ours. */
  spawn(program: CText, words: CText, variables: CText, folder?: CText, streams?: Uint8Array): number;
  /** Fills `fields` with eight doubles: mode, uid, gid, size, mtime, ctime, device and inode. */
  stat(path: CText, fields: Uint8Array): void;
  touch(path: CText): void;
  write(descriptor: number, bytes: Uint8Array): number;
}

export const native: Native = Reflect.get(globalThis, "native");
Reflect.deleteProperty(globalThis, "native");

const PATH_MAX = 4096;

/** The flags of `open` and `pipe` that are the same on x86-64 and ARM64. */
export const FLAGS = { read: 0, write: 0o1, create: 0o301, readAndWrite: 0o2, nonBlocking: 0o4000 } as const;

/** A name that is not UTF-8 gets back the bytes that it came as. */
export function cText(text: string): CText {
  if (text.includes("\0")) throw systemError("EINVAL");
  return encodeText(`${text}\0`);
}

export function cTexts(texts: readonly string[]): CText {
  if (texts.some((text) => text.includes("\0"))) throw systemError("EINVAL");
  return encodeText(texts.map((text) => `${text}\0`).join(""));
}

export function textsOf(bytes: CText): string[] {
  return decodeRaw(bytes).split("\0").slice(0, -1);
}

/** The text that starts at `start` and ends before the next zero byte. */
export function textAt(bytes: Uint8Array, start: number): string {
  return decodeRaw(bytes.subarray(start, bytes.indexOf(0, start)));
}

/** The text that `call` writes into a buffer which can hold any path. */
export function textFrom(call: (into: Uint8Array) => number): string {
  const buffer = new Uint8Array(PATH_MAX);
  return decodeRaw(buffer.subarray(0, call(buffer)));
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

let variables: Map<string, string> | undefined;

export function environment(): ReadonlyMap<string, string> {
  if (variables) return variables;
  variables = new Map();
  for (const entry of textsOf(native.environ)) {
    const equals = entry.indexOf("=");
    if (equals > 0) variables.set(entry.slice(0, equals), entry.slice(equals + 1));
  }
  return variables;
}
