// Walks the native stack by a table that covers every instruction, since the stack may run out at any of them.
#include "../linux-x64/program.h"
#include "../locate.h"
#include "../stack.h"
#include "callers.h"

// Code with one position and one size of frame. It ends where the next starts.
typedef struct {
  uint32_t start, words, position;
} Stretch;

extern const Stretch polyr_stretches[], polyr_stretches_end[];

// The stack pointer at the program's latest call of the runtime, or at the instruction that has faulted.
const Value *polyr_debug_frame;
uintptr_t faulting_instruction;

static const Stretch *stretch_at(uintptr_t address) {
  const Stretch *low = polyr_stretches, *high = polyr_stretches_end;
  if (address < low->start || address > high[-1].start) {
    if (!function_at(address)) return NULL;
  }
  while (high - low > 1) {
    const Stretch *middle = low + (high - low) / 2;
    if (middle->start <= address) low = middle;
    else high = middle;
  }
  return low;
}

void walk_frames(void (*each)(size_t position)) {
  const Value *frame = polyr_debug_frame;
  if (!frame) return;
  unmark_stack();
  const Stretch *stretch = stretch_at(faulting_instruction ? faulting_instruction : frame[-1] - 1);
  while (stretch) {
    each(stretch->position);
    frame += stretch->words + 1;
    stretch = stack_holds(frame - 1) ? stretch_at(frame[-1] - 1) : NULL;
  }
}
