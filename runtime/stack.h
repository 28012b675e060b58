// The collector's roots: the program's stack and its globals. Each code generator has its own stack.c.
#pragma once
#include "value.h"

extern size_t frames_scanned;

size_t stack_size(void);

// Passes the roots to the copier, but for those in frames that have not run since the last collection.
void copy_stack_roots(Value *registers);

// Makes the next scan visit every frame.
void unmark_stack(void);

void copy_global_roots(void);
