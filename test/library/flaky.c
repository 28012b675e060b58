// Stands between the runtime and the kernel. It interrupts calls, finds files not ready, and shortens transfers.
#include "../../runtime/linux-x64/system-call.h"

long __real_system_call(long a, long b, long c, long d, long e, long f, long number);

long __wrap_system_call(long a, long b, long c, long d, long e, long f, long number) {
  static unsigned long turns[SYS_EXIT_GROUP + 1];
  unsigned long turn = turns[number]++;
  int transfers = number == SYS_READ || number == SYS_WRITE;
  if ((transfers || number == SYS_OPEN || number == SYS_GETDENTS64 || number == SYS_POLL) && turn % 3 == 0) return -EINTR;
  if (transfers && turn % 7 == 1) return -EAGAIN;
  long most = turn % 2 ? 1 + turn % 5 : 1000;
  return __real_system_call(a, b, transfers && c > most ? most : c, d, e, f, number);
}
