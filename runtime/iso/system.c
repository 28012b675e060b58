// A system of which only ISO C is known, as on a small board. It has files, but no directories.
#include "../c/hosted.h"

enum { NOT_IMPLEMENTED = 38, TOO_MANY_FILES = 24, MOST_FILES = FOPEN_MAX };

static FILE *iso_files[MOST_FILES];

char **system_start(char **command_line) {
  static char *none[] = {NULL};
  iso_files[STANDARD_INPUT] = stdin, iso_files[STANDARD_OUTPUT] = stdout, iso_files[STANDARD_ERROR] = stderr;
  return command_line ? command_line : none;
}

long system_open(const char *path, OpenMode mode) {
  int file = STANDARD_ERROR + 1;
  while (file < MOST_FILES && iso_files[file]) file++;
  if (file == MOST_FILES) return -TOO_MANY_FILES;
  iso_files[file] = fopen(path, mode == OPEN_READ ? "rb" : mode == OPEN_WRITE ? "wb" : "ab");
  return iso_files[file] ? file : errno_result();
}

long system_close(int file) {
  FILE *closed = iso_files[file];
  iso_files[file] = NULL;
  return !closed ? -ERROR_BAD_FILE : fclose(closed) ? errno_result() : 0;
}

// It stops at the end of a line, since more may not come until the program has answered.
long system_read(int file, char *bytes, size_t size) {
  if (!iso_files[file]) return -ERROR_BAD_FILE;
  size_t count = 0;
  for (int byte = 0; count < smaller(size, GIB) && byte != '\n' && (byte = getc(iso_files[file])) != EOF;) {
    ((unsigned char *)bytes)[count++] = (unsigned char)byte;
  }
  return count == 0 && ferror(iso_files[file]) ? errno_result() : (long)count;
}

long system_write(int file, const char *bytes, size_t size) {
  if (size == 0) return 0;
  if (!iso_files[file]) return -ERROR_BAD_FILE;
  return fwrite(bytes, 1, size, iso_files[file]) < size || fflush(iso_files[file]) ? errno_result() : 0;
}

int64_t system_seek(int file, int64_t offset, SeekOrigin origin) {
  if (!iso_files[file]) return -ERROR_BAD_FILE;
  if ((long)offset != offset) return -ERROR_INVALID;
  int whence = origin == FROM_START ? SEEK_SET : origin == FROM_HERE ? SEEK_CUR : SEEK_END;
  return fseek(iso_files[file], (long)offset, whence) ? errno_result() : ftell(iso_files[file]);
}

// Output may be a console, and then must not wait in a buffer.
bool system_is_terminal(int file) { return file == STANDARD_OUTPUT; }

long system_status(const char *path, bool follows_links, FileStatus *status) {
  (void)follows_links;
  long file = system_open(path, OPEN_READ);
  if (file < 0) return file;
  int64_t size = system_seek((int)file, 0, FROM_END);
  *status = (FileStatus){KIND_FILE, size < 0 ? 0 : size, 0};
  return system_close((int)file);
}

long system_list(const char *path, void (*each)(const char *name)) { return (void)path, (void)each, -NOT_IMPLEMENTED; }
long system_make_directory(const char *path) { return (void)path, -NOT_IMPLEMENTED; }
long system_rename(const char *old_path, const char *new_path) { return rename(old_path, new_path) ? errno_result() : 0; }
long system_remove(const char *path) { return remove(path) ? errno_result() : 0; }

int64_t system_now(void) { return (int64_t)time(NULL) * 1000; }

size_t system_address_limit(void) { return SIZE_MAX / 2 + 1; }
size_t system_memory(void) { return SIZE_MAX; }

void system_end_with_parent(long parent) { (void)parent; }
void system_expect_use(void *block, size_t size) { (void)block, (void)size; }
