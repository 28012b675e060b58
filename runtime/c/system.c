// The layer for the system that the C compiler builds for.
#include "platform.h"

#include "hosted.h"

#if defined POLYR_POSIX || defined POLYR_WASI
#include "../posix/files.c"
#endif

#if defined POLYR_POSIX && defined __linux__
#include "../linux/control-group.c"
#endif

#if defined POLYR_POSIX
#include "../posix/process.c"
#elif defined POLYR_WASI
#include "../wasi/process.c"
#elif defined POLYR_WINDOWS
#include "../windows/files.c"
#include "../windows/process.c"
#include "../windows/words.c"
#else
#include "../iso/system.c"
#endif
