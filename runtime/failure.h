// How the primitives under `File` and `System` fail: see src/compiler/core/primitives/system.ts.
#pragma once
#include "heap.h"

// Negated, or 0.
extern long latest_refusal;

// Passes on a result of system.h.
static inline Value integer_or_failure(int64_t result) {
  if (LIKELY(result >= 0)) return from_integer(result);
  latest_refusal = (long)result;
  return from_integer(-1);
}

// The empty string, with this failure or none.
static inline Value empty_after(long error) {
  latest_refusal = error;
  return allocate_string(0, NULL);
}

// The string with a 0 after it, in the first or second of two places that the next call may reuse. Gives NULL, and
// sets `latest_refusal`, if the string holds a 0 itself.
const char *terminated_copy(Value string, int place);
