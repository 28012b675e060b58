// What system.h asks for that only the library uses.
#include "../system.h"
#include "system-call.h"

void system_send(int from, int to) {
  while (system_call(to, from, 0, GIB, 0, 0, SYS_SENDFILE) > 0) continue;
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
