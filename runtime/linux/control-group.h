// The memory limit that a container, a systemd unit or a batch system has put on this process.
#pragma once
#include "../value.h"

// The least limit of the process's control group and its ancestors, in version 1 or 2, or SIZE_MAX if there is none.
// `root` goes before every path: it is empty, except in tests.
size_t control_group_memory(const char *root);
