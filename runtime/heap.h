// Allocation. New objects go into the nursery, from its end downward; what survives there moves to the old space.
#pragma once
#include "system.h"

// The newest object, and the address that it may not pass. The program keeps the first in a register, and stores it
// here around calls that may allocate.
extern char *polyr_young, *polyr_young_limit;

void start_heap(void);
void report_statistics(void);

// Stops the program if an object of this size could never be kept.
void check_heap_limit(size_t size);

// Collects, then takes `size` bytes of the nursery. `registers` are those that `polyr_collect` has saved.
void collect_and_allocate(size_t size, Value *registers);

Value *allocate_slowly(size_t size, Value *root);

// Strings of this size or more go straight to the old space.
#define HUGE_STRING (64 * KIB)

// Its bytes are still to be written, and may be followed by a word of rubbish. `root`, unless NULL, is kept up to date.
static inline Value allocate_string(size_t length, Value *root) {
  size_t size = (string_words(length) + 1) * WORD;
  Value *header;
  if (LIKELY(size < HUGE_STRING && polyr_young - size >= polyr_young_limit)) header = (Value *)(polyr_young -= size);
  else header = allocate_slowly(size, root);
  *header = string_header(length);
  return pointer_to(header);
}

static inline uint64_t load_word(const char *bytes) {
  uint64_t word;
  __builtin_memcpy(&word, bytes, WORD);
  return word;
}

// May read and write up to 7 bytes too many.
static inline void copy_roughly(char *to, const char *from, size_t size) {
  if (UNLIKELY(size > 128)) memcpy(to, from, size);
  else for (size_t at = 0; at < size; at += WORD) __builtin_memcpy(to + at, from + at, WORD);
}
