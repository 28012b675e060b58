// Finds the function of the program in which a run-time error happened. The folder of each system defines these.
#pragma once
#include "value.h"

// NULL if the address is not in the program's code.
const char *function_at(uintptr_t address);

// The function that has called the runtime, if any has.
const char *calling_function(void);

// The function that has called the one in which this stands.
#ifdef FIXED_ADDRESSES
#define CALLER() function_at((uintptr_t)__builtin_return_address(0) - 1)
#else
#define CALLER() calling_function()
#endif

// Reports a processor's fault, which is a stack overflow or a bug.
_Noreturn void report_bad_access(uintptr_t address, uintptr_t instruction, const Value *stack);
