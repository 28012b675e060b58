// The primitives for paths, variables, the clock and leaving.
#include "errors.h"
#include "failure.h"
#include "io.h"

long latest_refusal;

typedef struct {
  char *bytes;
  size_t capacity;
} Scratch;

static Scratch scratches[2];

static bool scratch_holds(Scratch *scratch, size_t size) {
  if (size <= scratch->capacity) return true;
  size_t capacity = larger(size, 4 * KIB) * 2;
  char *grown = size < SIZE_MAX / 2 ? system_resize(scratch->bytes, scratch->capacity, capacity) : NULL;
  if (grown) *scratch = (Scratch){grown, capacity};
  else latest_refusal = -ERROR_NO_MEMORY;
  return grown != NULL;
}

const char *terminated_copy(Value string, int place) {
  Scratch *scratch = scratches + place;
  size_t length = length_of(string);
  if (memchr(bytes_of(string), 0, length)) {
    latest_refusal = -ERROR_INVALID;
    return NULL;
  }
  if (!scratch_holds(scratch, length + 1)) return NULL;
  memcpy(scratch->bytes, bytes_of(string), length);
  scratch->bytes[length] = 0;
  return scratch->bytes;
}

// `bytes` lie outside the heap.
static Value string_with(const char *bytes, size_t size) {
  Value string = allocate_string(size, NULL);
  if (size > 0) memcpy(bytes_of(string), bytes, size);
  return string;
}

Value polyr_failure(void) {
  const char *words = latest_refusal ? system_error_words(-latest_refusal) : "";
  return string_with(words, text_length(words));
}

Value polyr_pathStatus(Value path, Value question) {
  enum { ASK_KIND, ASK_OWN_KIND, ASK_SIZE, ASK_TIME };
  const char *name = terminated_copy(path, 0);
  if (!name) return from_integer(-1);
  FileStatus status;
  long error = system_status(name, to_integer(question) != ASK_OWN_KIND, &status);
  if (error) return integer_or_failure(error);
  if (to_integer(question) == ASK_TIME) return from_integer(status.modified < 0 ? 0 : status.modified);
  return from_integer(to_integer(question) == ASK_SIZE ? status.size : (int64_t)status.kind);
}

static size_t listed_size;

static void add_listed_name(const char *name) {
  size_t length = text_length(name);
  if (name[0] == '.' && (length == 1 || (length == 2 && name[1] == '.'))) return;
  if (!scratch_holds(scratches + 1, listed_size + length + 1)) return;
  memcpy(scratches[1].bytes + listed_size, name, length);
  listed_size += length;
  scratches[1].bytes[listed_size++] = '/';
}

Value polyr_pathList(Value path) {
  latest_refusal = 0;
  listed_size = 0;
  const char *name = terminated_copy(path, 0);
  long error = name ? system_list(name, add_listed_name) : 0;
  if (error) latest_refusal = error;
  return string_with(scratches[1].bytes, latest_refusal ? 0 : listed_size);
}

Value polyr_pathMakeDirectory(Value path) {
  const char *name = terminated_copy(path, 0);
  return integer_or_failure(name ? system_make_directory(name) : latest_refusal);
}

Value polyr_pathRename(Value old_path, Value new_path) {
  const char *old_name = terminated_copy(old_path, 0), *new_name = terminated_copy(new_path, 1);
  return integer_or_failure(old_name && new_name ? system_rename(old_name, new_name) : latest_refusal);
}

Value polyr_pathRemove(Value path) {
  const char *name = terminated_copy(path, 0);
  return integer_or_failure(name ? system_remove(name) : latest_refusal);
}

Value polyr_systemVariable(Value variable) {
  const char *name = terminated_copy(variable, 0);
  bool is_name = name && *name && !memchr(name, '=', length_of(variable));
  const char *value = is_name ? system_environment(name) : NULL;
  latest_refusal = value ? 0 : -ERROR_MISSING;
  return string_with(value, value ? text_length(value) : 0);
}

Value polyr_systemNow(void) { return from_integer(system_now()); }

Value polyr_systemIgnoreInterrupts(void) {
  system_ignore_interrupts();
  return 0;
}

Value polyr_systemExit(Value status) { end_program((int)(to_integer(status) & 255)); }
