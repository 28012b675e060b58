// What a system layer over the C library has besides system.h.
#pragma once
#include "../system.h"

// Prepares signals and streams, and gives the command line as UTF-8.
char **system_start(char **command_line);

// A hint that a large block is about to be filled.
void system_expect_use(void *block, size_t size);

// What `errno` holds, as the result of a call that has failed.
long errno_result(void);
