// The order is depth first, so that a tree ends up much as it is walked. It needs no stack: the objects whose fields
// are still to be visited form a list through the copies that were left behind.
#include "copy.h"

#include "system.h"

typedef struct {
  Value start, span;
} Addresses;

typedef struct {
  Addresses emptied, also_emptied;
  Value *next;
  Value *waiting; // An old copy, whose first field holds the next.
} Copier;

static Copier current;

static Addresses addresses_of(Region region) {
  return (Addresses){(uintptr_t)region_start(region), region_capacity(region)};
}

void begin_copying(Region first, Region last, Value *destination) {
  current = (Copier){addresses_of(first), addresses_of(last), destination, NULL};
#ifdef FIXED_ADDRESSES
  current.emptied.span *= last - first + 1;
#endif
}

static ALWAYS_INLINE bool is_being_emptied(const Copier *copier, Value pointer) {
#ifndef FIXED_ADDRESSES
  if (pointer - copier->also_emptied.start < copier->also_emptied.span) return true;
#endif
  return pointer - copier->emptied.start < copier->emptied.span;
}

static ALWAYS_INLINE void copy_words(Value *to, const Value *from, size_t count) {
  if (LIKELY(count == 2)) to[0] = from[0], to[1] = from[1];
  else if (UNLIKELY(count > 32)) memcpy(to, from, count * WORD);
  else for (size_t index = 0; index < count; index++) to[index] = from[index];
}

// Waiting for memory is most of the cost. What was built in order lies in order, and the nursery fills downward.
static ALWAYS_INLINE void prefetch_around(const Value *object, size_t length) {
  enum { AHEAD = 1024, CACHE_LINE = 64 };
  PREFETCH(object[length]);
  PREFETCH((uintptr_t)object - AHEAD);
  PREFETCH((uintptr_t)object - AHEAD - CACHE_LINE);
}

// Moves the object that `word` points to, then the one in its first field, and so on.
static ALWAYS_INLINE void forward(Copier *copier, Value *word) {
  for (Value value; ((value = *word) & 1) && is_being_emptied(copier, value);) {
    Value *from = header_of(value), *to = copier->next, header = *from;
    if (header & 1) {
      *word = header;
      return;
    }
    *word = *from = pointer_to(to);
    size_t length = (size_t)(header >> LENGTH_SHIFT);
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
      from[1] = (uintptr_t)copier->waiting;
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
    copier.waiting = (Value *)(uintptr_t)copier.waiting[1];
    Value *field = fields_of(object) + 1, *end = fields_of(object) + length_of(object);
    do forward(&copier, field);
    while (++field < end);
  }
  return copier.next;
}
