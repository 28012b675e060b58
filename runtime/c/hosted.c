// The parts of system.h that ISO C has, whatever the system.
#include "platform.h"

#include "hosted.h"

// Errors get Linux's numbers, and so the same words everywhere. ISO C itself promises none of these names.
long errno_result(void) {
  enum { OTHER = 5 };
  static const struct {
    int here, ours;
  } numbers[] = {
#if defined ENOENT && defined ENOSPC
    {EPERM, 1},   {ENOENT, 2},  {ENXIO, 6},   {EBADF, 9},    {ENOMEM, 12},  {EACCES, 13}, {EBUSY, 16},
    {EEXIST, 17}, {EXDEV, 18},  {ENODEV, 19}, {ENOTDIR, 20}, {EISDIR, 21},  {EINVAL, 22}, {ENFILE, 23},
    {EMFILE, 24}, {EFBIG, 27},  {ENOSPC, 28}, {ESPIPE, 29},  {EROFS, 30},   {EMLINK, 31}, {EPIPE, 32},
#endif
#if defined POLYR_POSIX || defined POLYR_WASI
    {ETXTBSY, 26}, {ENAMETOOLONG, 36}, {ENOSYS, 38},      {ENOTEMPTY, 39},  {ELOOP, 40},   {EOVERFLOW, 75},
    {ENOTSUP, 95}, {ECONNRESET, 104},  {ETIMEDOUT, 110},  {ESTALE, 116},    {EDQUOT, 122},
#endif
#ifdef POLYR_WASI
    {ENOTCAPABLE, 13},
#endif
    {EILSEQ, 84},
  };
  for (size_t at = 0; at < sizeof numbers / sizeof *numbers; at++) {
    if (numbers[at].here == errno) return -numbers[at].ours;
  }
  return -OTHER;
}

_Noreturn void system_exit(int status) { exit(status); }

void *system_resize(void *block, size_t size, size_t new_size) {
  (void)size;
  if (new_size > 0) return realloc(block, new_size);
  free(block);
  return NULL;
}

size_t text_length(const char *text) { return strlen(text); }

void system_send(int from, int to) {
#if defined POLYR_POSIX && defined __linux__
  while (sendfile(to, from, NULL, GIB) > 0) continue;
#else
  (void)from, (void)to;
#endif
}

void system_ignore_interrupts(void) {
#ifndef POLYR_WASI
  signal(SIGINT, SIG_IGN);
#endif
}

size_t leading_number(const char *text) {
  unsigned long long number = *text >= '0' && *text <= '9' ? strtoull(text, NULL, 10) : 0;
  return number < SIZE_MAX ? (size_t)number : SIZE_MAX;
}

#ifndef POLYR_WINDOWS
const char *system_environment(const char *name) { return getenv(name); }
#endif
