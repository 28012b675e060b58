// The process under Windows.
#include "../region.h"
#include "words.h"

static UINT earlier_code_page;

static void restore_code_page(void) { SetConsoleOutputCP(earlier_code_page); }

// What `main` gets has lost the characters that the system's code page lacks.
char **system_start(char **narrow) {
  // The console outlives the program, and its code page with it.
  earlier_code_page = GetConsoleOutputCP();
  if (earlier_code_page && SetConsoleOutputCP(CP_UTF8)) atexit(restore_code_page);
  int count;
  wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
  if (!wide) return narrow;
  char **command_line = allocate_permanent(((size_t)count + 1) * sizeof *command_line);
  for (int at = 0; at < count; at++) command_line[at] = from_wide(wide[at]);
  command_line[count] = NULL;
  LocalFree(wide);
  return command_line;
}

// The text lasts until the next call.
const char *system_environment(const char *name) {
  static char *latest;
  wchar_t *wide = to_wide(name);
  const wchar_t *value = _wgetenv(wide);
  free(wide);
  free(latest);
  return latest = value ? from_wide(value) : NULL;
}

size_t system_address_limit(void) { return SIZE_MAX / 2 + 1; }

size_t system_memory(void) {
  MEMORYSTATUSEX memory = {.dwLength = sizeof memory};
  return GlobalMemoryStatusEx(&memory) && memory.ullTotalPhys < SIZE_MAX ? (size_t)memory.ullTotalPhys : SIZE_MAX;
}

// Node puts its children into a job, which Windows ends with it.
void system_end_with_parent(long parent) { (void)parent; }

void system_expect_use(void *block, size_t size) { (void)block, (void)size; }
