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
  close(): void;
}

/** `create` fails if the file is there, and `write` if it is not. Neither truncates. */
export type Access = "read" | "write" | "create";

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
  kill(signal: string): void;
  /** Rejects if the program could not start. */
  readonly ended: Promise<Ending>;
}

export interface Terminal extends Channel {
  /** Keys arrive one at a time, without echo, and Ctrl-C is a key. */
  setRaw(raw: boolean): void;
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

export interface HttpRequest {
  readonly url: URL;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly tls?: Tls;
  /** A Unix socket to connect to, in place of the URL's host. */
  readonly socket?: string;
  /** Ignore `HTTP_PROXY` and its kin. */
  readonly direct?: boolean;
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
  /** Returns the way to stop listening. */
  listen(signal: string, listener: () => void): () => void;
  /** Reports the names that change directly in a folder, "" for the folder itself. Returns the way to stop. */
  watch(folder: string, listener: (name: string) => void): () => void;
  openTerminal(): Terminal;
  /** Imports the module at an absolute path. Each `query` gives a copy of its own. */
  import(path: string, query: string): Promise<Record<string, unknown>>;
  /** Reports when the process is about to end for want of anything to wait for. Returns the way to stop. */
  onIdle(listener: () => void): () => void;
  /** Loads the way to stop work that takes too long, where the runtime has one. */
  timeLimiter?(): Promise<TimeLimiter>;
  /** Sends one request, and follows no redirect. `proxies` holds `HTTP_PROXY` and its kin. */
  http(request: HttpRequest, proxies: Readonly<Record<string, string>>): Promise<HttpReply>;
}
