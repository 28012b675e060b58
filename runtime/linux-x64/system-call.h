// Calling Linux directly. Doing without the C library makes linking and starting much faster.
#pragma once

enum {
  SYS_READ = 0,
  SYS_WRITE = 1,
  SYS_OPEN = 2,
  SYS_CLOSE = 3,
  SYS_STAT = 4,
  SYS_LSTAT = 6,
  SYS_POLL = 7,
  SYS_LSEEK = 8,
  SYS_MMAP = 9,
  SYS_MUNMAP = 11,
  SYS_SIGACTION = 13,
  SYS_IOCTL = 16,
  SYS_MREMAP = 25,
  SYS_MADVISE = 28,
  SYS_SENDFILE = 40,
  SYS_FCNTL = 72,
  SYS_RENAME = 82,
  SYS_MKDIR = 83,
  SYS_RMDIR = 84,
  SYS_UNLINK = 87,
  SYS_GETRLIMIT = 97,
  SYS_SYSINFO = 99,
  SYS_GETPPID = 110,
  SYS_SIGALTSTACK = 131,
  SYS_PRCTL = 157,
  SYS_GETDENTS64 = 217,
  SYS_CLOCK_GETTIME = 228,
  SYS_EXIT_GROUP = 231,
};

enum { EINTR = 4, EAGAIN = 11 };

// In x64.S. A failure is the negated error number.
long system_call(long a, long b, long c, long d, long e, long f, long number);

static inline long system_call3(long number, long a, long b, long c) { return system_call(a, b, c, 0, 0, 0, number); }
