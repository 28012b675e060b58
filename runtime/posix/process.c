// The process under POSIX. What only Linux has makes it faster or tidier, and is never needed.
#include "../c/hosted.h"

char **system_start(char **command_line) {
  // Writes that fail then say so, and do not end the process.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  return command_line;
}

static size_t as_size(uint64_t bytes) { return bytes < SIZE_MAX ? (size_t)bytes : SIZE_MAX; }

static size_t resource_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) < 0 || limit.rlim_cur == RLIM_INFINITY ? SIZE_MAX : as_size(limit.rlim_cur);
}

size_t system_address_limit(void) {
  size_t limit = smaller(resource_limit(RLIMIT_DATA), SIZE_MAX / 2 + 1);
#ifdef RLIMIT_AS
  limit = smaller(limit, resource_limit(RLIMIT_AS));
#endif
  return limit;
}

size_t system_memory(void) {
  size_t memory = SIZE_MAX;
#ifdef _SC_PHYS_PAGES
  long pages = sysconf(_SC_PHYS_PAGES);
  if (pages > 0) memory = as_size((uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE));
#endif
#ifdef __linux__
  memory = smaller(memory, control_group_memory(""));
#endif
  return memory;
}

void system_end_with_parent(long parent) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  // It may have ended before we asked.
  if (getppid() != parent) system_exit(128 + SIGKILL);
}

// Large pages save page faults, but clearing one would slow the start of a small program.
void system_expect_use(void *block, size_t size) {
#if defined __linux__ && defined MADV_HUGEPAGE
  // The advice covers whole pages, since `realloc` would have to copy a block whose parts are mapped differently.
  uintptr_t offset = (uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE);
  if (size >= 4 * MIB) madvise((void *)((uintptr_t)block - offset), offset + size + 2 * WORD, MADV_HUGEPAGE);
#else
  (void)block, (void)size;
#endif
}
