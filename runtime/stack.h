// The program's stack, and the roots in it.
#pragma once
#include "value.h"

// The stack pointer of the program at its latest call that may collect. The return address lies just below.
extern Value *polyr_frame;

extern size_t frames_scanned;

// Gives the stack's base; it grows downward from there.
Value *start_stack(void);

const Value *stack_end(void);
bool stack_holds(const Value *address);
bool is_beyond_stack(uintptr_t address);
size_t stack_size(void);

// Passes the roots to the copier, but for those in frames that have not run since the last collection.
void copy_stack_roots(Value *registers);

// Makes the next scan visit every frame.
void unmark_stack(void);
