// The engine's memory and stack, set up so that running out of either is an error that JavaScript can report.
#include "native.h"
#include <malloc.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

#define MIB ((size_t)1 << 20)
/** About what Deno allows its heap. */
#define MOST_MEMORY (4096 * MIB)
#define MOST_STACK (8 * MIB)
/** Set free when memory runs out, so that the error can be made and reported. */
#define RESERVE (4 * MIB)
/** Counting references frees nearly everything, so a short run need never look for cycles. */
#define FIRST_COLLECTION (64 * MIB)

static size_t used, limit;
static void *reserve;

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static bool fits(size_t size) { return size <= limit && used <= limit - size; }

/** Counts a new block, or gives up the reserve if there is none. */
static void *counted(void *block) {
  if (block) {
    used += malloc_usable_size(block);
  } else if (reserve) {
    free(reserve);
    reserve = NULL;
    limit += RESERVE;
  }
  return block;
}

static void *allocate(void *unused, size_t size) { return counted(fits(size) ? malloc(size) : NULL); }

static void *allocate_zeroed(void *unused, size_t count, size_t size) {
  return counted(fits(count * size) ? calloc(count, size) : NULL);
}

static void release(void *unused, void *block) {
  used -= malloc_usable_size(block);
  free(block);
}

static void *resize(void *unused, void *block, size_t size) {
  size_t before = malloc_usable_size(block);
  void *moved = size <= before || fits(size - before) ? realloc(block, size) : NULL;
  if (moved) used -= before;
  return counted(moved);
}

static size_t size_of(const void *block) { return malloc_usable_size((void *)block); }

JSRuntime *new_runtime(void) {
  static const JSMallocFunctions functions = {allocate_zeroed, allocate, release, resize, size_of};
  struct sysinfo machine;
  limit = sysinfo(&machine) ? MOST_MEMORY : smaller(MOST_MEMORY, machine.totalram * machine.mem_unit / 4 * 3);
  reserve = malloc(RESERVE);
  JSRuntime *runtime = JS_NewRuntime2(&functions, NULL);
  if (!runtime) return NULL;
  JS_SetGCThreshold(runtime, FIRST_COLLECTION);
  // The arguments and the environment may fill a quarter of the stack, and the C library needs some too.
  struct rlimit stack;
  JS_SetMaxStackSize(runtime, (getrlimit(RLIMIT_STACK, &stack) ? MOST_STACK : smaller(MOST_STACK, stack.rlim_cur)) / 2);
  return runtime;
}
