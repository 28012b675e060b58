#include "streams.h"

#include "errors.h"

static char output_buffer[STREAM_BUFFER + WORD];

Stream standard_streams[3] = {
    {.file = STANDARD_INPUT},
    {.file = STANDARD_OUTPUT, .writes = true, .buffer = output_buffer, .capacity = STREAM_BUFFER},
    {.file = STANDARD_ERROR, .writes = true},
};

bool stream_is_terminal(Stream *stream) {
  if (stream->kind == NOT_ASKED) stream->kind = system_is_terminal(stream->file) ? A_TERMINAL : NO_TERMINAL;
  return stream->kind == A_TERMINAL;
}

long stream_flush(Stream *stream) {
  long error = stream->put_off ? stream->put_off : system_write(stream->file, stream->buffer, stream->unwritten);
  // Not earlier: the stack may run out in that call, and the run-time error must still find the output.
  stream->unwritten = stream->room = 0;
  stream->put_off = 0;
  return error;
}

static void flush_output_quietly(void) {
  Stream *output = standard_streams + STANDARD_OUTPUT;
  output->put_off = stream_flush(output);
}

long stream_write_slowly(Stream *stream, const char *bytes, size_t size) {
  if (!stream->writes) return -ERROR_BAD_FILE;
  // The two often lead to one place, where their order must be kept.
  if (stream == standard_streams + STANDARD_ERROR) flush_output_quietly();
  bool is_direct = size >= stream->capacity || stream_is_terminal(stream);
  if (is_direct || stream->put_off || size > stream->capacity - stream->unwritten) {
    long error = stream_flush(stream);
    if (error) return error;
    if (is_direct) return system_write(stream->file, bytes, size);
  }
  memcpy(stream->buffer + stream->unwritten, bytes, size);
  stream->unwritten += size;
  stream->room = stream->capacity - stream->unwritten;
  return 0;
}

static void make_room_to_read(Stream *stream) {
  if (stream->start > 0) memmove(stream->buffer, stream->buffer + stream->start, stream_unread(stream));
  stream->end -= stream->start;
  stream->start = 0;
  if (stream->capacity - stream->end >= STREAM_BUFFER) return;
  check_heap_limit(stream->end);
  if (stream->capacity > SIZE_MAX / 4) error_out_of_memory();
  size_t capacity = 2 * larger(stream->capacity, STREAM_BUFFER);
  char *buffer = system_resize(stream->buffer, stream->buffer ? stream->capacity + WORD : 0, capacity + WORD);
  if (!buffer) error_out_of_memory();
  stream->buffer = buffer;
  stream->capacity = capacity;
}

long stream_fill(Stream *stream, uint64_t wanted) {
  if (stream->writes) return -ERROR_BAD_FILE;
  // A prompt must show before the program waits for its answer.
  if (stream == standard_streams + STANDARD_INPUT) flush_output_quietly();
  make_room_to_read(stream);
  size_t size = larger(STREAM_BUFFER, smaller(wanted < GIB ? (size_t)wanted : GIB, stream->capacity - stream->end));
  long count = system_read(stream->file, stream->buffer + stream->end, size);
  if (count > 0) stream->end += (size_t)count;
  return count;
}

long stream_find(Stream *stream, int byte, size_t *length) {
  for (size_t searched = 0;;) {
    *length = stream_unread(stream);
    if (LIKELY(*length > searched)) {
      const char *first = stream->buffer + stream->start, *found = memchr(first + searched, byte, *length - searched);
      if (LIKELY(found)) return *length = (size_t)(found - first) + 1, 0;
    }
    searched = *length;
    long count = stream_fill(stream, 0);
    if (count <= 0) return count;
  }
}
