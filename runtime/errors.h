// Run-time errors. Each flushes the output, says what happened and where on standard error, and exits with 70.
#pragma once
#include "value.h"

#define ERROR_STATUS 70
#define FAULT_PREFIX "run-time fault: "

// Between these two, say what happened. Any argument may be NULL.
void begin_error(const char *place);
_Noreturn void end_error(const char *function, const char *advice);

// `place` is `file:line:column`, or NULL to name the running function.
_Noreturn void polyr_error(const char *message, const char *place);
_Noreturn void polyr_error_index(Value string, Value index, const char *place);
_Noreturn void error_range(Value string, Value start, Value length, const char *place);

_Noreturn void error_heap_limit(void);
_Noreturn void error_out_of_memory(void);
_Noreturn void error_stack_limit(const char *function);
_Noreturn void error_bad_access(const char *function);
_Noreturn void error_bad_size(const char *variable, const char *text);
_Noreturn void error_transfer(const char *action, long error);

// Only says what `error_transfer` would.
void report_transfer(const char *action, long error);

// Writes to standard error.
void say(const char *text);
void say_number(int64_t number);
