// The entry of an executable that holds many programs. It runs each in a process of its own, twice: as usual, and
// collecting at every allocation. After each run it writes to file 3 the wait status and the sizes of both outputs.
#include "../../runtime/linux-x64/system-call.h"
#include "../../runtime/system.h"

// What runtime/linux-x64/program.h asks of a program. The runtime is compiled to reach it through these pointers.
#define SYMBOLS X(program) X(procedures) X(sites) X(sites_end) X(globals) X(globals_end)
#define X(name) void *batch_##name;
SYMBOLS
#undef X

extern void *batch_table[], *batch_table_end[];
_Noreturn void start(uintptr_t *process);

__asm__(".pushsection .text\n.globl batch_start, polyr_program\n"
        "batch_start: mov %rsp, %rdi; call run_all\n"
        "polyr_program: jmp *batch_program\n.popsection");

enum { LSEEK = 8, FORK = 57, WAIT4 = 61, SETRLIMIT = 160 };
enum { LIMIT_CPU, LIMIT_FILE_SIZE, LIMIT_CORE = 4 };
enum { REPORT = 3, MOST_SECONDS = 5, MOST_OUTPUT = 1 << 22 };

static void limit(long resource, long value) { system_call3(SETRLIMIT, resource, (long)(long[]){value, value}, 0); }

static long size_of(long file) { return system_call3(LSEEK, file, 0, FROM_HERE); }

static void run(uintptr_t *process) {
  system_call3(LSEEK, STANDARD_INPUT, 0, FROM_START);
  long child = system_call3(FORK, 0, 0, 0);
  if (child < 0) system_exit(1);
  if (child == 0) {
    limit(LIMIT_CPU, MOST_SECONDS);
    limit(LIMIT_CORE, 0);
    limit(LIMIT_FILE_SIZE, size_of(STANDARD_OUTPUT) + size_of(STANDARD_ERROR) + MOST_OUTPUT);
    start(process);
  }
  int status = 0;
  system_call(child, (long)&status, 0, 0, 0, 0, WAIT4);
  int report[] = {status, (int)size_of(STANDARD_OUTPUT), (int)size_of(STANDARD_ERROR)};
  system_write(REPORT, (char *)report, sizeof report);
}

// The first variable of the environment is there to be replaced.
_Noreturn void run_all(uintptr_t *process) {
  uintptr_t *setting = process + process[0] + 2;
  for (void **entry = batch_table; entry < batch_table_end;) {
#define X(name) batch_##name = *entry++;
    SYMBOLS
    *setting = (uintptr_t) "POLYR_COLLECT_ALWAYS=0";
    run(process);
    *setting = (uintptr_t) "POLYR_COLLECT_ALWAYS=1";
    run(process);
  }
  system_exit(0);
}
