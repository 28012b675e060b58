// Integers as decimal text.
#pragma once
#include "value.h"

#define MAX_DECIMAL_LENGTH 20

static inline uint64_t magnitude(int64_t number) { return number < 0 ? -(uint64_t)number : (uint64_t)number; }

static inline size_t decimal_length(int64_t number) {
  size_t length = number < 0 ? 2 : 1;
  for (uint64_t bound = 10; bound <= magnitude(number); bound *= 10) length++;
  return length;
}

static inline void write_decimal(int64_t number, char *text, size_t length) {
  uint64_t rest = magnitude(number);
  text[0] = '-';
  do text[--length] = (char)('0' + rest % 10);
  while (rest /= 10);
}
