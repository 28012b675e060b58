// What the compiled program and x64.S define for the runtime, and the stack that they run on.
#pragma once
#include "../value.h"

// What is live while a call or a collection is under way.
typedef struct {
  uint32_t words;     // The size of the frame, without the return address.
  uint32_t residents; // So many words at the end of the frame always hold values.
  uint32_t registers; // A bit for each register; only where the program calls `polyr_collect`.
  uint32_t slot_count;
  uint32_t slots[];
} FrameShape;

// The program lies in the lowest 2 GiB, so its tables hold 32-bit addresses.
typedef struct {
  uint32_t return_address;
  uint32_t shape;
} CallSite;

typedef struct {
  uint32_t start;
  uint32_t name;
} Procedure;

extern const CallSite polyr_sites[], polyr_sites_end[];

// In the order of their addresses. The last entry has no name, and marks the end of the code.
extern const Procedure polyr_procedures[];

extern Value polyr_globals[], polyr_globals_end[];

// Runs the program on the stack that ends at `base`, and gives its result.
Value polyr_enter(Value *base);

// Stands in for the return address of a marked frame: see stack.c.
void polyr_unmark(void);

// The stack pointer of the program at its latest call that may collect. The return address lies just below.
extern Value *polyr_frame;

// Gives the stack's base; it grows downward from there.
Value *start_stack(void);

const Value *stack_end(void);
bool stack_holds(const Value *address);
bool is_beyond_stack(uintptr_t address);
