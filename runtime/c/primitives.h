// The operations of generated C. Arithmetic is unsigned wherever it could overflow.
#pragma once
#include "../errors.h"
#include "../heap.h"

#define SIGNED(value) ((int64_t)(value))
#define HEADER(object) (*(Value *)(uintptr_t)((object) - 1))
#define FIELD(object, index) (*(Value *)(uintptr_t)((object) + (WORD - 1) + (Value)(index) * WORD))
#define OBJECT_TAG(object) (HEADER(object) & STRING_TAG)

// The words that are taken from the nursery but not yet filled.
#define NEW ((Value *)(void *)polyr_young)
#define NEW_OBJECT(start) ((Value)(uintptr_t)polyr_young + (start) * WORD + 1)

// Takes the bytes, unless there are too few.
#define IS_FULL(size) UNLIKELY((size_t)(polyr_young - polyr_young_limit) < (size) || (polyr_young -= (size), 0))

extern bool polyr_globals_changed;
void remember(Value object);

static inline void polyr_barrier(Value object) {
  if (UNLIKELY(HEADER(object) & WATCHED)) remember(object);
}

static inline Value polyr_tag(Value value) { return value & 1 ? OBJECT_TAG(value) : value; }
static inline Value polyr_length(Value object) { return object ? HEADER(object) >> LENGTH_SHIFT << 1 : 0; }

// No tagged divisor is -1, so division cannot overflow.
static inline int64_t polyr_divisor(Value divisor, const char *place) {
  if (UNLIKELY(divisor == 0)) polyr_error("division by zero", place);
  return SIGNED(divisor);
}

static inline Value polyr_size(Value string) { return HEADER(string) >> LENGTH_SHIFT << 1; }

static inline Value polyr_sub(Value string, Value index, const char *place) {
  if (UNLIKELY(index >= polyr_size(string))) polyr_error_index(string, index, place);
  return (Value)(unsigned char)bytes_of(string)[index >> 1] << 1;
}

static inline Value polyr_differ(Value left, Value right) {
  size_t length = length_of(left);
  if (length != length_of(right)) return 2;
  if (length > 2 * WORD) return memcmp(bytes_of(left), bytes_of(right), length) ? 2 : 0;
  for (size_t at = 0; at < length; at++) {
    if (bytes_of(left)[at] != bytes_of(right)[at]) return 2;
  }
  return 0;
}

// These fill a new object from its field `at`, and give the next field. Indices and counts are tagged.

static inline Value polyr_put(Value at, Value value) {
  NEW[1 + at / 2] = value;
  return at + 2;
}

static inline Value polyr_repeat(Value at, Value value, Value count) {
  for (Value end = at + count; at < end; at += 2) NEW[1 + at / 2] = value;
  return at;
}

static inline Value polyr_slice(Value at, Value object, Value from, Value to) {
  if (from != to) memcpy(NEW + 1 + at / 2, fields_of(object) + from / 2, (size_t)(to - from) * (WORD / 2));
  return at + to - from;
}

static inline Value polyr_finish(Value length) {
  NEW[0] = length << (LENGTH_SHIFT - 1);
  return length ? NEW_OBJECT(0) : 0;
}

#include "library-primitives.h"
