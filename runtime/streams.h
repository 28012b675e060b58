// Buffered files. What can fail gives a negated error number, as in system.h.
#pragma once
#include "heap.h"

#define STREAM_BUFFER (64 * KIB)

typedef struct {
  int file;
  bool writes;
  char *buffer; // A word more than `capacity` is usable.
  size_t capacity;
  size_t start, end; // What is read but not yet handed out.
  size_t unwritten;
  size_t room;  // For writes that need no further thought. It is 0 while any does.
  long put_off; // The failure of a flush that nobody asked for. The next write or flush gives it.
  enum { NOT_ASKED, A_TERMINAL, NO_TERMINAL } kind;
} Stream;

// By their descriptors. The first has no buffer until it is read.
extern Stream standard_streams[3];

bool stream_is_terminal(Stream *stream);

// What could not be written is dropped.
long stream_flush(Stream *stream);

long stream_write_slowly(Stream *stream, const char *bytes, size_t size);

// `bytes` lie in a string.
static inline long stream_write(Stream *stream, const char *bytes, size_t size) {
  if (UNLIKELY(size >= stream->room)) return stream_write_slowly(stream, bytes, size);
  copy_roughly(stream->buffer + stream->unwritten, bytes, size);
  stream->unwritten += size;
  stream->room -= size;
  return 0;
}

static inline size_t stream_unread(const Stream *stream) { return stream->end - stream->start; }

// Reads once more, and gives how many bytes came. `wanted` says how many would be welcome.
long stream_fill(Stream *stream, uint64_t wanted);

// Reads until `byte` has come or the input ends. `length` becomes the count of unread bytes up to and with it.
long stream_find(Stream *stream, int byte, size_t *length);

// Hands out unread bytes as a string.
static inline Value stream_take(Stream *stream, size_t length) {
  Value string = allocate_string(length, NULL);
  if (length > 0) copy_roughly(bytes_of(string), stream->buffer + stream->start, length);
  stream->start += length;
  return string;
}
