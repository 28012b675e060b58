// Cheney's copying collection ("A nonrecursive list compacting algorithm", 1970).
#pragma once
#include "region.h"

// Objects in the regions from `first` to `last` will move to `destination`, which must have room for them all.
void begin_copying(Region first, Region last, Value *destination);

// Moves the objects that these words point to, and updates the words.
void copy_roots(Value *roots, size_t count);

// Moves all that the copies from `first_copy` on can reach, and gives the end of the copies.
Value *copy_reachable(Value *first_copy);
