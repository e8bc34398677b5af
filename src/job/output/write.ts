import { InlayError } from "../../base.ts";
import { isDescriptor, sameBytes, streamNamed, writeAll } from "../../host/bytes.ts";
import { codeOf, failure, systemError } from "../../host/failure.ts";
import { ClosedPipe, type FileInfo, type Host } from "../../host/host.ts";
import { Temporaries } from "./temporaries.ts";

export interface Output {
  path: string;
  bytes: Uint8Array;
  /** The exact mode, as from `--mode`. */
  mode?: number;
  /** The template's execute bits, which a new file takes as far as the umask allows. */
  executable?: number;
  /** The exact mode of a new file. An existing file keeps its own mode. */
  newMode?: number;
  /** The mode that the umask narrows for a new file, in place of 666. */
  baseMode?: number;
  /** The owner to give the file. */
  owner?: Owner;
  /** The file was copied, and not rendered. */
  isCopy?: boolean;
}

/** A file's owner and group. An id that is left out stays as it is. */
export interface Owner {
  readonly uid?: number;
  readonly gid?: number;
  /** Failing to set the owner is an error. Otherwise such a failure is ignored. */
  readonly isRequired?: boolean;
}

/** Outputs that have been written to temporary files, and not yet renamed into place. */
export interface StagedOutputs {
  /** Each output that will change, with the temporary file that holds it, if its folder allows one. */
  readonly files: readonly { readonly output: Output; readonly temporary: string | undefined }[];
  /** Moves all the outputs into place, and returns the paths that were written. */
  commit(): string[];
  /** Removes the files and folders that staging made. A second call does nothing. */
  abandon(): void;
}

/** Reports that `done` files have been through a stage. */
export type Progress = (done: number, total: number, stage: string) => void;

export interface WriteOptions {
  /** Leave the bytes and the time of an equal file alone. Its mode is still set. */
  ifChanged?: boolean;
  makeParents?: boolean;
  /**
   * Another program will read the temporary files. Their names then end as the outputs' do, since compilers go by the
   * ending, and an unchanged output gets a temporary file even in a large batch.
   */
  forValidator?: boolean;
  progress?: Progress;
}

/** The ways to commit an output, in the order in which they are done: those that may still fail go first. */
const ACTIONS = ["in place", "doubtful rename", "keep", "touch", "rename"] as const;

/** One output on its way to the disk. */
interface Staged {
  readonly output: Output;
  /** The output's path, with links followed. */
  readonly target: string;
  /** The status of the existing file, if any. */
  readonly old: FileInfo | undefined;
  readonly temporaries: Temporaries;
  action: typeof ACTIONS[number];
  /** The file that has been made for the output so far, which a failure must remove. */
  made?: string;
}

/**
 * Up to this many outputs are flushed to the disk before they are renamed, so that even a power cut leaves each
 * old or new. A flush takes 0.5 to 10 ms, so a larger batch is safe from a kill or a full disk, and leaves power
 * cuts to the file system.
 */
const MOST_FLUSHED = 16;
/** The most symbolic links that are followed, as in Linux. */
const MOST_LINKS = 40;
/** The errors after which writing in place may still work. A full disk is deliberately not among them. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "NotCapable"];
const SET_ID_BITS = 0o6000;
const STICKY_BIT = 0o1000;

/** As `writeOutputs`, and no signal that can be caught stops it halfway. */
export function saveOutputs(host: Host, outputs: readonly Output[], options: WriteOptions = {}): Promise<string[]> {
  return whileWriting(host, outputs, () => writeOutputs(host, outputs, options));
}

/** Holds back signals while `work` writes `outputs`, unless one is a pipe or a device, which may block for ever. */
export async function whileWriting<T>(host: Host, outputs: readonly Output[], work: () => T): Promise<Awaited<T>> {
  let mayWait = false;
  // Only an output that is named by hand is a pipe, so a large batch is not searched.
  succeeds(() =>
    mayWait = outputs.length <= MOST_FLUSHED && outputs.some(({ path }) => host.stat(path)?.kind === "other")
  );
  return await (mayWait ? work() : host.uninterrupted(work));
}

/** Writes every output beside its place, and only then moves them all in. Returns the paths written. */
export function writeOutputs(host: Host, outputs: readonly Output[], options: WriteOptions = {}): string[] {
  return stageOutputs(host, outputs, options).commit();
}

/** The first half of `writeOutputs`. A failure of either half leaves nothing behind. */
export function stageOutputs(host: Host, outputs: readonly Output[], options: WriteOptions = {}): StagedOutputs {
  const flush = outputs.length <= MOST_FLUSHED;
  const batch: Staged[] = [];
  const folders: string[] = [];
  const temporaries = new Temporaries(host);
  function abandon(): void {
    for (const { made } of batch.splice(0)) if (made !== undefined) succeeds(() => host.remove(made));
    temporaries.release();
    for (const folder of folders.splice(0).reverse()) succeeds(() => host.remove(folder));
  }
  function orAbandon(work: () => void): void {
    try {
      work();
    } catch (error) {
      abandon();
      throw error;
    }
  }
  function add(output: Output): void {
    const ifEqual = options.ifChanged ? "keep" : flush || options.forValidator ? undefined : "touch";
    const staged = plan(host, output, temporaries, ifEqual);
    batch.push(staged);
    if (staged.action !== "in place") temporaries.clearLeftovers(beside(host, staged.target, ""));
    if (staged.action !== "rename") return;
    const name = options.forValidator ? host.paths.basename(output.path) : undefined;
    try {
      stage(host, staged, flush, name);
    } catch (error) {
      if (codeOf(error) !== "ENOENT" || !options.makeParents) throw error;
      folders.push(...host.makeDirs(host.paths.dirname(staged.target)));
      // Checks now that the name is valid, so that it cannot fail as late as the rename. That needs the folder to
      // exist.
      host.lstat(staged.target);
      stage(host, staged, flush, name);
    }
    if (outputs.length > 1) checkReplaceable(host, staged);
  }

  orAbandon(() => {
    for (const output of outputs) {
      naming(output, () => add(output));
      options.progress?.(batch.length, outputs.length, "written");
    }
    const madeFolders = new Set(folders);
    const buried = batch.find((staged) => madeFolders.has(staged.target));
    if (buried) throw failure("write", buried.output.path, systemError("EISDIR"));
  });
  const changed = batch.filter(({ action }) => action !== "keep");
  return {
    files: changed.map(({ output, made }) => ({ output, temporary: made })),
    abandon,
    commit(): string[] {
      const due = ACTIONS.flatMap((action) => batch.filter((staged) => staged.action === action));
      for (const [index, staged] of due.entries()) {
        orAbandon(() => naming(staged.output, () => commit(host, staged)));
        options.progress?.(index + 1, due.length, "put in place");
      }
      temporaries.release();
      return changed.map(({ output }) => output.path);
    },
  };
}

/** Whether the file already has the output's bytes, and its mode and owner if it asks for them. */
export function isCurrent(host: Host, output: Output): boolean {
  const { target, old } = follow(host, output.path);
  return (output.mode === undefined || !hasModes(host) || output.mode === old?.mode) &&
    !(output.owner?.isRequired && changesOwner(output.owner, old)) &&
    holds(host, target, old, output.bytes);
}

/** Runs `action`, and makes a failure name the output instead of a temporary file or a link's target. */
function naming(output: Output, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (error instanceof ClosedPipe) throw error;
    throw failure("write", output.path, error, "folder");
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function hasModes(host: Host): boolean {
  return host.os !== "windows";
}

/** `name` in the folder of `path`. Not normalized: after a link, only the disk knows where `..` leads. */
function beside(host: Host, path: string, name: string): string {
  return path.slice(0, path.length - host.paths.basename(path).length) + name;
}

/** Follows links one at a time, since the last may point to a file that is yet to be made. */
function follow(host: Host, path: string): { target: string; old: FileInfo | undefined } {
  let target = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (target.endsWith("/") || target.endsWith(host.paths.separator)) {
      throw failure("write", path, systemError("EISDIR"));
    }
    const old = host.lstat(target);
    if (old && isDescriptor(target)) return { target, old: { ...old, kind: "other" } };
    if (old?.kind === "folder") throw failure("write", path, systemError("EISDIR"));
    if (old?.kind !== "link") return { target, old };
    const next = host.readLink(target);
    target = host.paths.isAbsolute(next) ? next : beside(host, target, next);
  }
  throw failure("write", path, systemError("ELOOP"));
}

function holds(host: Host, path: string, info: FileInfo | undefined, bytes: Uint8Array): boolean {
  return info?.kind === "file" && info.size === bytes.length && sameBytes(host.readFile(path), bytes);
}

/**
 * Chooses how to write an output. `ifEqual` is the action for a file that has the right bytes already. A large batch
 * only touches such a file: ext4 starts a disk write for each file that is renamed over, at ten times the cost.
 */
function plan(host: Host, output: Output, temporaries: Temporaries, ifEqual: "keep" | "touch" | undefined): Staged {
  const { target, old } = follow(host, output.path);
  const staged: Staged = { output, target, old, temporaries, action: old?.kind === "other" ? "in place" : "rename" };
  // A file that cannot be read can still be replaced.
  succeeds(() => {
    if (ifEqual && holds(host, target, old, output.bytes)) staged.action = ifEqual;
  });
  return staged;
}

function stage(host: Host, staged: Staged, flush: boolean, name?: string): void {
  try {
    create(host, staged, staged.temporaries.pathIn(beside(host, staged.target, ""), name), flush);
  } catch (error) {
    const code = codeOf(error);
    // Deno's `--allow-write=FILE` lets that one file be made and nothing beside it.
    if (staged.made !== undefined || !(staged.old ? CANNOT_REPLACE.includes(code) : code === "NotCapable")) throw error;
    if (staged.old) host.withFile(staged.target, "write", () => {});
    staged.action = "in place";
  }
}

/**
 * Fails now if the old file can be neither renamed over nor written, so that no other output is replaced first. That is
 * so for a file that is immutable or mounted read-only, and for another user's file in a sticky folder such as /tmp.
 */
function checkReplaceable(host: Host, staged: Staged): void {
  const { target, old, made } = staged;
  if (!old || made === undefined || !hasModes(host)) return;
  const folder = host.stat(beside(host, target, "."))!;
  const isGuarded = (folder.mode & STICKY_BIT) !== 0 && ![old.uid, folder.uid].includes(host.stat(made)!.uid);
  if (isGuarded) staged.action = "doubtful rename";
  try {
    host.withFile(target, "write", () => {});
  } catch (error) {
    if (isGuarded || ["EPERM", "EROFS"].includes(codeOf(error))) throw error;
  }
}

function create(host: Host, staged: Staged, path: string, flush: boolean): void {
  const { output, old } = staged;
  const mode = output.mode ?? old?.mode ?? output.newMode;
  // If the mode is known, the file stays private until it has its owner. Otherwise the system applies the umask.
  const firstMode = mode === undefined ? (output.baseMode ?? 0o666) | (output.executable ?? 0) & 0o111 : mode & 0o600;
  host.withFile(path, "create", (file) => {
    staged.made = path;
    writeAll(file, output.bytes);
    if (hasModes(host)) {
      const owned = giveOwner(
        host,
        output,
        path,
        output.owner ? { uid: old?.uid, gid: old?.gid, ...output.owner } : old,
      );
      // A set-id bit must not pass to another owner unasked.
      if (mode !== undefined) {
        setMode(host, staged, path, owned || output.mode !== undefined ? mode : mode & ~SET_ID_BITS);
      }
    }
    if (flush) file.sync();
  }, firstMode);
}

function setMode(host: Host, { output }: Staged, path: string, mode: number): void {
  // FAT and some network file systems refuse every mode. That matters only if the user asked for one.
  if (output.mode === undefined) succeeds(() => host.chmod(path, mode));
  else host.chmod(path, mode);
}

/** Sets the owner, and returns whether that worked. If not, tries the group alone, which needs no root. */
function giveOwner(host: Host, output: Output, path: string, owner: Owner | undefined): boolean {
  if (owner === undefined) return true;
  const gid = owner.gid ?? host.stat(path)!.gid;
  try {
    host.chown(path, owner.uid, gid);
    return true;
  } catch (cause) {
    if (owner.isRequired) {
      // The error gets no `cause`, because one that has a cause is worded anew as a failure to write.
      const { kind, message } = failure("set the owner of", output.path, cause);
      throw new InlayError(kind, message, {
        hint: "only root may give a file to another user, or to a group of which the owner is no member",
      });
    }
    succeeds(() => host.chown(path, undefined, gid));
    return false;
  }
}

function changesOwner({ uid, gid }: Owner, old: FileInfo | undefined): boolean {
  return (uid ?? old?.uid) !== old?.uid || (gid ?? old?.gid) !== old?.gid;
}

function commit(host: Host, staged: Staged): void {
  switch (staged.action) {
    case "in place":
      return writeInPlace(host, staged);
    case "keep":
      return applyAttributes(host, staged);
    case "touch":
      if (succeeds(() => applyAttributes(host, staged)) && succeeds(() => host.touch(staged.target))) return;
      // Only its owner may set a file's time, but others may replace it.
      stage(host, staged, false);
      return staged.made === undefined ? writeInPlace(host, staged) : moveIn(host, staged, staged.made);
    case "doubtful rename":
    case "rename":
      return moveIn(host, staged, staged.made!);
  }
}

function moveIn(host: Host, staged: Staged, temporary: string): void {
  try {
    host.rename(temporary, staged.target);
    staged.made = staged.old ? undefined : staged.target;
  } catch (error) {
    if (!staged.old || !CANNOT_REPLACE.includes(codeOf(error))) throw error;
    host.remove(temporary);
    staged.made = undefined;
    writeInPlace(host, staged);
  }
}

function applyAttributes(host: Host, { output, target, old }: Staged): void {
  if (!hasModes(host)) return;
  const { owner, mode } = output;
  const givesAway = owner !== undefined && changesOwner(owner, old);
  if (givesAway) giveOwner(host, output, target, owner);
  if (mode !== undefined && (givesAway || mode !== old?.mode)) host.chmod(target, mode);
}

function writeInPlace(host: Host, staged: Staged): void {
  const { output: { bytes }, target, old } = staged;
  const stream = streamNamed(target);
  if (stream === "stdout") return host.writeStdout(bytes);
  if (stream === "stderr") return host.writeStderr(bytes);
  if (stream === "stdin") throw systemError("EBADF");
  if (old === undefined) return create(host, staged, target, true);
  host.withFile(target, "write", (file) => {
    const size = file.size();
    if (old.kind !== "file") {
      // Only a descriptor that is open on a file has a size.
      if (size > 0) file.truncate(0);
      return writeAll(file, bytes);
    }
    applyAttributes(host, staged);
    // The part that needs new space goes first, so that a full disk is met while the old bytes are whole.
    try {
      writeAll(file, bytes.subarray(size), size);
    } catch (error) {
      file.truncate(size);
      succeeds(() => host.chmod(target, old.mode));
      throw error;
    }
    writeAll(file, bytes.subarray(0, size), 0);
    file.truncate(bytes.length);
    file.sync();
  });
}
