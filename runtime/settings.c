#include "settings.h"

#include "errors.h"
#include "region.h"
#include "system.h"

Settings settings;

// NULL if the variable is unset or empty.
static const char *variable(char **environment, const char *name) {
  for (; *environment; environment++) {
    const char *entry = *environment, *rest = name;
    while (*rest && *entry == *rest) entry++, rest++;
    if (!*rest && *entry == '=') return entry[1] ? entry + 1 : NULL;
  }
  return NULL;
}

static bool flag(char **environment, const char *name) {
  const char *text = variable(environment, name);
  return text && !(text[0] == '0' && !text[1]);
}

static size_t unit_of(char letter) {
  char lower = letter | 0x20;
  return lower == 'k' ? KIB : lower == 'm' ? MIB : lower == 'g' ? GIB : 0;
}

static size_t size(char **environment, const char *name, size_t otherwise) {
  const char *text = variable(environment, name), *rest = text;
  if (!text) return otherwise;
  size_t number = 0;
  for (; *rest >= '0' && *rest <= '9' && number < REGION_SPAN; rest++) number = number * 10 + (size_t)(*rest - '0');
  size_t unit = *rest ? unit_of(*rest++) : 1;
  if (*rest || !unit || number > 128 * GIB / unit || number * unit < 64 * KIB) error_bad_size(name, text);
  return number * unit;
}

void read_settings(char **command_line, char **environment) {
  settings.command_line = command_line;
  const char *parent = variable(environment, "POLYR_PARENT");
  if (parent) system_end_with_parent((long)leading_number(parent));
  settings.memory = smaller(system_address_limit(), system_memory());
  // A major collection needs room for the heap twice, and the nursery takes up to a sixteenth.
  settings.stack_limit = size(environment, "POLYR_STACK", smaller(GIB, settings.memory / 4));
  settings.heap_limit = size(environment, "POLYR_HEAP", smaller(2 * GIB, settings.memory / 4));
  settings.collect_always = flag(environment, "POLYR_COLLECT_ALWAYS");
  settings.statistics = flag(environment, "POLYR_STATISTICS");
}
