#include "../region.h"

#include "../errors.h"
#include "../system.h"
#include "system-call.h"

static size_t mapped[REGION_END];

bool map_memory(void *start, size_t size) {
  enum { READ_WRITE = 3, PRIVATE = 2, ANONYMOUS = 0x20, NO_RESERVE = 0x4000, FIXED_NO_REPLACE = 0x100000 };
  long flags = PRIVATE | ANONYMOUS | NO_RESERVE | FIXED_NO_REPLACE;
  return system_call((long)start, (long)size, READ_WRITE, flags, -1, 0, SYS_MMAP) == (long)start;
}

void prefer_large_pages(void *start, size_t size) {
  enum { MADV_HUGEPAGE = 14 };
  system_call3(SYS_MADVISE, (long)start, (long)size, MADV_HUGEPAGE);
}

static size_t size_to_map(size_t size) { return round_up(size + WORD, size < LARGE_PAGE ? 64 * KIB : LARGE_PAGE); }

void region_ensure(Region region, size_t size) {
  if (LIKELY(size + WORD <= mapped[region])) return;
  char *start = region_start(region);
  size_t wanted = size_to_map(size);
  if (wanted > REGION_SPAN || !map_memory(start + mapped[region], wanted - mapped[region])) error_out_of_memory();
  if (wanted >= LARGE_PAGE) prefer_large_pages(start, wanted);
  mapped[region] = wanted;
}

void region_renew(Region region, size_t size, size_t wanted) {
  (void)wanted;
  region_ensure(region, size);
}

void region_trim(Region region, size_t size) {
  size_t kept = size_to_map(size);
  if (kept >= mapped[region]) return;
  system_call3(SYS_MUNMAP, (long)region_start(region) + (long)kept, (long)(mapped[region] - kept), 0);
  mapped[region] = kept;
}

void region_release(Region region, size_t size) { region_trim(region, size); }

void *allocate_permanent(size_t size) {
  static size_t used;
  size_t start = used;
  used += round_up(size, WORD);
  region_ensure(PERMANENT, used);
  return (char *)region_start(PERMANENT) + start;
}
