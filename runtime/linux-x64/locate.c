#include "../locate.h"

#include "../errors.h"
#include "program.h"
#include "../stack.h"

const char *function_at(uintptr_t address) {
  if (address < polyr_procedures[0].start) return NULL;
  const Procedure *procedure = polyr_procedures;
  while (procedure->name && procedure[1].start <= address) procedure++;
  return (const char *)(uintptr_t)procedure->name;
}

const char *calling_function(void) { return polyr_frame ? function_at(polyr_frame[-1] - 1) : NULL; }

_Noreturn void report_bad_access(uintptr_t address, uintptr_t instruction, const Value *stack) {
#ifdef POLYR_FOREIGN
  extern const char *running_c_function;
  if (running_c_function) {
    begin_error(NULL);
    say("invalid memory access in the C function ");
    say(running_c_function);
    end_error(NULL, NULL);
  }
#endif
  const char *function = function_at(instruction);
#ifdef POLYR_DEBUG
  extern const Value *polyr_debug_frame;
  extern uintptr_t faulting_instruction;
  if (function) polyr_debug_frame = stack, faulting_instruction = instruction;
#endif
  // Within the runtime, the nearest return address on the stack tells who called it.
  if (!stack_holds(stack)) stack = stack_end();
  for (; !function && stack_holds(stack); stack++) function = function_at(*stack - 1);
  if (is_beyond_stack(address)) error_stack_limit(function);
  error_bad_access(function);
}
