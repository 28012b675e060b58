// Moves live objects out of the spaces that are being emptied.
#pragma once
#include "region.h"

// Objects in `first` and `last`, one region or two neighbours, will move to `destination`, which must have room.
void begin_copying(Region first, Region last, Value *destination);

// Moves the objects that these words point to, and updates the words.
void copy_roots(Value *roots, size_t count);

// Moves all else that the roots can reach, and gives the end of the copies.
Value *copy_reachable(void);
