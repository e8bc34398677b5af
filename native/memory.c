// The engine's memory and stack, set up so that running out of either is an error that JavaScript can report.
//
// musl's allocator asks the kernel for a few pages at a time and soon gives them back, which took a fifth of a short
// run. So small blocks are cut from large slabs, and a freed one waits in a list for the next request of its size.
#include "native.h"
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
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
/** The size of a huge page. */
#define SLAB (2 * MIB)
#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE 23
#endif
/** The size of a small block is a multiple of this. The engine packs its tiniest objects into 4 KiB blocks itself. */
#define STEP 256
#ifdef __SANITIZE_ADDRESS__
#define LARGEST_SMALL 0 // The sanitizer can watch only what comes from malloc.
/** Its status must not pass for one of inlay's own. */
const char *__asan_default_options(void) { return "allocator_may_return_null=1:exitcode=99"; }
#else
#define LARGEST_SMALL (64 * STEP)
#endif

/** It stands before each block. */
typedef struct Header {
  size_t size;
  struct Header *next_free;
} Header;

static Header *free_lists[LARGEST_SMALL / STEP + 1];
static char *slab;
static size_t slab_left, taken, limit;
static void *reserve;

static bool may_take(size_t size) { return size <= limit && taken <= limit - size; }

static void *refuse(void) {
  if (reserve) limit += RESERVE;
  free(reserve);
  reserve = NULL;
  return NULL;
}

/** One huge page if the kernel allows, or else all its pages at once. Either is far quicker than a fault for each. */
static char *new_slab(void) {
  char *area = mmap(NULL, 2 * SLAB, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (area == MAP_FAILED) return NULL;
  // A huge page starts at a multiple of its size.
  size_t skipped = -(uintptr_t)area % SLAB;
  char *start = area + skipped;
  if (skipped) munmap(area, skipped);
  munmap(start + SLAB, SLAB - skipped);
  madvise(start, SLAB, MADV_HUGEPAGE);
  madvise(start, SLAB, MADV_POPULATE_WRITE);
  return start;
}

static Header *small_block(size_t size) {
  Header *header = free_lists[size / STEP];
  if (header) {
    free_lists[size / STEP] = header->next_free;
    return header;
  }
  size += sizeof(Header);
  if (slab_left < size) {
    char *fresh = may_take(SLAB) ? new_slab() : NULL;
    if (!fresh) return NULL;
    slab = fresh;
    slab_left = SLAB;
    taken += SLAB;
  }
  slab_left -= size;
  return (Header *)(slab + slab_left);
}

static void *new_block(size_t size, bool zeroed) {
  Header *header = NULL;
  if (size <= LARGEST_SMALL) {
    size = (size + STEP - 1) / STEP * STEP;
    if ((header = small_block(size)) && zeroed) memset(header + 1, 0, size);
  } else if (may_take(size)) {
    if ((header = zeroed ? calloc(1, sizeof(Header) + size) : malloc(sizeof(Header) + size))) taken += size;
  }
  if (!header) return refuse();
  header->size = size;
  return header + 1;
}

static void *allocate(void *unused, size_t size) { return new_block(size, false); }

/** The engine has checked that the product does not overflow. */
static void *allocate_zeroed(void *unused, size_t count, size_t size) { return new_block(count * size, true); }

static size_t size_of(const void *block) { return block ? ((const Header *)block - 1)->size : 0; }

static void release(void *unused, void *block) {
  if (!block) return;
  Header *header = (Header *)block - 1;
  if (header->size > LARGEST_SMALL) {
    taken -= header->size;
    free(header);
  } else {
    header->next_free = free_lists[header->size / STEP];
    free_lists[header->size / STEP] = header;
  }
}

static void *resize(void *unused, void *block, size_t size) {
  size_t before = size_of(block);
  if (before > LARGEST_SMALL && size > LARGEST_SMALL) {
    bool allowed = size <= before || may_take(size - before);
    Header *header = allowed ? realloc((Header *)block - 1, sizeof(Header) + size) : NULL;
    if (!header) return refuse();
    taken += size - before;
    header->size = size;
    return header + 1;
  }
  if (size <= before && before - size < STEP) return block;
  void *moved = new_block(size, false);
  if (!moved || !block) return moved;
  memcpy(moved, block, smaller(before, size));
  release(unused, block);
  return moved;
}

JSRuntime *new_runtime(void) {
  static const JSMallocFunctions functions = {allocate_zeroed, allocate, release, resize, size_of};
  struct sysinfo machine;
  size_t available = smaller(cgroup_memory(), sysinfo(&machine) ? SIZE_MAX : machine.totalram * machine.mem_unit);
  // The last quarter is left for the program itself, its stack and other processes.
  limit = smaller(MOST_MEMORY, available / 4 * 3);
  reserve = malloc(RESERVE);
  JSRuntime *runtime = JS_NewRuntime2(&functions, NULL);
  if (!runtime) return NULL;
  JS_SetGCThreshold(runtime, FIRST_COLLECTION);
  // The arguments and the environment may fill a quarter of the stack, and the C library needs some too.
  struct rlimit stack;
  JS_SetMaxStackSize(runtime, (getrlimit(RLIMIT_STACK, &stack) ? MOST_STACK : smaller(MOST_STACK, stack.rlim_cur)) / 2);
  return runtime;
}
