#include "words.h"

#include "../errors.h"

static void *allocate_or_stop(size_t size) {
  void *block = malloc(size);
  if (!block) error_out_of_memory();
  return block;
}

wchar_t *to_wide(const char *text) {
  int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
  wchar_t *wide = allocate_or_stop(((size_t)length + 3) * sizeof *wide);
  wide[0] = 0;
  MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, length);
  return wide;
}

char *from_wide(const wchar_t *wide) {
  int length = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
  char *text = allocate_or_stop((size_t)length + 1);
  text[0] = 0;
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, length, NULL, NULL);
  return text;
}

long windows_result(void) {
  enum { PIPE_HAS_ENDED = 109, OTHER = 5 };
  static const struct {
    DWORD here;
    int ours;
  } numbers[] = {
    {ERROR_FILE_NOT_FOUND, 2},     {ERROR_PATH_NOT_FOUND, 2},       {ERROR_INVALID_NAME, 2},
    {ERROR_INVALID_DRIVE, 2},      {ERROR_BAD_PATHNAME, 2},         {ERROR_BAD_NETPATH, 2},
    {ERROR_INVALID_HANDLE, 9},     {ERROR_NOT_ENOUGH_MEMORY, 12},   {ERROR_OUTOFMEMORY, 12},
    {ERROR_ACCESS_DENIED, 13},     {ERROR_SHARING_VIOLATION, 16},   {ERROR_LOCK_VIOLATION, 16},
    {ERROR_FILE_EXISTS, 17},       {ERROR_ALREADY_EXISTS, 17},      {ERROR_NOT_SAME_DEVICE, 18},
    {ERROR_DIRECTORY, 20},         {ERROR_INVALID_PARAMETER, 22},   {ERROR_NEGATIVE_SEEK, 22},
    {ERROR_TOO_MANY_OPEN_FILES, 24}, {ERROR_FILE_TOO_LARGE, 27},    {ERROR_DISK_FULL, 28},
    {ERROR_HANDLE_DISK_FULL, 28},  {ERROR_SEEK_ON_DEVICE, 29},      {ERROR_WRITE_PROTECT, 30},
    {PIPE_HAS_ENDED, 32},          {ERROR_NO_DATA, 32},             {ERROR_PIPE_NOT_CONNECTED, 32},
    {ERROR_FILENAME_EXCED_RANGE, 36}, {ERROR_DIR_NOT_EMPTY, 39},
  };
  DWORD error = GetLastError();
  for (size_t at = 0; at < sizeof numbers / sizeof *numbers; at++) {
    if (numbers[at].here == error) return -numbers[at].ours;
  }
  return -OTHER;
}
