// In a program that is compiled for debugging, a run-time error lists the calls that are open.
#pragma once
#include "../value.h"

// A place in the source. `caller` is the place from which its function was inlined. Number 0 stands for none.
typedef struct {
  const char *text;
  size_t caller;
} Position;

extern const Position polyr_positions[];

void list_callers(void);

// Each target defines this. It gives the position of every frame, the youngest first.
void walk_frames(void (*each)(size_t position));
