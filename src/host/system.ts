// The thin primitives that each runtime supplies. They throw the runtime's own errors; the shared code words them.

export type Stream = "stdin" | "stdout" | "stderr";

export interface Owner {
  uid: number;
  gid: number;
}

export interface FileInfo extends Owner {
  kind: "file" | "folder" | "link" | "other";
  /** The permission bits, with set-id and sticky. */
  mode: number;
  size: number;
  /** Milliseconds since 1970. */
  mtime: number;
  /** When anything about the file last changed, in the same measure, or on Deno to the second. No program can set it back. */
  ctime?: number;
  device: number;
  inode: number;
}

export interface FolderEntry {
  name: string;
  /** Links are not followed. */
  kind: FileInfo["kind"];
}

export interface Channel {
  /** The number of bytes read: 0 at the end. */
  read(buffer: Uint8Array): number;
  /** The number of bytes written, which may be fewer than all. */
  write(bytes: Uint8Array, position?: number): number;
}

export interface OpenFile extends Channel {
  size(): number;
  truncate(size: number): void;
  sync(): void;
  /** Takes a lock that lasts until the file is closed or the process dies. Gives false if another is in the way. */
  tryLock?(exclusive: boolean): boolean;
  close(): void;
}

/** `create` fails if the file is there, and `write` if it is not. Neither truncates. */
export type Access = "read" | "write" | "create";

export interface Signalling {
  /** Throws if the system has no such signal. Returns the way to stop listening. */
  listen(signal: string, listener: () => void): () => void;
  /** Waits until the listeners have heard of the signals that came before. */
  delivered(): Promise<void>;
  /** Sends this process a signal. */
  raise(signal: string): void;
  /** The signals that the process was started to ignore, from a runtime on which /proc may not tell. */
  ignored?(): string[];
  /** Makes a signal that has no listener end process 1, even while it is busy. Without this, the signal has to wait. */
  armFirstProcess?(signal: string): void;
}

/** The C library of a 64-bit Linux. */
export interface Libc {
  /** Calls a function of up to six integers or addresses. Of an `int` that it returns, only the low 32 bits count. */
  call(name: string, ...args: (number | bigint)[]): bigint;
  addressOf(bytes: Uint8Array): bigint;
}

export interface System {
  readonly args: string[];
  /** "linux", "darwin", "windows" and so on. */
  readonly os: string;
  /** Whether `NO_COLOR` is set. */
  readonly noColor: boolean;
  /** The path that the program was started under. */
  program(): string;
  exit(code: number): never;
  cwd(): string;
  changeFolder(path: string): void;
  env(): Map<string, string> | undefined;
  /** The names in the order in which the process got them, from a runtime whose `env` loses it. */
  envOrder?(): string[];
  variable(name: string): string | undefined;
  /** Arguments and variables that are not UTF-8 come with their own bytes. */
  readonly keepsBytes?: boolean;
  isTerminal(stream: Stream): boolean;
  stream(stream: Stream): Channel;
  /** What stdin is connected to, where the runtime tells. */
  stdinInfo(): FileInfo | undefined;
  open(path: string, access: Access, mode?: number): OpenFile;
  stat(path: string): FileInfo | undefined;
  lstat(path: string): FileInfo | undefined;
  realPath(path: string): string;
  readLink(path: string): string;
  readDir(path: string): FolderEntry[];
  makeDir(path: string): void;
  remove(path: string): void;
  rename(from: string, to: string): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number | undefined, gid: number): void;
  touch(path: string): void;
  /** Throws if starting `command` would be refused, on a runtime with permissions. */
  needRun?(command: string): void;
  readonly pid?: number;
  /** Without this, every signal has its usual effect at once. */
  readonly signals?: Signalling;
  /** Undoes what the runtime does to a process unasked. Only the command calls it, and does so first. */
  prepare?(): void;
  /** The C library, where the runtime can call it and has the permission to. */
  libc?(): Libc | undefined;
  /**
   * The runtime opens /dev/null in place of a closed stdout. If that is "marked" to be closed when a program is run, it
   * can be told from one that the caller opened.
   */
  readonly stdoutStandIn?: "marked" | "unmarked";
  /** Loads the primitives that few runs need. */
  services(): Promise<Services>;
}

export interface RunOptions {
  cwd?: string;
  /** The whole environment. By default it is inherited. */
  env?: ReadonlyMap<string, string>;
  /** Collect stdout and stderr, and give the program no stdin. By default it shares all three. */
  capture?: boolean;
}

export interface Ending {
  code: number | null;
  signal: string | null;
  stdout: Uint8Array;
  stderr: Uint8Array;
}

export interface Child {
  readonly pid?: number;
  kill(signal: string): void;
  /** Rejects if the program could not start. */
  readonly ended: Promise<Ending>;
}

export interface Terminal extends Channel {
  /** Keys arrive one at a time, without echo, and Ctrl-C is a key. */
  setRaw(raw: boolean): void;
  /** How wide the screen is, if that is known. */
  columns?(): number | undefined;
  close(): void;
}

/** Certificates and keys are PEM text. */
export interface Tls {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  /** The name that the server's certificate must have, in place of the URL's host. */
  readonly serverName?: string;
  readonly verify?: boolean;
}

export interface Proxy {
  /** Its scheme is http, https, socks5 or socks5h. */
  readonly url: URL;
  readonly user?: readonly [name: string, password: string];
  /** The environment variable that names it. */
  readonly variable: string;
}

export interface HttpRequest {
  readonly url: URL;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly tls?: Tls;
  /** A Unix socket to connect to, in place of the URL's host. */
  readonly socket?: string;
  readonly proxy?: Proxy;
  /** `HTTP_PROXY` and its kin never apply to this server. */
  readonly direct?: boolean;
  /** The system's CAs, to trust in place of the runtime's own. */
  readonly systemCas?: string;
  readonly signal: AbortSignal;
}

export interface HttpReply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  close(): void;
}

/**
 * Runs synchronous `work`, and stops it with an error of kind "limit" once the time is up. Stopped work runs none of
 * its `catch` or `finally` blocks.
 */
export type TimeLimiter = <T>(milliseconds: number, work: () => T) => T;

export interface Services {
  spawn(command: string, args: readonly string[], options: RunOptions): Child;
  /** Replaces this process, where the runtime can. */
  execve?(path: string, argv: string[], env: Record<string, string>): void;
  /** The descriptors above 2 that the process was started with, if the runtime would close them for a program. */
  readonly inherited?: readonly number[];
  /** Starts a program whose stdin is a pipe that ends when this process does. It has no other streams. */
  spawnPiped?(command: string, args: readonly string[]): Child;
  /** Reports the names that change directly in a folder, "" for the folder itself. Returns the way to stop. */
  watch(folder: string, listener: (name: string) => void): () => void;
  openTerminal(): Terminal;
  /** Imports the module at an absolute path. Each `query` gives a copy of its own, and of the `files` that it imports. */
  import(path: string, query: string, files: readonly string[]): Promise<Record<string, unknown>>;
  /** Reports when the process is about to end for want of anything to wait for. Returns the way to stop. */
  onIdle(listener: () => void): () => void;
  /** Loads the way to stop work that takes too long, where the runtime has one. */
  timeLimiter?(): Promise<TimeLimiter>;
  /** Sends one request, and follows no redirect. The body comes as it was sent, packed or not. */
  http(request: HttpRequest): Promise<HttpReply>;
}
