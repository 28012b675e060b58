// Allocation. New objects go into the nursery, from its end downward; what survives there moves to the old space.
#pragma once
#include "system.h"

// The newest object, and the address that it may not pass. The program keeps the first in a register, and stores it
// here around calls that may allocate.
extern char *polyr_young, *polyr_young_limit;

void start_heap(void);
void report_statistics(void);

// Stops the program if an object of this size could never be kept.
void check_heap_limit(uint64_t size);

// Collects, then takes `size` bytes of the nursery. `registers` are those that `polyr_collect` has saved.
void collect_and_allocate(size_t size, Value *registers);

Value *allocate_slowly(uint64_t size, Value *root);

// Its fields must be written before the next allocation. `length` is not 0, and `root` is kept up to date.
Value allocate_array(uint64_t length, Value *root);

// The write barrier of arrays: a pointer has been stored at `slot` of an array that is WATCHED.
void remember_element(Value array, Value *slot);

static inline size_t nursery_room(void) { return (size_t)(polyr_young - polyr_young_limit); }

// Strings and arrays of this size or more go straight to the old space. Pieces of 64 KiB, in which programs like to read,
// must not: each would bring the next major collection nearer.
#define HUGE_OBJECT (128 * KIB)

// Its bytes are still to be written, and may be followed by a word of rubbish. `root`, unless NULL, is kept up to date.
static inline Value allocate_string(uint64_t length, Value *root) {
  uint64_t size = (length + 3 * WORD - 1) / WORD * WORD;
  Value *header;
  if (LIKELY(size < HUGE_OBJECT && size <= nursery_room())) header = (Value *)(polyr_young -= size);
  else header = allocate_slowly(size, root);
  *header = string_header((size_t)length);
  return pointer_to(header);
}

static inline uint64_t load_word(const char *bytes) {
  uint64_t word;
  COPY_BYTES(&word, bytes, WORD);
  return word;
}

// May read and write up to 7 bytes too many.
static inline void copy_roughly(char *to, const char *from, size_t size) {
  if (UNLIKELY(size > 128)) memcpy(to, from, size);
  else for (size_t at = 0; at < size; at += WORD) COPY_BYTES(to + at, from + at, WORD);
}
