#include "settings.h"

#include "errors.h"
#include "region.h"
#include "system.h"

Settings settings;

// NULL if the variable is unset or empty.
static const char *variable(const char *name) {
  const char *text = system_environment(name);
  return text && *text ? text : NULL;
}

static bool flag(const char *name) {
  const char *text = variable(name);
  return text && !(text[0] == '0' && !text[1]);
}

static size_t unit_of(char letter) {
  char lower = letter | 0x20;
  return lower == 'k' ? KIB : lower == 'm' ? MIB : lower == 'g' ? GIB : 0;
}

static size_t size(const char *name, size_t otherwise) {
  const char *text = variable(name), *rest = text;
  if (!text) return otherwise;
  uint64_t number = 0, most = 128 * (uint64_t)GIB;
  for (; *rest >= '0' && *rest <= '9' && number <= most; rest++) number = number * 10 + (uint64_t)(*rest - '0');
  size_t unit = *rest ? unit_of(*rest++) : 1;
  if (*rest || !unit || number > most / unit || number * unit < 64 * KIB) error_bad_size(name, text);
  // With 32-bit addresses, sums of a few such sizes must not wrap.
  return number * unit < SIZE_MAX / 4 ? (size_t)(number * unit) : SIZE_MAX / 4 + 1;
}

void read_settings(char **command_line) {
  settings.command_line = command_line;
  const char *name = variable("POLYR_NAME");
  if (name && command_line[0]) command_line[0] = memcpy(allocate_permanent(text_length(name) + 1), name, text_length(name));
  const char *parent = variable("POLYR_PARENT");
  if (parent) system_end_with_parent((long)leading_number(parent));
  settings.memory = smaller(system_address_limit(), system_memory());
  // A major collection needs room for the heap twice, and the nursery takes up to a sixteenth.
  settings.stack_limit = size("POLYR_STACK", smaller(GIB, settings.memory / 4));
  settings.heap_limit = size("POLYR_HEAP", smaller(2 * GIB, settings.memory / 4));
  settings.collect_always = flag("POLYR_COLLECT_ALWAYS");
  settings.statistics = flag("POLYR_STATISTICS");
}
