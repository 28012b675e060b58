#include "io.h"

#include "errors.h"
#include "settings.h"
#include "streams.h"

#define OUTPUT_STREAM (standard_streams + STANDARD_OUTPUT)
#define INPUT_STREAM (standard_streams + STANDARD_INPUT)

bool (*close_open_files)(void);

bool flush_everything(void) {
  long error = stream_flush(OUTPUT_STREAM);
  // A reader that has seen enough, such as `head`, is no error.
  bool is_written = !error || error == -ERROR_BROKEN_PIPE;
  if (!is_written) report_transfer("write to standard output", error);
  return (!close_open_files || close_open_files()) && is_written;
}

_Noreturn void end_program(int status) {
  if (!flush_everything()) system_exit(ERROR_STATUS);
  if (settings.statistics) report_statistics();
  system_exit(status);
}

static _Noreturn void end_without_output(long error) {
  OUTPUT_STREAM->put_off = error;
  end_program(0);
}

Value polyr_output(Value string) {
  long error = stream_write(OUTPUT_STREAM, bytes_of(string), length_of(string));
  if (UNLIKELY(error)) end_without_output(error);
  return 0;
}

// A last line that lacks its newline is given one, so that only the end of the input is empty.
Value polyr_inputLine(void) {
  Stream *input = INPUT_STREAM;
  size_t length;
  long error = stream_find(input, '\n', &length);
  if (UNLIKELY(OUTPUT_STREAM->put_off)) end_without_output(OUTPUT_STREAM->put_off);
  if (UNLIKELY(error && error != -ERROR_BAD_FILE)) error_transfer("read standard input", error);
  if (UNLIKELY(length > 0 && input->buffer[input->start + length - 1] != '\n')) {
    input->buffer[input->end++] = '\n';
    length++;
  }
  return stream_take(input, length);
}
