// `String.cmdline_pgm` and `String.cmdline_args`. They are built once, outside the heap.
#include "region.h"
#include "settings.h"
#include "system.h"

static Value make_string(const char *text) {
  size_t length = text_length(text);
  Value *header = allocate_permanent(string_words(length) * WORD);
  *header = string_header(length);
  memcpy(header + 1, text, length);
  return pointer_to(header);
}

Value polyr_cmdline_pgm(void) {
  static Value name;
  if (!name) name = make_string(settings.command_line[0] ? settings.command_line[0] : "");
  return name;
}

Value polyr_cmdline_args(void) {
  static Value list;
  if (list || !settings.command_line[0]) return list;
  Value *link = &list;
  for (char **argument = settings.command_line + 1; *argument; argument++) {
    Value *cell = allocate_permanent(3 * WORD);
    cell[0] = (Value)2 << LENGTH_SHIFT;
    cell[1] = make_string(*argument);
    cell[2] = 0;
    *link = pointer_to(cell);
    link = cell + 2;
  }
  return list;
}
