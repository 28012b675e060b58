// What the library's part of `String` is written over.
#include "heap.h"

#define EVERY_BYTE ((uint64_t)0x0101010101010101)

static inline bool has_zero_byte(uint64_t word) { return ((word - EVERY_BYTE) & ~word & EVERY_BYTE * 0x80) != 0; }

static inline bool same_bytes(const char *left, const char *right, size_t size) {
  size_t at = 0;
  for (; size - at >= WORD; at += WORD) {
    if (load_word(left + at) != load_word(right + at)) return false;
  }
  while (at < size && left[at] == right[at]) at++;
  return at == size;
}

Value polyr_findByte(Value text, Value byte, Value from) {
  int64_t start = to_integer(from) < 0 ? 0 : to_integer(from);
  if (start >= (int64_t)length_of(text)) return from_integer(-1);
  const char *found = memchr(bytes_of(text) + start, (int)(to_integer(byte) & 255), length_of(text) - (size_t)start);
  return from_integer(found ? found - bytes_of(text) : -1);
}

// Eight places at a time are tried for the part's first and last byte. Only where both fit is the rest compared.
Value polyr_find(Value text, Value part, Value from) {
  const char *bytes = bytes_of(text), *wanted = bytes_of(part);
  size_t size = length_of(part);
  int64_t start = to_integer(from) < 0 ? 0 : to_integer(from);
  if (size > length_of(text) || start > (int64_t)(length_of(text) - size)) return from_integer(-1);
  if (size == 0) return from_integer(start);
  if (size == 1) return polyr_findByte(text, from_integer((uint8_t)wanted[0]), from);
  uint64_t first = EVERY_BYTE * (uint8_t)wanted[0], last = EVERY_BYTE * (uint8_t)wanted[size - 1];
  size_t end = length_of(text) - size + 1;
  for (size_t block = (size_t)start; block < end; block += WORD) {
    uint64_t misfits = (load_word(bytes + block) ^ first) | (load_word(bytes + block + size - 1) ^ last);
    if (LIKELY(!has_zero_byte(misfits))) continue;
    for (size_t at = block; at < smaller(block + WORD, end); at++) {
      if (bytes[at] == wanted[0] && same_bytes(bytes + at, wanted, size)) return from_integer((int64_t)at);
    }
  }
  return from_integer(-1);
}

Value polyr_hasAt(Value text, Value part, Value at) {
  return from_integer(holds_range(text, at, from_integer((int64_t)length_of(part))) &&
                      same_bytes(bytes_of(text) + to_integer(at), bytes_of(part), length_of(part)));
}

Value polyr_fromByte(Value byte) {
  Value string = allocate_string(1, NULL);
  *(uint8_t *)bytes_of(string) = (uint8_t)to_integer(byte);
  return string;
}
