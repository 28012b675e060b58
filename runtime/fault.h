// Run-time faults. Each flushes the output, says what happened and where on standard error, and exits with 70.
#pragma once
#include "value.h"

// `place` is `file:line:column`, or NULL to name the running function.
_Noreturn void polyr_fault(const char *message, const char *place);
_Noreturn void polyr_fault_index(Value string, Value index, const char *place);
_Noreturn void fault_range(Value string, Value start, Value length, const char *place);

_Noreturn void fault_heap_limit(void);
_Noreturn void fault_out_of_memory(void);
_Noreturn void fault_bad_access(uintptr_t address, uintptr_t instruction, const Value *stack);
_Noreturn void fault_bad_size(const char *variable, const char *text);
_Noreturn void fault_transfer(const char *action, long error);

// Writes to standard error.
void say(const char *text);
void say_number(int64_t number);
