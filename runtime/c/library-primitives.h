// The library's inline primitives, for the target whose code is C.
#pragma once
#include "../arrays.h"
#include "../heap.h"

static inline Value polyr_band(Value left, Value right) { return left & right; }
static inline Value polyr_bor(Value left, Value right) { return left | right; }
static inline Value polyr_bxor(Value left, Value right) { return left ^ right; }

// Without its sign, a negative count or index is too large.
static inline unsigned shift_count(Value count) { return count >> 1 < 63 ? (unsigned)(count >> 1) : 63; }
static inline bool holds_index(Value object, Value index) { return index >> 1 < *header_of(object) >> LENGTH_SHIFT; }

static inline Value polyr_shl(Value value, Value count) { return value << shift_count(count); }
static inline Value polyr_shr(Value value, Value count) { return from_integer(to_integer(value) >> shift_count(count)); }

static inline Value polyr_rotr32(Value value, Value count) {
  uint32_t word = (uint32_t)(value >> 1), by = (uint32_t)(count >> 1) & 31;
  return from_integer((uint32_t)(word >> by | word << (-by & 31)));
}

static inline Value polyr_arrayLength(Value array) { return from_integer((int64_t)length_of(array)); }

static inline Value polyr_arrayGet(Value array, Value index, const char *place) {
  if (UNLIKELY(!holds_index(array, index))) polyr_error_arrayGet(array, index, place);
  return fields_of(array)[index >> 1];
}

static inline Value polyr_arraySet(Value array, Value index, Value element, const char *place) {
  if (UNLIKELY(!holds_index(array, index))) polyr_error_arraySet(array, index, place);
  Value *slot = fields_of(array) + (index >> 1);
  *slot = element;
  if (UNLIKELY((element & 1) && (*header_of(array) & WATCHED))) remember_element(array, slot);
  return 0;
}

static inline Value polyr_bytesSize(Value bytes) { return from_integer((int64_t)length_of(bytes)); }

static inline Value polyr_bytesGet(Value bytes, Value index, const char *place) {
  if (UNLIKELY(!holds_index(bytes, index))) polyr_error_bytesGet(bytes, index, place);
  return from_integer(((const uint8_t *)bytes_of(bytes))[index >> 1]);
}

static inline Value polyr_bytesSet(Value bytes, Value index, Value byte, const char *place) {
  if (UNLIKELY(!holds_index(bytes, index))) polyr_error_bytesSet(bytes, index, place);
  ((uint8_t *)bytes_of(bytes))[index >> 1] = (uint8_t)(byte >> 1);
  return 0;
}
