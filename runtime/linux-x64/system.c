#include "../system.h"

#include "../linux/control-group.h"
#include "system-call.h"

#ifndef POLYR_FOREIGN
_Noreturn void system_exit(int status) {
  for (;;) system_call3(SYS_EXIT_GROUP, status, 0, 0);
}
#endif

static long transfer(long call, int file, const char *bytes, size_t size) {
  enum { POLLIN = 1, POLLOUT = 4 };
  for (;;) {
    long result = system_call3(call, file, (long)bytes, (long)size);
    if (result != -EINTR && result != -EAGAIN) return result;
    struct {
      int file;
      short wanted, found;
    } request = {file, call == SYS_READ ? POLLIN : POLLOUT, 0};
    system_call3(SYS_POLL, (long)&request, 1, -1);
  }
}

long system_read(int file, char *bytes, size_t size) { return transfer(SYS_READ, file, bytes, size); }

long system_write(int file, const char *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    long written = transfer(SYS_WRITE, file, bytes + done, size - done);
    if (written < 0) return written;
    done += (size_t)written;
  }
  return 0;
}

bool system_is_terminal(int file) {
  enum { TCGETS = 0x5401 };
  char attributes[64];
  return system_call3(SYS_IOCTL, file, TCGETS, (long)attributes) == 0;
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

static size_t resource_limit(long resource) {
  size_t soft_and_hard[2] = {SIZE_MAX, SIZE_MAX};
  system_call3(SYS_GETRLIMIT, resource, (long)soft_and_hard, 0);
  return soft_and_hard[0];
}

size_t system_address_limit(void) {
  enum { RLIMIT_DATA = 2, RLIMIT_AS = 9 };
  return smaller(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
}

static size_t machine_memory(void) {
  struct {
    uint64_t uptime, loads[3], total, rest[11];
  } machine = {.total = SIZE_MAX};
  system_call3(SYS_SYSINFO, (long)&machine, 0, 0);
  return machine.total;
}

size_t system_memory(void) { return smaller(machine_memory(), control_group_memory("")); }

void system_end_with_parent(long parent) {
  enum { PR_SET_PDEATHSIG = 1, SIGKILL = 9 };
  system_call3(SYS_PRCTL, PR_SET_PDEATHSIG, SIGKILL, 0);
  // It may have ended before we asked.
  if (system_call3(SYS_GETPPID, 0, 0, 0) != parent) system_exit(128 + SIGKILL);
}

static void (*bad_access_handler)(uintptr_t, uintptr_t, const Value *);

static void on_bad_access(int signal, const uintptr_t *information, const uintptr_t *context) {
  // Word offsets in the kernel's siginfo and ucontext.
  enum { ADDRESS = 2, STACK_POINTER = 20, INSTRUCTION_POINTER = 21 };
  (void)signal;
  bad_access_handler(information[ADDRESS], context[INSTRUCTION_POINTER], (const Value *)context[STACK_POINTER]);
}

enum { SIGINT = 2, SIGSEGV = 11, SIGPIPE = 13, SIGXFSZ = 25, IGNORE = 1 };

static void set_action(long signal, uintptr_t handler) {
  enum { SA_SIGINFO = 4, SA_RESTORER = 0x4000000, SA_ONSTACK = 0x8000000 };
  // The kernel insists on a restorer, though no handler here returns.
  uintptr_t action[4] = {handler, SA_SIGINFO | SA_RESTORER | SA_ONSTACK, (uintptr_t)system_exit, 0};
  system_call(signal, (long)action, 0, WORD, 0, 0, SYS_SIGACTION);
}

void system_catch_signals(void (*handler)(uintptr_t, uintptr_t, const Value *)) {
  static char signal_stack[64 * KIB];
  uintptr_t stack[3] = {(uintptr_t)signal_stack, 0, sizeof signal_stack};
  system_call3(SYS_SIGALTSTACK, (long)stack, 0, 0);
  bad_access_handler = handler;
  set_action(SIGSEGV, (uintptr_t)on_bad_access);
  set_action(SIGPIPE, IGNORE);
  set_action(SIGXFSZ, IGNORE);
}

void system_ignore_interrupts(void) { set_action(SIGINT, IGNORE); }

size_t text_length(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

size_t leading_number(const char *text) {
  size_t number = 0;
  for (; *text >= '0' && *text <= '9'; text++) number = number * 10 + (size_t)(*text - '0');
  return number;
}
