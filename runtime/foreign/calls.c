// What the wrappers of foreign functions call (src/toolchain/foreign/wrappers.ts). Only programs that call C have it.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../errors.h"
#include "../io.h"
#include "../streams.h"

// NULL between calls.
const char *running_c_function;

// Strings have no NUL after them, so C gets copies. Short ones share a buffer.
static char short_copies[4 * KIB];
static size_t short_copies_size;

typedef struct LongCopy {
  struct LongCopy *earlier;
  char text[];
} LongCopy;
static LongCopy *long_copies;

static char *copy_with_nul(const char *bytes, size_t size) {
  char *copy = short_copies + short_copies_size;
  if (size < sizeof short_copies - short_copies_size) short_copies_size += size + 1;
  else {
    LongCopy *block = malloc(sizeof(LongCopy) + size + 1);
    if (!block) error_out_of_memory();
    block->earlier = long_copies;
    long_copies = block;
    copy = block->text;
  }
  memcpy(copy, bytes, size);
  copy[size] = 0;
  return copy;
}

static _Noreturn void end_for_lost_output(long error) {
  running_c_function = NULL;
  standard_streams[STANDARD_OUTPUT].put_off = error;
  end_program(0);
}

// C may call `exit` while the program has files open.
static void flush_if_c_exits(void) {
  if (running_c_function && !flush_everything()) _Exit(ERROR_STATUS);
}

void polyr_c_enter(const char *name) {
  static bool is_prepared;
  if (!is_prepared) is_prepared = true, atexit(flush_if_c_exits);
  Stream *output = standard_streams + STANDARD_OUTPUT;
  long error = output->unwritten > 0 ? stream_flush(output) : 0;
  if (error) end_for_lost_output(error);
  running_c_function = name;
}

const char *polyr_c_text(Value string) { return copy_with_nul(bytes_of(string), length_of(string)); }
uint8_t *polyr_c_bytes(Value bytes) { return (uint8_t *)bytes_of(bytes); }
size_t polyr_c_size(Value object) { return length_of(object); }

// The two sides have buffers of their own, so each is emptied before the other runs.
static const char *end_call(void) {
  const char *name = running_c_function;
  running_c_function = NULL;
  if (fflush(stdout) == 0) return name;
#if defined EPIPE && defined ENOSPC
  if (errno == EPIPE) end_for_lost_output(-ERROR_BROKEN_PIPE);
  if (errno == ENOSPC) end_for_lost_output(-ERROR_NO_SPACE);
#endif
  end_for_lost_output(-ERROR_BAD_FILE);
}

static Value without_copies(Value result) {
  short_copies_size = 0;
  while (long_copies) {
    LongCopy *block = long_copies;
    long_copies = block->earlier;
    free(block);
  }
  return result;
}

static void begin_result_error(const char *name, const char *place) {
  begin_error(place);
  say("the C function "), say(name), say(" gave ");
}

Value polyr_c_int(int64_t result, const char *place) {
  const char *name = end_call();
  if (to_integer(from_integer(result)) == result) return without_copies(from_integer(result));
  begin_result_error(name, place);
  say_number(result);
  say(", which does not fit in an int");
  end_error(NULL, NULL);
}

// `may_move` says that the result may point into the heap, which it can only if the function took bytes.
Value polyr_c_string(const char *result, bool may_move, const char *place) {
  size_t size = result ? strlen(result) : 0;
  const char *name = end_call();
  if (!result) {
    begin_result_error(name, place);
    say("NULL for a string");
    end_error(NULL, NULL);
  }
  if (may_move) result = copy_with_nul(result, size);
  Value string = allocate_string(size, NULL);
  memcpy(bytes_of(string), result, size);
  return without_copies(string);
}
