#include "../heap.h"
#include "../io.h"
#include "../locate.h"
#include "program.h"
#include "../settings.h"
#include "../stack.h"

#ifdef POLYR_FOREIGN
// C may change the variables.
extern char **environ;
#define environment environ
#else
static char **environment;
#endif

const char *system_environment(const char *name) {
  for (char **variable = environment; *variable; variable++) {
    const char *entry = *variable, *rest = name;
    while (*rest && *entry == *rest) entry++, rest++;
    if (!*rest && *entry == '=') return entry + 1;
  }
  return NULL;
}

// The kernel leaves the number of arguments on the stack, then the arguments and the environment, each ended by NULL.
_Noreturn void start(uintptr_t *process) {
  char **command_line = (char **)(process + 1);
  system_catch_signals(report_bad_access);
#ifndef POLYR_FOREIGN
  environment = command_line + process[0] + 1;
#endif
  read_settings(command_line);
  start_heap();
  Value status = polyr_enter(start_stack());
  end_program(to_integer(status) & 255);
}
