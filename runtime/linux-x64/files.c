// What system.h asks for beyond the standard streams: paths, the clock and memory outside the heap.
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

int64_t system_seek(int file, int64_t offset, SeekOrigin origin) {
  return system_call3(SYS_LSEEK, file, offset, origin);
}

typedef struct {
  int64_t seconds, nanoseconds;
} Time;

static int64_t milliseconds(Time time) { return time.seconds * 1000 + time.nanoseconds / 1000000; }

long system_status(const char *path, bool follows_links, FileStatus *status) {
  enum { TYPE = 0170000, REGULAR = 0100000, DIRECTORY = 0040000, LINK = 0120000 };
  struct {
    uint64_t device, inode, links;
    uint32_t mode, user, group, padding;
    int64_t special, size, block_size, blocks;
    Time accessed, modified, changed;
    int64_t unused[3];
  } found;
  long error = system_call3(follows_links ? SYS_STAT : SYS_LSTAT, (long)path, (long)&found, 0);
  if (error) return error;
  uint32_t type = found.mode & TYPE;
  status->kind = type == REGULAR ? KIND_FILE : type == DIRECTORY ? KIND_DIRECTORY : type == LINK ? KIND_LINK : KIND_OTHER;
  status->size = found.size;
  status->modified = milliseconds(found.modified);
  return 0;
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

long system_make_directory(const char *path) { return system_call3(SYS_MKDIR, (long)path, 0777, 0); }

long system_rename(const char *old_path, const char *new_path) {
  return system_call3(SYS_RENAME, (long)old_path, (long)new_path, 0);
}

long system_remove(const char *path) {
  long error = system_call3(SYS_UNLINK, (long)path, 0, 0);
  return error == -ERROR_IS_DIRECTORY ? system_call3(SYS_RMDIR, (long)path, 0, 0) : error;
}

int64_t system_now(void) {
  enum { CLOCK_REALTIME };
  Time time = {0, 0};
  system_call3(SYS_CLOCK_GETTIME, CLOCK_REALTIME, (long)&time, 0);
  return milliseconds(time);
}

void *system_resize(void *block, size_t size, size_t new_size) {
  enum { READ_WRITE = 3, PRIVATE = 2, ANONYMOUS = 0x20, MAY_MOVE = 1 };
  if (new_size == 0) {
    if (block) system_call3(SYS_MUNMAP, (long)block, (long)size, 0);
    return NULL;
  }
  long address = block ? system_call((long)block, (long)size, (long)new_size, MAY_MOVE, 0, 0, SYS_MREMAP)
                       : system_call(0, (long)new_size, READ_WRITE, PRIVATE | ANONYMOUS, -1, 0, SYS_MMAP);
  return address < 0 ? NULL : (void *)address;
}
