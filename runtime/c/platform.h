// Chooses the system layer and includes its headers. This comes first, so that none of our macros can reach them.
#pragma once

#if defined POLYR_ISO
#elif defined _WIN32
#define POLYR_WINDOWS
#elif defined __wasi__
#define POLYR_WASI
#elif defined __unix__ || defined __unix || (defined __APPLE__ && defined __MACH__)
#define POLYR_POSIX
#else
#define POLYR_ISO
#endif

#if defined POLYR_POSIX || defined POLYR_WASI
// Under -std=c11, the headers declare only ISO C unless they are asked.
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE 1
#endif
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

#ifndef POLYR_WASI
#include <signal.h>
#endif

#ifdef POLYR_POSIX
#include <sys/resource.h>
#ifdef __linux__
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/sendfile.h>
#endif
#endif

#ifdef POLYR_WINDOWS
#define WIN32_LEAN_AND_MEAN
#define NOGDI
#define NOUSER
#include <windows.h>
// After windows.h, which it needs.
#include <shellapi.h>
#ifdef _MSC_VER
#pragma comment(lib, "shell32")
#endif
// system.h has its own numbers under these names.
#undef ERROR_BROKEN_PIPE
#endif

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
