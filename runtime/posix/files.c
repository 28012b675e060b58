// Files and the clock, as POSIX has them. WASI's C library has the same.
#include "../c/hosted.h"

static long result_of(int result) { return result < 0 ? errno_result() : result; }

long system_open(const char *path, OpenMode mode) {
  int flags = mode == OPEN_READ ? O_RDONLY : O_WRONLY | O_CREAT | (mode == OPEN_WRITE ? O_TRUNC : O_APPEND), file;
  do file = open(path, flags, 0666);
  while (file < 0 && errno == EINTR);
  return result_of(file);
}

long system_close(int file) { return close(file) < 0 && errno != EINTR ? errno_result() : 0; }

// Whether a transfer that has failed is worth another try. Waits until it is.
static bool becomes_ready(int file, short events) {
  if (errno != EAGAIN) return errno == EINTR;
  struct pollfd request = {file, events, 0};
  poll(&request, 1, -1);
  return true;
}

// Some systems refuse more than 2 GiB at once.
long system_read(int file, char *bytes, size_t size) {
  for (;;) {
    ssize_t count = read(file, bytes, smaller(size, GIB));
    if (count >= 0) return (long)count;
    if (!becomes_ready(file, POLLIN)) break;
  }
  // WASI calls a directory a bad descriptor.
  long failure = errno_result();
  struct stat found;
  return fstat(file, &found) == 0 && S_ISDIR(found.st_mode) ? -ERROR_IS_DIRECTORY : failure;
}

long system_write(int file, const char *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t count = write(file, bytes + done, smaller(size - done, GIB));
    if (count >= 0) done += (size_t)count;
    else if (!becomes_ready(file, POLLOUT)) return errno_result();
  }
  return 0;
}

int64_t system_seek(int file, int64_t offset, SeekOrigin origin) {
  int whence = origin == FROM_START ? SEEK_SET : origin == FROM_HERE ? SEEK_CUR : SEEK_END;
  // The brackets avoid a macro of WASI's library that is not ISO C.
  off_t position = (lseek)(file, (off_t)offset, whence);
  return position < 0 ? errno_result() : (int64_t)position;
}

bool system_is_terminal(int file) { return isatty(file); }

static int64_t milliseconds_of(struct timespec moment) {
  return (int64_t)moment.tv_sec * 1000 + moment.tv_nsec / 1000000;
}

long system_status(const char *path, bool follows_links, FileStatus *status) {
  struct stat found;
  if ((follows_links ? stat(path, &found) : lstat(path, &found)) < 0) return errno_result();
  mode_t mode = found.st_mode;
  status->kind = S_ISREG(mode) ? KIND_FILE : S_ISDIR(mode) ? KIND_DIRECTORY : S_ISLNK(mode) ? KIND_LINK : KIND_OTHER;
  status->size = found.st_size;
#ifdef __APPLE__
  status->modified = milliseconds_of(found.st_mtimespec);
#else
  status->modified = milliseconds_of(found.st_mtim);
#endif
  return 0;
}

long system_list(const char *path, void (*each)(const char *name)) {
  DIR *directory = opendir(path);
  if (!directory) return errno_result();
  for (struct dirent *entry; (errno = 0, entry = readdir(directory));) each(entry->d_name);
  long result = errno ? errno_result() : 0;
  closedir(directory);
  return result;
}

long system_make_directory(const char *path) { return result_of(mkdir(path, 0777)); }

long system_rename(const char *old_path, const char *new_path) { return result_of(rename(old_path, new_path)); }

long system_remove(const char *path) {
  struct stat found;
  return result_of(lstat(path, &found) == 0 && S_ISDIR(found.st_mode) ? rmdir(path) : unlink(path));
}

int64_t system_now(void) {
  struct timespec now = {0, 0};
  clock_gettime(CLOCK_REALTIME, &now);
  return milliseconds_of(now);
}
