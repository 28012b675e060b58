#include "errors.h"

#include "decimal.h"
#include "io.h"
#include "locate.h"
#include "settings.h"
#include "system.h"

#ifdef POLYR_DEBUG
void list_callers(void);
#endif

void say(const char *text) { system_write(STANDARD_ERROR, text, text_length(text)); }

void say_number(int64_t number) {
  char text[MAX_DECIMAL_LENGTH];
  size_t length = decimal_length(number);
  write_decimal(number, text, length);
  system_write(STANDARD_ERROR, text, length);
}

static void say_size(size_t size) {
  bool large = size >= 10 * MIB || size % MIB == 0;
  say_number((int64_t)(size / (large ? MIB : KIB)));
  say(large ? " MiB" : " KiB");
}

void begin_error(const char *place) {
  flush_everything();
  if (place) say(place), say(": ");
  say(FAULT_PREFIX);
}

_Noreturn void end_error(const char *function, const char *advice) {
  if (function) say(", in "), say(function);
  say("\n");
#ifdef POLYR_DEBUG
  list_callers();
#endif
  if (advice) say(advice);
  system_exit(ERROR_STATUS);
}

_Noreturn void polyr_error(const char *message, const char *place) {
  begin_error(place);
  say(message);
  end_error(place ? NULL : CALLER(), NULL);
}

static _Noreturn void end_out_of_range(Value string) {
  say(" in a string of size ");
  say_number((int64_t)length_of(string));
  end_error(NULL, NULL);
}

_Noreturn void polyr_error_index(Value string, Value index, const char *place) {
  begin_error(place);
  say("index out of range: String.sub at ");
  say_number(to_integer(index));
  end_out_of_range(string);
}

_Noreturn void error_range(Value string, Value start, Value length, const char *place) {
  begin_error(place);
  say("index out of range: String.substring from ");
  say_number(to_integer(start));
  say(" with length ");
  say_number(to_integer(length));
  end_out_of_range(string);
}

_Noreturn void error_heap_limit(void) {
  begin_error(NULL);
  say("heap exhausted at ");
  say_size(settings.heap_limit);
  end_error(calling_function(), "Set POLYR_HEAP to allow more, as in POLYR_HEAP=16G.\n");
}

_Noreturn void error_out_of_memory(void) {
  begin_error(NULL);
  say("heap exhausted: the system gives no more memory");
  end_error(calling_function(), NULL);
}

_Noreturn void error_bad_access(const char *function) {
  begin_error(NULL);
  say("invalid memory access");
  end_error(function, "This is a fault in polyr, not in the program. Please report it.\n");
}

_Noreturn void error_stack_limit(const char *function) {
  begin_error(NULL);
  say("stack exhausted at ");
  say_size(settings.stack_limit);
  end_error(function, "If the recursion is meant to go so deep, set POLYR_STACK to allow more, as in POLYR_STACK=4G.\n");
}

_Noreturn void error_bad_size(const char *variable, const char *text) {
  begin_error(NULL);
  say(variable);
  say(" must be a size from 64K to 128G, such as 512M, but is ");
  say(text);
  end_error(NULL, NULL);
}

void report_transfer(const char *action, long error) {
  say(FAULT_PREFIX "cannot ");
  say(action);
  if (error == -ERROR_NO_SPACE) say(": no space is left on the device");
  else if (error == -ERROR_TOO_LARGE) say(": the file is too large");
  else if (error == -ERROR_IS_DIRECTORY) say(": it is a directory");
  else if (error == -ERROR_BAD_FILE) say(": it is not open");
  else say(": system error "), say_number(-error);
  say("\n");
}

_Noreturn void error_transfer(const char *action, long error) {
  flush_everything();
  report_transfer(action, error);
  system_exit(ERROR_STATUS);
}
