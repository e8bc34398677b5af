// The memory limit of a container or a systemd unit. The kernel kills a process that passes it, without a message.
#include "native.h"
#include <limits.h>
#include <stdio.h>
#include <string.h>

/** The number in a file, or SIZE_MAX if the file is missing or says "max". */
static size_t limit_in(const char *path) {
  FILE *file = fopen(path, "re");
  if (!file) return SIZE_MAX;
  size_t limit;
  if (fscanf(file, "%zu", &limit) != 1) limit = SIZE_MAX;
  fclose(file);
  return limit;
}

/**
 * The lowest limit of `group` and the groups above it. In a container `root` may be the container's own group, and
 * only the last look then finds a file. This shortens `group` as it goes.
 */
static size_t lowest_limit(const char *root, char *group, const char *name) {
  for (size_t lowest = SIZE_MAX;;) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s%s/%s", root, group, name) < PATH_MAX) lowest = smaller(lowest, limit_in(path));
    char *slash = strrchr(group, '/');
    if (!slash) return lowest;
    *slash = 0;
  }
}

size_t cgroup_memory(void) {
  size_t lowest = SIZE_MAX;
  FILE *groups = fopen("/proc/self/cgroup", "re");
  if (!groups) return lowest;
  // Each line is ID:CONTROLLERS:GROUP. That of cgroups version 2 names no controllers.
  for (char line[PATH_MAX]; fgets(line, sizeof line, groups);) {
    char *rest = line;
    strsep(&rest, ":");
    const char *controllers = strsep(&rest, ":");
    char *group = strsep(&rest, "\n");
    if (!group) continue;
    if (!*controllers) lowest = smaller(lowest, lowest_limit("/sys/fs/cgroup", group, "memory.max"));
    else if (strstr(controllers, "memory")) {
      lowest = smaller(lowest, lowest_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  fclose(groups);
  return lowest;
}
