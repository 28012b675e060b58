// The few services of Linux that programs need. Doing without the C library makes linking and starting much faster.
#pragma once
#include "value.h"

enum {
  SYS_READ = 0,
  SYS_WRITE = 1,
  SYS_OPEN = 2,
  SYS_CLOSE = 3,
  SYS_POLL = 7,
  SYS_MMAP = 9,
  SYS_MUNMAP = 11,
  SYS_SIGACTION = 13,
  SYS_IOCTL = 16,
  SYS_MADVISE = 28,
  SYS_GETRLIMIT = 97,
  SYS_SYSINFO = 99,
  SYS_GETPPID = 110,
  SYS_SIGALTSTACK = 131,
  SYS_PRCTL = 157,
  SYS_EXIT_GROUP = 231,
};

enum { EINTR = 4, EBADF = 9, EAGAIN = 11, EPIPE = 32 };
enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

// In x64.S. A failure is the negated error number.
long system_call(long a, long b, long c, long d, long e, long f, long number);

static inline long system_call3(long number, long a, long b, long c) { return system_call(a, b, c, 0, 0, 0, number); }

_Noreturn void system_exit(int status);

// Both wait until the file is ready. Writing gives 0 once all is written.
long system_read(int file, char *bytes, size_t size);
long system_write(int file, const char *bytes, size_t size);

bool system_is_terminal(int file);

// What `ulimit -v` and `ulimit -d` allow.
size_t system_address_limit(void);

// The machine's memory.
size_t system_memory(void);

// Has Linux kill this process when its parent, whose id is given, ends in any way.
void system_end_with_parent(long parent);

// Calls `handler` on a stack of its own at a bad memory access, and turns the signals of failed writes into errors.
void system_catch_signals(void (*handler)(uintptr_t address, uintptr_t instruction, const Value *stack));

// In x64.S.
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memset(void *to, int byte, size_t size);

size_t text_length(const char *text);

// The number that `text` starts with, or 0.
size_t leading_number(const char *text);
