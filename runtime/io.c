#include "io.h"

#include "errors.h"
#include "heap.h"
#include "region.h"
#include "system.h"

#define BUFFER_SIZE (64 * KIB)

static char output[BUFFER_SIZE + WORD];
static size_t output_size;
static enum { UNKNOWN, TERMINAL, NO_TERMINAL } output_kind;

static bool write_output(const char *bytes, size_t size) {
  long error = system_write(STANDARD_OUTPUT, bytes, size);
  // Not earlier: the stack may run out in that call, and the run-time error must still find the output.
  output_size = 0;
  if (error && error != -ERROR_BROKEN_PIPE) error_transfer("write to standard output", error);
  return !error;
}

bool flush_output(void) { return write_output(output, output_size); }

void flush_before_error(void) { system_write(STANDARD_OUTPUT, output, output_size); }

// A reader that has seen enough, such as `head`, is no error.
static void stop_unless(bool still_read) {
  if (!still_read) system_exit(0);
}

Value polyr_output(Value string) {
  size_t length = length_of(string);
  if (UNLIKELY(output_kind == UNKNOWN)) output_kind = system_is_terminal(STANDARD_OUTPUT) ? TERMINAL : NO_TERMINAL;
  if (UNLIKELY(output_size + length > BUFFER_SIZE || output_kind == TERMINAL)) {
    stop_unless(flush_output() && write_output(bytes_of(string), length));
  } else {
    copy_roughly(output + output_size, bytes_of(string), length);
    output_size += length;
  }
  return 0;
}

// The bytes of INPUT_BUFFER that are read but not yet handed out.
static size_t input_start, input_end;

static char *input_bytes(void) { return region_start(INPUT_BUFFER); }

static bool read_more(void) {
  char *input = region_start(INPUT_BUFFER);
  stop_unless(flush_output());
  if (input_start > 0) {
    for (size_t at = input_start; at < input_end; at++) input[at - input_start] = input[at];
    input_end -= input_start;
    input_start = 0;
  }
  check_heap_limit(input_end);
  region_ensure(INPUT_BUFFER, input_end + BUFFER_SIZE);
  input = region_start(INPUT_BUFFER);
  long count = system_read(STANDARD_INPUT, input + input_end, BUFFER_SIZE);
  if (count == -ERROR_BAD_FILE) return false;
  if (count < 0) error_transfer("read standard input", count);
  input_end += (size_t)count;
  return count > 0;
}

// A last line that lacks its newline is given one, so that only the end of the input is empty.
Value polyr_inputLine(void) {
  size_t length = 0;
  do {
    if (input_start + length == input_end && !read_more()) {
      if (length == 0) break;
      input_bytes()[input_end++] = '\n';
    }
  } while (input_bytes()[input_start + length++] != '\n');
  Value line = allocate_string(length, NULL);
  copy_roughly(bytes_of(line), input_bytes() + input_start, length);
  input_start += length;
  return line;
}
