// Runs generated C in a bounded C stack. Calls are C calls until the fuel runs out. Then all of them return, which loses
// nothing, since each has its live values and its site in a frame on our own stack. The loop in `run_program` makes
// the call that was refused, and later resumes the frames one by one. Only that loop moves the stack.
#include "../stack.h"

#include "../copy.h"
#include "../locate.h"
#include "../region.h"
#include "../settings.h"
#include "program.h"

// The most calls that are ever open on the C stack. Each takes about 100 bytes there, or 300 without optimisation.
#ifndef POLYR_C_DEPTH
#define POLYR_C_DEPTH 128
#endif
_Static_assert(POLYR_C_DEPTH >= HIGHEST_COST && POLYR_C_DEPTH < -RESUMING, "POLYR_C_DEPTH must be from 8 to 16383");

bool polyr_pausing;
Value polyr_results[MOST_RESULTS], polyr_variables[MOST_VARIABLES];
Value *polyr_frame;
uint32_t polyr_site;
size_t frames_scanned;

static struct {
  size_t frame;
  uint32_t function;
  int fuel;
  Value arguments[4];
} next_call;

// In words. The frames below the first are not open on the C stack. Those below the second have not run since the
// last collection, and so hold nothing young.
static size_t open_frames_start, unscanned_frames_start;

static size_t live_variable_count;
static const Function *function_in_runtime;

static Value *stack_base(void) { return region_start(STACK); }

static const uint32_t *shape_at(Value site) { return polyr_program.shapes + polyr_program.sites[site].shape; }

// A frame ends with the site of the call that it is making.
static Value *frame_below(Value *frame) { return frame - 1 - shape_at(frame[-1])[SHAPE_WORDS]; }

static Value call_next(Value *sp, uint32_t function, int fuel, Value r0, Value r1, Value r2, Value r3) {
  next_call.frame = (size_t)(sp - stack_base());
  next_call.function = function;
  next_call.fuel = fuel;
  next_call.arguments[0] = r0, next_call.arguments[1] = r1, next_call.arguments[2] = r2, next_call.arguments[3] = r3;
  polyr_pausing = true;
  return LEAVING;
}

Value polyr_pause(Value *sp, uint32_t function, Value r0, Value r1, Value r2, Value r3) {
  return call_next(sp, function, POLYR_C_DEPTH, r0, r1, r2, r3);
}

Value polyr_cross(Value *sp, int fuel, Value site) {
  uint32_t function = polyr_program.sites[site].function;
  if (fuel < 2) return call_next(sp, function, RESUMING, 0, site, POLYR_C_DEPTH, 0);
  return polyr_program.functions[function].code(sp, RESUMING, 0, site, (Value)(fuel - 2), 0);
}

// Makes room for all the frames that the fuel allows, so that no function need test for it.
static void make_stack_room(void) {
  size_t words = POLYR_C_DEPTH * WORDS_FOR_FUEL + 2 * polyr_program.largest_frame;
  if (polyr_program.largest_frame > WORDS_FOR_FUEL * HIGHEST_COST) {
    words += POLYR_C_DEPTH / HIGHEST_COST * polyr_program.largest_frame;
  }
  function_in_runtime = polyr_program.functions + next_call.function;
#ifdef POLYR_DEBUG
  polyr_debug_frame = next_call.frame > 0 ? stack_base() + next_call.frame : NULL;
  polyr_debug_position = 0;
#endif
  if (next_call.frame * WORD > settings.stack_limit) error_stack_limit(function_in_runtime->name);
  region_ensure(STACK, (next_call.frame + words) * WORD);
  function_in_runtime = NULL;
}

Value run_program(void) {
  Value result = LEAVING;
  next_call.fuel = POLYR_C_DEPTH;
  polyr_pausing = true;
  for (;;) {
    while (polyr_pausing) {
      polyr_pausing = false;
      make_stack_room();
      open_frames_start = next_call.frame;
      const Value *with = next_call.arguments;
      Code *code = polyr_program.functions[next_call.function].code;
      result = code(stack_base() + open_frames_start, next_call.fuel, with[0], with[1], with[2], with[3]);
    }
    if (open_frames_start == 0) return result;
    Value *above = stack_base() + open_frames_start, *frame = frame_below(above), site = above[-1];
    open_frames_start = (size_t)(frame - stack_base());
    unscanned_frames_start = smaller(unscanned_frames_start, open_frames_start);
    Code *code = polyr_program.functions[polyr_program.sites[site].function].code;
    result = code(frame, RESUMING, result, site, POLYR_C_DEPTH, 0);
  }
}

void polyr_collect(Value *sp, uint32_t site, size_t size, size_t count) {
  polyr_frame = sp;
  polyr_site = site;
  live_variable_count = count;
  collect_and_allocate(size, polyr_variables);
}

size_t stack_size(void) { return (size_t)(polyr_frame - stack_base()) * WORD; }

static void copy_frame_roots(Value *frame, const uint32_t *shape) {
  for (uint32_t index = 0; index < shape[SHAPE_SLOT_COUNT]; index++) {
    Value *slot = frame + shape[SHAPE_SLOTS + index];
    if (*slot & 1) copy_roots(slot, 1);
  }
  if (shape[SHAPE_RESIDENTS]) copy_roots(frame + shape[SHAPE_WORDS] - shape[SHAPE_RESIDENTS], shape[SHAPE_RESIDENTS]);
  frames_scanned++;
}

void copy_stack_roots(Value *registers) {
  if (registers) copy_roots(registers, live_variable_count);
  copy_frame_roots(polyr_frame, shape_at(polyr_site));
  for (Value *frame = polyr_frame, *end = stack_base() + unscanned_frames_start; frame > end;) {
    const uint32_t *shape = shape_at(frame[-1]);
    frame -= 1 + shape[SHAPE_WORDS];
    copy_frame_roots(frame, shape);
  }
  unscanned_frames_start = open_frames_start;
}

void unmark_stack(void) { unscanned_frames_start = 0; }

void copy_global_roots(void) { copy_roots(polyr_program.globals, polyr_program.global_count); }

const char *calling_function(void) {
  if (function_in_runtime) return function_in_runtime->name;
  return polyr_frame ? polyr_program.functions[polyr_program.sites[polyr_site].function].name : NULL;
}

_Noreturn void polyr_fail(const char *message, const char *place, uint32_t function) {
  function_in_runtime = polyr_program.functions + function;
  polyr_error(message, place);
}
