// How the primitives under `File` and `System` fail: see src/compiler/core/primitives/system.ts.
#pragma once
#include "heap.h"

// Negated, or 0.
extern long last_failure;

// Passes on a result of system.h.
static inline Value integer_or_failure(int64_t result) {
  if (LIKELY(result >= 0)) return from_integer(result);
  last_failure = (long)result;
  return from_integer(-1);
}

// The empty string, with this failure or none.
static inline Value empty_after(long error) {
  last_failure = error;
  return allocate_string(0, NULL);
}

// The string with a 0 after it, in the first or second of two places that the next call may reuse. Gives NULL, and
// sets `last_failure`, if the string holds a 0 itself.
const char *terminated_copy(Value string, int place);
