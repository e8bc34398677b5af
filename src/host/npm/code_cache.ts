// Keeps V8's compiled code between runs. V8 runs such code unchecked, so the cache must be the user's alone, whole, and
// made from this very source. Whatever goes wrong with it only costs time.
import { Buffer } from "node:buffer";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute } from "node:path";

/** The files of other versions are removed at this age. */
const KEEP_MS = 30 * 24 * 3600 * 1000;
const [OTHERS_WRITE, OTHERS_ANYTHING, STICKY] = [0o022, 0o077, 0o1000];

const { process } = globalThis;

export interface CodeCache {
  /** What an earlier run saved, if that is sound. */
  readonly code: Buffer | undefined;
  save(code: Buffer): void;
}

/** What `action` gives, or `undefined` if it fails. */
function tried<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Whether only `user` and root can replace what is theirs in a folder, or on the way to it. */
function isGuarded(folder: string, user: number): boolean {
  const { uid, mode } = lstatSync(folder);
  if ((uid !== user && uid !== 0) || (mode & OTHERS_WRITE && !(mode & STICKY))) return false;
  return folder === "/" || isGuarded(dirname(folder), user);
}

/** The real path of `user`'s own folder in `parent`. It is made if `parent` is there and guarded. */
function ownFolder(parent: string, name: string, user: number): string | undefined {
  const real = realpathSync.native(parent);
  if (!isGuarded(real, user)) return undefined;
  const path = `${real}/${name}`;
  if (!lstatSync(path, { throwIfNoEntry: false })) mkdirSync(path, { mode: 0o700 });
  return path;
}

function privateFolder(): string | undefined {
  // Windows has no owners and modes to check.
  const user = process.geteuid?.();
  const { XDG_CACHE_HOME = "", HOME = "" } = process.env;
  if (user === undefined) return undefined;
  const caches = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : isAbsolute(HOME) && ownFolder(HOME, ".cache", user);
  const folder = caches && ownFolder(caches, "inlay", user);
  if (!folder) return undefined;
  const info = lstatSync(folder);
  return info.isDirectory() && info.uid === user && !(info.mode & OTHERS_ANYTHING) ? folder : undefined;
}

/**
 * A file holds the source, and then the code twice. Comparing those finds a stale or damaged file in far less time
 * than Node takes to load a hash function.
 */
function codeIn(file: Buffer, source: Buffer): Buffer | undefined {
  const middle = (source.length + file.length) / 2;
  const code = file.subarray(source.length, middle);
  const isSound = code.length > 0 && source.equals(file.subarray(0, source.length)) &&
    code.equals(file.subarray(middle));
  return isSound ? code : undefined;
}

function removeOldFiles(folder: string): void {
  for (const name of readdirSync(folder).filter((name) => name.startsWith("code-"))) {
    if (Date.now() - lstatSync(`${folder}/${name}`).mtimeMs > KEEP_MS) rmSync(`${folder}/${name}`);
  }
}

/** The cache for `source`, unless there is no safe place for one. */
export function openCache(source: Buffer): CodeCache | undefined {
  const folder = tried(privateFolder);
  if (!folder) return undefined;
  const path = `${folder}/code-${process.version}-${process.arch}-${source.length}`;
  return {
    code: tried(() => codeIn(readFileSync(path), source)),
    save(code) {
      // Parallel runs each write a file of their own, and the last rename wins.
      const unfinished = `${path}.${process.pid}`;
      tried(() => {
        writeFileSync(unfinished, Buffer.concat([source, code, code]), { mode: 0o600 });
        renameSync(unfinished, path);
        removeOldFiles(folder);
      });
      tried(() => rmSync(unfinished, { force: true }));
    },
  };
}
