// What the environment asks of the runtime.
#pragma once
#include "value.h"

typedef struct {
  size_t stack_limit;  // POLYR_STACK
  size_t heap_limit;   // POLYR_HEAP
  bool collect_always; // POLYR_COLLECT_ALWAYS
  bool statistics;     // POLYR_STATISTICS
  size_t memory;       // All that the process may use.
  char **command_line; // Ends with NULL.
} Settings;

extern Settings settings;

void read_settings(char **command_line);
