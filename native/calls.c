// System calls for JavaScript. An argument is a number or a Uint8Array, and a failure throws an Error with a `code`.
#include "native.h"
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MOST_ARGUMENTS 5
#define STAT_FIELDS 8
#define CHANGES (IN_ATTRIB | IN_CREATE | IN_MODIFY | IN_DELETE | IN_MOVE | IN_DELETE_SELF | IN_MOVE_SELF)

typedef struct {
  int64_t number;
  void *bytes;
  size_t size;
} Argument;

// Argument i as a number, as a pointer, and as a pointer followed by its size.
#define N(i) a[i].number
#define P(i) a[i].bytes
#define SIZED(i) a[i].bytes, a[i].size

// What argument i must be before C may use its pointer without its size.
#define TEXT(i) (a[i].size > 0 && ((const char *)P(i))[a[i].size - 1] == 0)
#define TEXTS(i) (a[i].size == 0 || TEXT(i))
#define ROOM(i, type, count) (a[i].size >= sizeof(type) * (count) && (uintptr_t)P(i) % _Alignof(type) == 0)
#define FIELDS(i) ROOM(i, double, STAT_FIELDS)
#define PROGRAM (TEXT(0) && TEXTS(1) && TEXTS(2))

/** Each call's name in JavaScript, what must hold of its buffers, and the expression that makes it. */
#define CALLS(X) \
  X(catchSignal, true, catch_signal(N(0), N(1))) \
  X(chdir, TEXT(0), chdir(P(0))) \
  X(chmod, TEXT(0), chmod(P(0), N(1))) \
  X(chown, TEXT(0), chown(P(0), N(1), N(2))) \
  X(close, true, close(N(0))) \
  X(columns, true, columns_of(N(0))) \
  X(execve, PROGRAM, start(a, true)) \
  X(exit, true, (_exit(N(0)), 0)) \
  X(flock, true, flock(N(0), LOCK_NB | (N(1) ? LOCK_EX : LOCK_SH))) \
  X(fstat, FIELDS(1), described(fstat(N(0), &info), &info, P(1))) \
  X(fsync, true, fsync(N(0))) \
  X(ftruncate, true, ftruncate(N(0), N(1))) \
  X(getcwd, ROOM(0, char, 1), length_of(getcwd(SIZED(0)))) \
  X(getdents, true, syscall(SYS_getdents64, (int)N(0), SIZED(1))) \
  X(getpid, true, getpid()) \
  X(getrandom, true, getrandom(SIZED(0), 0)) \
  X(inotifyInit, true, inotify_init1(IN_CLOEXEC)) \
  X(inotifyWatch, TEXT(1), inotify_add_watch(N(0), P(1), CHANGES)) \
  X(inotifyUnwatch, true, inotify_rm_watch(N(0), N(1))) \
  X(isatty, true, isatty(N(0))) \
  X(isIgnored, true, is_ignored(N(0))) \
  X(kill, true, kill(N(0), N(1))) \
  X(lstat, TEXT(0) && FIELDS(1), described(lstat(P(0), &info), &info, P(1))) \
  X(mkdir, TEXT(0), mkdir(P(0), 0777)) \
  X(open, TEXT(0), open(P(0), N(1) | O_CLOEXEC | O_NOCTTY, (mode_t)N(2))) \
  X(pipe, ROOM(0, int, 2), pipe2(P(0), O_CLOEXEC | N(1))) \
  X(poll, true, poll(P(0), a[0].size / sizeof(struct pollfd), N(1))) \
  X(pwrite, true, pwrite(N(0), SIZED(1), N(2))) \
  X(read, true, read(N(0), SIZED(1))) \
  X(readlink, TEXT(0), readlink(P(0), SIZED(1))) \
  X(realpath, TEXT(0) && ROOM(1, char, PATH_MAX), length_of(realpath(P(0), P(1)))) \
  X(reap, ROOM(0, int, 1), waitpid(-1, P(0), WNOHANG)) \
  X(releaseSignal, true, release_signal(N(0))) \
  X(remove, TEXT(0), remove(P(0))) \
  X(rename, TEXT(0) && TEXT(1), rename(P(0), P(1))) \
  X(setRaw, true, set_raw(N(0), N(1))) \
  X(spawn, PROGRAM && (!P(3) || TEXT(3)) && (!P(4) || ROOM(4, int, 3)), start(a, false)) \
  X(stat, TEXT(0) && FIELDS(1), described(stat(P(0), &info), &info, P(1))) \
  X(touch, TEXT(0), utimensat(AT_FDCWD, P(0), NULL, 0)) \
  X(write, true, write(N(0), SIZED(1)))

/** The causes that src/host/ tells apart or has words for. */
#define CAUSES(X) \
  X(E2BIG) X(EACCES) X(EAGAIN) X(EBADF) X(EBUSY) X(ECHILD) X(ECONNRESET) X(EDQUOT) X(EEXIST) X(EFBIG) X(EINTR) \
  X(EINVAL) X(EIO) X(EISDIR) X(ELOOP) X(EMFILE) X(ENAMETOOLONG) X(ENOENT) X(ENOEXEC) X(ENOSPC) X(ENOSYS) X(ENOTDIR) \
  X(ENOTEMPTY) X(ENOTSUP) X(ENXIO) X(EPERM) X(EPIPE) X(EROFS) X(ETXTBSY) X(EXDEV)

static int64_t length_of(const char *text) { return text ? (int64_t)strlen(text) : -1; }

static double milliseconds_of(struct timespec time) { return time.tv_sec * 1e3 + time.tv_nsec / 1000000; }

/** Copies what a successful stat found into `fields`, since its own layout differs from one processor to the next. */
static int described(int result, const struct stat *info, void *fields) {
  if (result < 0) return result;
  double mtime = milliseconds_of(info->st_mtim), ctime = milliseconds_of(info->st_ctim);
  double all[STAT_FIELDS] = {
    info->st_mode, info->st_uid, info->st_gid, info->st_size, mtime, ctime, info->st_dev, info->st_ino,
  };
  memcpy(fields, all, sizeof all);
  return 0;
}

/** Points to each of the texts that lie end to end in `texts`. The caller frees the list. */
static char **list_of(Argument texts) {
  char **list = calloc(texts.size + 1, sizeof *list), **next = list, *text = texts.bytes;
  for (size_t at = 0; list && at < texts.size; at += strlen(text + at) + 1) *next++ = text + at;
  return list;
}

static int start(const Argument *a, bool in_our_place) {
  char **words = list_of(a[1]), **variables = list_of(a[2]);
  int result = -1;
  if (words && variables) {
    result = in_our_place ? execve(P(0), words, variables) : spawn(P(0), words, variables, P(3), P(4));
  }
  free(words);
  free(variables);
  return result;
}

static JSValue throw_failure(JSContext *ctx, int cause) {
#define NAME_OF_CAUSE(name) cause == name ? #name:
  JSValue error = JS_NewPlainError(ctx, "%s", strerror(cause));
  if (JS_IsException(error)) return error;
  JS_SetPropertyStr(ctx, error, "code", JS_NewString(ctx, CAUSES(NAME_OF_CAUSE) "UNKNOWN"));
  return JS_Throw(ctx, error);
}

#define NUMBER_OF_CALL(name, fits, expression) CALL_##name,
enum { CALLS(NUMBER_OF_CALL) };

static JSValue call(JSContext *ctx, JSValueConst self, int argc, JSValueConst *argv, int which) {
  Argument a[MOST_ARGUMENTS] = {0};
  for (int i = 0; i < argc && i < MOST_ARGUMENTS; i++) {
    bool is_bytes = JS_IsObject(argv[i]);
    if (is_bytes ? !(P(i) = JS_GetUint8Array(ctx, &a[i].size, argv[i])) : JS_ToInt64(ctx, &N(i), argv[i]) < 0) {
      return JS_EXCEPTION;
    }
  }
  struct stat info;
  int64_t result = 0;
#define MAKE_CALL(name, fits, expression) \
  case CALL_##name: \
    if (!(fits)) return JS_ThrowRangeError(ctx, "a buffer does not fit " #name); \
    result = expression; \
    break;
  switch (which) { CALLS(MAKE_CALL) }
  return result < 0 ? throw_failure(ctx, errno) : JS_NewInt64(ctx, result);
}

void add_system_calls(JSContext *ctx, JSValue native) {
#define ENTRY_OF_CALL(name, fits, expression) JS_CFUNC_MAGIC_DEF(#name, 0, call, CALL_##name),
  static const JSCFunctionListEntry entries[] = {CALLS(ENTRY_OF_CALL)};
  JS_SetPropertyFunctionList(ctx, native, entries, COUNT(entries));
}
