// Programs speak UTF-8 and Linux's error numbers. Windows speaks UTF-16 and its own.
#pragma once
#include "../c/hosted.h"

// The caller frees what these give. `to_wide` leaves room for two more characters.
wchar_t *to_wide(const char *text);
char *from_wide(const wchar_t *text);

// What `GetLastError` gives, as the result of a call that has failed.
long windows_result(void);
