// Opening files and directories.
#include "../system.h"
#include "system-call.h"

enum { O_WRONLY = 1, O_CREAT = 0100, O_TRUNC = 01000, O_APPEND = 02000, O_DIRECTORY = 0200000, O_CLOEXEC = 02000000 };

static long open_with(const char *path, long flags) {
  enum { F_DUPFD_CLOEXEC = 1030 };
  long file;
  do file = system_call3(SYS_OPEN, (long)path, flags | O_CLOEXEC, 0666);
  while (file == -EINTR);
  if (file < 0 || file > STANDARD_ERROR) return file;
  // A standard stream is closed. What is printed must not end up in this file.
  long moved = system_call3(SYS_FCNTL, file, F_DUPFD_CLOEXEC, STANDARD_ERROR + 1);
  system_close((int)file);
  return moved;
}

long system_open(const char *path, OpenMode mode) {
  return open_with(path, mode == OPEN_READ ? 0 : O_WRONLY | O_CREAT | (mode == OPEN_WRITE ? O_TRUNC : O_APPEND));
}

// The descriptor is gone even if the call was interrupted.
long system_close(int file) {
  long result = system_call3(SYS_CLOSE, file, 0, 0);
  return result == -EINTR ? 0 : result;
}

long system_list(const char *path, void (*each)(const char *name)) {
  // Byte offsets in the kernel's linux_dirent64.
  enum { LENGTH = 16, NAME = 19 };
  static _Alignas(8) unsigned char entries[32 * KIB];
  long directory = open_with(path, O_DIRECTORY), size;
  if (directory < 0) return directory;
  while ((size = system_call3(SYS_GETDENTS64, directory, (long)entries, sizeof entries)) > 0 || size == -EINTR) {
    for (long at = 0; at < size; at += entries[at + LENGTH] | entries[at + LENGTH + 1] << 8) {
      each((const char *)entries + at + NAME);
    }
  }
  system_close((int)directory);
  return size;
}
