// The large blocks of memory. With FIXED_ADDRESSES, each has a stretch of addresses to itself and grows in place, and
// maps only as much as it needs, so nothing is reserved that `ulimit -v` would count. Otherwise they come from `malloc`.
#pragma once
#include "value.h"

// With fixed addresses the nursery lies between the two old spaces: what a collection empties is one range.
typedef enum {
  LOWER_SPACE = 1,
  NURSERY,
  UPPER_SPACE,
  STACK,
  STACK_MARKS,
  SITE_INDEX,
  REMEMBERED_SET,
  PERMANENT,
  REGION_END
} Region;

#ifdef FIXED_ADDRESSES
#define REGION_SPAN (256 * GIB)

static inline void *region_start(Region region) { return (void *)(region * REGION_SPAN); }
static inline size_t region_capacity(Region region) { return (void)region, REGION_SPAN; }

// Maps fresh zeros at a page boundary, or says that it cannot.
bool map_memory(void *start, size_t size);

// Large pages save page faults and TLB misses, but clearing one would slow the start of a small program.
#define LARGE_PAGE (2 * MIB)
void prefer_large_pages(void *start, size_t size);
#else
extern void *region_starts[REGION_END];
extern size_t region_capacities[REGION_END];

// NULL until the region is first used.
static inline void *region_start(Region region) { return region_starts[region]; }
static inline size_t region_capacity(Region region) { return region_capacities[region]; }
#endif

// These stop the program if the system has no more memory.

// Makes the first `size` bytes usable, and a word more, since strings are read a word at a time.
// Beyond its capacity the region moves, with its contents: ask for its start afterwards.
void region_ensure(Region region, size_t size);

// Likewise, but the contents are lost, and the capacity becomes `wanted` or more if there is room.
void region_renew(Region region, size_t size, size_t wanted);

// Says that nothing beyond the first `size` bytes is in use. The region does not move.
void region_trim(Region region, size_t size);

// Says that nothing in it is in use, and that about `size` bytes will be soon.
void region_release(Region region, size_t size);

// Zeros outside the heap that never move and are never freed, aligned for values and followed by a readable word.
void *allocate_permanent(size_t size);
