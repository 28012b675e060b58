// The process under WASI, which has no signals and tells nothing of memory or of parents.
#include "../c/hosted.h"

char **system_start(char **command_line) { return command_line; }

// Some hosts take an address for a signed number.
size_t system_address_limit(void) { return 2 * GIB; }
size_t system_memory(void) { return SIZE_MAX; }

void system_end_with_parent(long parent) { (void)parent; }
void system_expect_use(void *block, size_t size) { (void)block, (void)size; }
