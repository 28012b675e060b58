// The few services of the operating system that programs need. The folder of each system defines them.
#pragma once
#include "value.h"

// A call that fails gives the negated error number.
enum { EBADF = 9, EPIPE = 32 };
enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

_Noreturn void system_exit(int status);

// Both wait until the file is ready. Writing gives 0 once all is written.
long system_read(int file, char *bytes, size_t size);
long system_write(int file, const char *bytes, size_t size);

bool system_is_terminal(int file);

// What `ulimit -v` and `ulimit -d` allow.
size_t system_address_limit(void);

// The machine's memory, or the share of it that this process may have.
size_t system_memory(void);

// Has the system kill this process when its parent, whose id is given, ends in any way.
void system_end_with_parent(long parent);

// Calls `handler` on a stack of its own at a bad memory access, and turns the signals of failed writes into errors.
void system_catch_signals(void (*handler)(uintptr_t address, uintptr_t instruction, const Value *stack));

void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memset(void *to, int byte, size_t size);

size_t text_length(const char *text);

// The number that `text` starts with, or 0.
size_t leading_number(const char *text);
