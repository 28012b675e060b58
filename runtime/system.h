// The few services of the operating system that programs need. The folder of each system defines them.
#pragma once
#include "value.h"

// A call that fails gives a negated error number. These are the ones that shared code tells apart or gives itself,
// with Linux's numbers. A system may number the others as it likes, above 0 and apart from these.
enum {
  ERROR_MISSING = 2,
  ERROR_BAD_FILE = 9,
  ERROR_NO_MEMORY = 12,
  ERROR_IS_DIRECTORY = 21,
  ERROR_INVALID = 22,
  ERROR_TOO_LARGE = 27,
  ERROR_NO_SPACE = 28,
  ERROR_BROKEN_PIPE = 32,
};

// The usual words for an error number that is not negated, such as "No such file or directory".
const char *system_error_words(long error);

_Noreturn void system_exit(int status);

// Files are bytes, never text. A path is bytes too, ended by 0.
enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };
typedef enum { OPEN_READ, OPEN_WRITE, OPEN_APPEND } OpenMode;

// Gives the descriptor. Writing empties the file, and both writing and appending make one that is missing.
long system_open(const char *path, OpenMode mode);
long system_close(int file);

// Both wait until the file is ready, and go on when interrupted. Writing gives 0 once all is written.
long system_read(int file, char *bytes, size_t size);
long system_write(int file, const char *bytes, size_t size);

// Moves as much of the rest of a file as the system can by itself, which may be nothing. Failures only make it stop.
void system_send(int from, int to);

// Gives the new position, from the start.
typedef enum { FROM_START, FROM_HERE, FROM_END } SeekOrigin;
int64_t system_seek(int file, int64_t offset, SeekOrigin origin);

bool system_is_terminal(int file);

typedef enum { KIND_FILE, KIND_DIRECTORY, KIND_LINK, KIND_OTHER } FileKind;
typedef struct {
  FileKind kind;
  int64_t size;
  int64_t modified; // In milliseconds since 1970.
} FileStatus;

long system_status(const char *path, bool follows_links, FileStatus *status);

// Calls `each` with every name in the directory, in any order, with or without "." and "..".
long system_list(const char *path, void (*each)(const char *name));

long system_make_directory(const char *path);

// Replaces a file that has the new name.
long system_rename(const char *old_path, const char *new_path);

// Removes a file or an empty directory.
long system_remove(const char *path);

// NULL if the variable is not set.
const char *system_environment(const char *name);

// Lets the program go on after Ctrl-C, where the system has that.
void system_ignore_interrupts(void);

// In milliseconds since 1970.
int64_t system_now(void);

// Memory outside the heap, as from `realloc`. `block` is NULL if `size` is 0. A new size of 0 frees it.
// Gives NULL, and leaves the block alone, if there is no more.
void *system_resize(void *block, size_t size, size_t new_size);

// What `ulimit -v` and `ulimit -d` allow.
size_t system_address_limit(void);

// The machine's memory, or the share of it that this process may have.
size_t system_memory(void);

// Has the system kill this process when its parent, whose id is given, ends in any way.
void system_end_with_parent(long parent);

// Calls `handler` on a stack of its own at a bad memory access, and turns the signals of failed writes into errors.
void system_catch_signals(void (*handler)(uintptr_t address, uintptr_t instruction, const Value *stack));

#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memchr(const void *bytes, int byte, size_t size);
void *memset(void *to, int byte, size_t size);
#endif

size_t text_length(const char *text);

// The number that `text` starts with, or 0.
size_t leading_number(const char *text);
