#include "copy.h"

#include "system.h"

typedef struct {
  uintptr_t start, span; // The addresses being emptied.
  Value *next;
} Copier;

static Copier current;

void begin_copying(Region first, Region last, Value *destination) {
  current = (Copier){(uintptr_t)region_start(first), (last - first + 1) * REGION_SPAN, destination};
}

static inline __attribute__((always_inline)) void forward(Copier *copier, Value *word) {
  Value value = *word;
  if (!(value & 1) || value - copier->start >= copier->span) return;
  Value *from = header_of(value), *to = copier->next, header = *from;
  if (header & 1) {
    *word = header;
    return;
  }
  size_t length = header >> LENGTH_SHIFT;
  if (UNLIKELY(is_string_header(header))) {
    length = string_words(length) - 1;
  } else {
    header |= WATCHED;
  }
  to[0] = header;
  if (LIKELY(length == 2)) to[1] = from[1], to[2] = from[2];
  else if (UNLIKELY(length > 32)) memcpy(to + 1, from + 1, length * WORD);
  else for (size_t index = 1; index <= length; index++) to[index] = from[index];
  copier->next = to + length + 1;
  *word = *from = pointer_to(to);
}

// Here and below, a local copy of the state can stay in registers.
void copy_roots(Value *roots, size_t count) {
  Copier copier = current;
  for (size_t index = 0; index < count; index++) forward(&copier, roots + index);
  current.next = copier.next;
}

Value *copy_reachable(Value *first_copy) {
  Copier copier = current;
  for (Value *scan = first_copy; scan < copier.next;) {
    size_t length = *scan >> LENGTH_SHIFT;
    if (UNLIKELY(is_string_header(*scan))) scan += string_words(length);
    else for (scan++; length > 0; length--) forward(&copier, scan++);
  }
  return copier.next;
}
