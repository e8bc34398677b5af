import { InlayError } from "../base.ts";

/** The reader of stdout has gone, as under `| head`. The command ends quietly. */
export class ClosedPipe extends Error {
  override name = "ClosedPipe";
}

const REASONS: Record<string, string | undefined> = {
  EACCES: "permission denied",
  EBADF: "it is not open for that",
  EBUSY: "it is in use",
  EDQUOT: "the disk quota is used up",
  EEXIST: "it already exists",
  EFBIG: "the file would pass the size limit",
  EINVAL: "the name or the operation is not valid",
  EIO: "the device failed",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  EMFILE: "too many files are open",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "no space is left on the device",
  ENOTDIR: "a part of the path is not a folder",
  ENOTEMPTY: "the folder is not empty",
  ENXIO: "no such device",
  EPERM: "the operation is not permitted",
  EPIPE: "the pipe is closed",
  EROFS: "the file system is read-only",
  ETXTBSY: "it is a running program",
  EXDEV: "it is on another file system",
};

/** Deno gives some errors no code, only a class or the system's words. */
const CODES: Record<string, string | undefined> = {
  "Empty path is not allowed": "ENOENT",
  "File too large": "EFBIG",
  "Invalid cross-device link": "EXDEV",
  "Read-only file system": "EROFS",
  BrokenPipe: "EPIPE",
  Interrupted: "EINTR",
  NotFound: "ENOENT",
  PermissionDenied: "EACCES",
  WouldBlock: "EAGAIN",
};

/** An error as the system would raise it. */
export function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

function causeOf(error: unknown): Error & { code?: string } {
  return (error instanceof InlayError ? error.cause ?? error : error) as Error;
}

/** The POSIX name of a failure's cause, such as "ENOENT"; "NotCapable" for a missing Deno permission; or "". */
export function codeOf(error: unknown): string {
  const { code, name, message } = causeOf(error);
  if (name === "NotCapable") return name;
  if (code === "ERR_INVALID_ARG_VALUE") return "EINVAL";
  return code ?? CODES[name] ?? CODES[message.split(" (os error", 1)[0]] ?? "";
}

/**
 * Words a failure as `cannot VERB "PATH": REASON`. One that was worded for another path is worded anew. `missing` is
 * what there is none of, if that is the reason.
 */
export function failure(verb: string, path: string, error: unknown, missing = "file"): InlayError {
  if (error instanceof InlayError && error.cause === undefined) return error;
  const cause = causeOf(error);
  const code = codeOf(cause);
  const start = `cannot ${verb} ${/^<\w+>$/.test(path) ? path : JSON.stringify(path)}`;
  const reason = code === "NotCapable"
    ? `run Deno with ${/--allow-\w+(?= flag$)/.exec(cause.message)?.[0] ?? "--allow-all"}`
    : code === "ENOENT"
    ? `no such ${missing}`
    : REASONS[code] ?? cause.message.replace(/^E[A-Z]+: | \(os error.*|, \w+ '.*/gs, "").toLowerCase();
  return new InlayError(code === "NotCapable" ? "permission" : "io", `${start}: ${reason}`, {
    cause,
    subject: path,
    reason,
  });
}

export function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw failure(verb, path, error);
  }
}

export function outOfTime(): InlayError {
  return new InlayError("limit", "rendering took longer than --timeout allows", {
    hint: "look for a loop that does not end, or allow more seconds",
  });
}
