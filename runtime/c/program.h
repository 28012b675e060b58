// What generated C and the runtime know of each other. docs/targets.md explains the conventions.
#pragma once
#include "../errors.h"
#include "../heap.h"
#include "primitives.h"

// Generated code has branches that cannot be taken, and parameters that it does not need.
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif

// For a function that is not worth the C compiler's time.
#if !defined __GNUC__ || defined __OPTIMIZE_SIZE__
#define RUNS_ONCE
#elif defined __clang__
#define RUNS_ONCE __attribute__((noinline, optnone))
#else
#define RUNS_ONCE __attribute__((optimize("O0")))
#endif

// Every procedure has this type. `sp` is its frame, on a stack of our own that grows upward.
// `fuel` is how many more calls may be open on the C stack.
typedef Value Code(Value *sp, int fuel, Value r0, Value r1, Value r2, Value r3);

typedef struct {
  Code *code;
  const char *name;
} Function;

// A place at which a function can be resumed, or can collect.
typedef struct {
  uint32_t function;
  uint32_t shape; // Where its `FrameShape` starts among the program's `shapes`.
} Site;

// The words of a shape. The numbers of the live slots follow them.
enum { SHAPE_WORDS, SHAPE_RESIDENTS, SHAPE_SLOT_COUNT, SHAPE_SLOTS };

typedef struct {
  const Function *functions; // The first is the program.
  const Site *sites;
  const uint32_t *shapes;
  size_t largest_frame;
  // Objects and strings in a row. At the start, pointers are offsets and the bytes of a string are little-endian.
  Value *statics;
  size_t static_words;
  Value *globals;
  size_t global_count;
} Program;

extern const Program polyr_program;

// No object has this address. A function returns it when it raises, and when the C stack is being emptied.
#define LEAVING ((Value)1)
extern bool polyr_pausing;

// Results after the first, or the exception; and the variables that are live at a collection or a crossing.
enum { MOST_RESULTS = 4, MOST_VARIABLES = 16 };
extern Value polyr_results[MOST_RESULTS], polyr_variables[MOST_VARIABLES];

// As `fuel`, this asks a function to go on at the site `r1`, with the result `r0` and the fuel `r2`.
#define RESUMING (-0x4000)

// A call costs one unit of fuel for so many words of its frame, up to a limit.
enum { WORDS_FOR_FUEL = 16, HIGHEST_COST = 8 };

// Has the C stack emptied, and the call made after that.
Value polyr_pause(Value *sp, uint32_t function, Value r0, Value r1, Value r2, Value r3);

// Goes on at a site in another function of the same procedure.
Value polyr_cross(Value *sp, int fuel, Value site);

// The frame and the site of the latest call of the runtime that may collect.
extern Value *polyr_frame;
extern uint32_t polyr_site;

// Takes `size` bytes of the nursery after a collection, which keeps the first `count` variables up to date.
void polyr_collect(Value *sp, uint32_t site, size_t size, size_t count);

_Noreturn void polyr_fail(const char *message, const char *place, uint32_t function);

#ifdef POLYR_DEBUG
// Generated code keeps the first two up to date, for runtime/debug/c.c.
extern const Value *polyr_debug_frame;
extern size_t polyr_debug_position;
extern const uint32_t polyr_site_positions[];
#endif

// Runs the program, and gives its result.
Value run_program(void);

static inline Value polyr_catch(void) {
  // The other results are not set, and what earlier calls have left there must not be taken for roots.
  for (size_t at = 1; at < MOST_RESULTS; at++) polyr_results[at] = 0;
  return polyr_results[0];
}
