// The order is depth first, so that a tree ends up much as it is walked. It needs no stack: the objects whose fields
// are still to be visited form a list through the copies that were left behind.
#include "copy.h"

#include "system.h"

typedef struct {
  uintptr_t start, span; // The addresses being emptied.
  Value *next;
  Value *waiting; // An old copy, whose first field holds the next.
} Copier;

static Copier current;

void begin_copying(Region first, Region last, Value *destination) {
  current = (Copier){(uintptr_t)region_start(first), (last - first + 1) * REGION_SPAN, destination, NULL};
}

static inline __attribute__((always_inline)) void copy_words(Value *to, const Value *from, size_t count) {
  if (LIKELY(count == 2)) to[0] = from[0], to[1] = from[1];
  else if (UNLIKELY(count > 32)) memcpy(to, from, count * WORD);
  else for (size_t index = 0; index < count; index++) to[index] = from[index];
}

// Waiting for memory is most of the cost. What was built in order lies in order, and the nursery fills downward.
static inline __attribute__((always_inline)) void prefetch_around(const Value *object, size_t length) {
  enum { AHEAD = 1024, CACHE_LINE = 64 };
  __builtin_prefetch((const void *)object[length]);
  __builtin_prefetch((const char *)object - AHEAD);
  __builtin_prefetch((const char *)object - AHEAD - CACHE_LINE);
}

// Moves the object that `word` points to, then the one in its first field, and so on.
static inline __attribute__((always_inline)) void forward(Copier *copier, Value *word) {
  for (Value value; ((value = *word) & 1) && value - copier->start < copier->span;) {
    Value *from = header_of(value), *to = copier->next, header = *from;
    if (header & 1) {
      *word = header;
      return;
    }
    *word = *from = pointer_to(to);
    size_t length = header >> LENGTH_SHIFT;
    if (is_string_header(header)) {
      *to = header;
      copy_words(to + 1, from + 1, string_words(length) - 1);
      copier->next = to + string_words(length);
      return;
    }
    *to = header | WATCHED;
    copy_words(to + 1, from + 1, length);
    copier->next = to + 1 + length;
    if (length > 1) {
      prefetch_around(from, length);
      from[1] = (Value)copier->waiting;
      copier->waiting = from;
    }
    word = to + 1;
  }
}

// Here and below, a local copy of the state can stay in registers.
void copy_roots(Value *roots, size_t count) {
  Copier copier = current;
  for (size_t index = 0; index < count; index++) forward(&copier, roots + index);
  current = copier;
}

Value *copy_reachable(void) {
  Copier copier = current;
  while (copier.waiting) {
    Value object = copier.waiting[0];
    copier.waiting = (Value *)copier.waiting[1];
    Value *field = fields_of(object) + 1, *end = fields_of(object) + length_of(object);
    do forward(&copier, field);
    while (++field < end);
  }
  return copier.next;
}
