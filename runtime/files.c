// The files that a program opens.
#include "errors.h"
#include "failure.h"
#include "io.h"
#include "streams.h"

// The low bits of a handle are the descriptor. The others count the opens, so a closed file stays closed.
#define DESCRIPTOR_BITS 24
#define DESCRIPTOR_MASK (((uint64_t)1 << DESCRIPTOR_BITS) - 1)

typedef struct {
  Stream stream;   // The path of one that writes follows its buffer.
  uint64_t handle; // 0 if it is not open.
  size_t path_size;
} OpenedFile;

// By descriptor.
static OpenedFile *opened_files;
static size_t opened_capacity;

static ALWAYS_INLINE Stream *stream_of(Value handle) {
  uint64_t number = (uint64_t)to_integer(handle);
  if (number <= STANDARD_ERROR) return standard_streams + number;
  size_t file = (size_t)(number & DESCRIPTOR_MASK);
  return file < opened_capacity && opened_files[file].handle == number ? &opened_files[file].stream : NULL;
}

static long flush_and_close(OpenedFile *opened) {
  long flushing = stream_flush(&opened->stream), closing = system_close(opened->stream.file);
  opened->handle = 0;
  return flushing ? flushing : closing;
}

static bool close_all_files(void) {
  bool is_written = true;
  for (size_t file = 0; file < opened_capacity; file++) {
    OpenedFile *opened = opened_files + file;
    long error = opened->handle && opened->stream.writes ? flush_and_close(opened) : 0;
    if (!error) continue;
    say(FAULT_PREFIX "cannot write to "), say(opened->stream.buffer + STREAM_BUFFER + WORD);
    say(": "), say(system_error_words(-error)), say("\n");
    is_written = false;
  }
  return is_written;
}

static bool make_room_for_file(size_t file) {
  if (file < opened_capacity) return true;
  if (file > DESCRIPTOR_MASK) return false;
  size_t capacity = 2 * file + 32, size = opened_capacity * sizeof(OpenedFile);
  OpenedFile *grown = system_resize(opened_files, size, capacity * sizeof(OpenedFile));
  if (!grown) return false;
  opened_files = grown;
  while (opened_capacity < capacity) opened_files[opened_capacity++].handle = 0;
  return true;
}

Value polyr_fileOpen(Value path, Value mode) {
  static uint64_t open_count;
  const char *name = terminated_copy(path, 0);
  if (!name) return from_integer(-1);
  long file = system_open(name, (OpenMode)to_integer(mode));
  if (file < 0) return integer_or_failure(file);
  OpenedFile opened = {.stream = {.file = (int)file, .writes = to_integer(mode) != OPEN_READ}};
  bool has_memory = make_room_for_file((size_t)file);
  if (has_memory && opened.stream.writes) {
    opened.path_size = length_of(path) + 1;
    opened.stream.capacity = STREAM_BUFFER;
    opened.stream.buffer = system_resize(NULL, 0, STREAM_BUFFER + WORD + opened.path_size);
    has_memory = opened.stream.buffer != NULL;
    if (has_memory) memcpy(opened.stream.buffer + STREAM_BUFFER + WORD, name, opened.path_size);
  }
  if (!has_memory) return system_close((int)file), integer_or_failure(-ERROR_NO_MEMORY);
  opened.handle = ++open_count << DESCRIPTOR_BITS | (uint64_t)file;
  opened_files[file] = opened;
  close_open_files = close_all_files;
  return from_integer((int64_t)opened.handle);
}

// A standard stream stays open.
Value polyr_fileClose(Value handle) {
  Stream *stream = stream_of(handle);
  if (!stream) return 0;
  if (to_integer(handle) <= STANDARD_ERROR) return integer_or_failure(stream_flush(stream));
  OpenedFile *opened = opened_files + stream->file;
  long error = flush_and_close(opened);
  if (stream->buffer) system_resize(stream->buffer, stream->capacity + WORD + opened->path_size, 0);
  return integer_or_failure(error);
}

// Asking it for more never waits for anyone.
static bool is_on_disk(Stream *stream) {
  return system_seek(stream->file, 0, FROM_HERE) >= 0 && !stream_is_terminal(stream);
}

Value polyr_fileRead(Value handle, Value most, Value waits) {
  Stream *stream = stream_of(handle);
  if (!stream || stream->writes) return empty_after(-ERROR_BAD_FILE);
  if (to_integer(most) < 0) return empty_after(-ERROR_INVALID);
  uint64_t wanted = (uint64_t)to_integer(most);
  while (stream_unread(stream) < wanted && (waits || stream_unread(stream) == 0 || is_on_disk(stream))) {
    long count = stream_fill(stream, wanted - stream_unread(stream));
    if (count < 0) return empty_after(count);
    if (count == 0) break;
  }
  latest_refusal = 0;
  return stream_take(stream, wanted < stream_unread(stream) ? (size_t)wanted : stream_unread(stream));
}

Value polyr_fileReadUntil(Value handle, Value byte) {
  Stream *stream = stream_of(handle);
  size_t length = 0;
  latest_refusal = stream ? stream_find(stream, (int)(to_integer(byte) & 255), &length) : -ERROR_BAD_FILE;
  return UNLIKELY(latest_refusal) ? empty_after(latest_refusal) : stream_take(stream, length);
}

Value polyr_fileWrite(Value handle, Value string, Value start, Value length) {
  Stream *stream = stream_of(handle);
  if (UNLIKELY(!stream)) return integer_or_failure(-ERROR_BAD_FILE);
  if (UNLIKELY(!holds_range(string, start, length))) return integer_or_failure(-ERROR_INVALID);
  return integer_or_failure(stream_write(stream, bytes_of(string) + to_integer(start), (size_t)to_integer(length)));
}

Value polyr_fileWriteBytes(Value handle, Value bytes, Value start, Value length) {
  return polyr_fileWrite(handle, bytes, start, length);
}

Value polyr_fileSend(Value source, Value target) {
  Stream *from = stream_of(source), *to = stream_of(target);
  if (!from || !to || from->writes || !to->writes) return 0;
  long error = stream_unread(from) ? stream_write(to, from->buffer + from->start, stream_unread(from)) : 0;
  from->start = from->end;
  // Even an empty write to standard error flushes standard output first.
  if (!error) error = stream_write_slowly(to, "", 0);
  if (!error) error = stream_flush(to);
  if (!error) system_send(from->file, to->file);
  return integer_or_failure(error);
}

Value polyr_fileFlush(Value handle) {
  Stream *stream = stream_of(handle);
  return integer_or_failure(stream ? stream_flush(stream) : -ERROR_BAD_FILE);
}

Value polyr_fileSeek(Value handle, Value offset, Value origin) {
  Stream *stream = stream_of(handle);
  long error = stream ? stream_flush(stream) : -ERROR_BAD_FILE;
  if (error) return integer_or_failure(error);
  int64_t ahead = to_integer(origin) == FROM_HERE ? (int64_t)stream_unread(stream) : 0;
  int64_t position = system_seek(stream->file, to_integer(offset) - ahead, (SeekOrigin)to_integer(origin));
  if (position >= 0) stream->start = stream->end;
  return integer_or_failure(position);
}

Value polyr_fileIsTerminal(Value handle) {
  Stream *stream = stream_of(handle);
  return from_integer(stream && stream_is_terminal(stream));
}
