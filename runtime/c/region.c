// Regions from `malloc`.
#include "platform.h"

#include "../errors.h"
#include "../region.h"
#include "hosted.h"

void *region_starts[REGION_END];
size_t region_capacities[REGION_END];

static bool resize_region(Region region, size_t capacity) {
  void *start = capacity < SIZE_MAX - WORD ? realloc(region_starts[region], capacity + WORD) : NULL;
  if (!start) return false;
  region_starts[region] = start;
  region_capacities[region] = capacity;
  system_expect_use(start, capacity);
  return true;
}

static void grow_region(Region region, size_t size, size_t wanted) {
  for (size_t spare = wanted - smaller(size, wanted); !resize_region(region, size + spare); spare /= 2) {
    if (spare == 0) error_out_of_memory();
  }
}

static void free_region(Region region) {
  free(region_starts[region]);
  region_starts[region] = NULL;
  region_capacities[region] = 0;
}

void region_ensure(Region region, size_t size) {
  if (UNLIKELY(size > region_capacities[region] || !region_starts[region])) grow_region(region, size, size + size / 2);
}

void region_renew(Region region, size_t size, size_t wanted) {
  if (region_starts[region] && wanted <= region_capacities[region]) return;
  free_region(region);
  grow_region(region, size, wanted);
}

void region_trim(Region region, size_t size) { (void)region, (void)size; }

// Fresh pages are slow, so a small block is kept for the next time.
void region_release(Region region, size_t size) {
  if (region_capacities[region] > size + 32 * MIB) free_region(region);
}

void *allocate_permanent(size_t size) {
  void *block = calloc(1, size + WORD);
  if (!block) error_out_of_memory();
  return block;
}
