// Memory that grows in place. Each region has a stretch of addresses to itself, and maps only as much as it needs,
// so nothing is reserved that `ulimit -v` would count.
#pragma once
#include "value.h"

// The nursery lies between the two old spaces: what a collection empties is always one range of addresses.
typedef enum {
  LOWER_SPACE = 1,
  NURSERY,
  UPPER_SPACE,
  STACK,
  STACK_MARKS,
  SITE_INDEX,
  REMEMBERED_SET,
  INPUT_BUFFER,
  COMMAND_LINE,
  REGION_END
} Region;

#define REGION_SPAN (256 * GIB)

static inline void *region_start(Region region) { return (void *)(region * REGION_SPAN); }

// Makes the first `size` bytes usable, and a word more, since strings are read a word at a time.
// Stops the program if the system has no more memory.
void region_ensure(Region region, size_t size);

// Gives back what lies beyond the first `size` bytes.
void region_trim(Region region, size_t size);

// Maps fresh zeros at a page boundary, or says that it cannot.
bool map_memory(void *start, size_t size);

// Large pages save page faults and TLB misses, but clearing one would slow the start of a small program.
#define LARGE_PAGE (2 * MIB)
void prefer_large_pages(void *start, size_t size);
