// Files and the clock under Windows. Handles are used directly, since the C library would change line ends.
#include "words.h"

enum { ILLEGAL_SEEK = 29, NOT_A_DIRECTORY = 20 };
#define SHARED_WITH_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

// Only the low 32 bits of a handle count, and no handle is 1 or 2. So it can serve as the descriptor.
static HANDLE handle_of(int file) {
  static const DWORD standard[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return file <= STANDARD_ERROR ? GetStdHandle(standard[file]) : (HANDLE)(intptr_t)file;
}

static bool names_directory(const wchar_t *path) {
  DWORD attributes = GetFileAttributesW(path);
  return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
}

// Frees the path. Windows calls a path missing where it leads through a file.
static long outcome_for(wchar_t *path, bool succeeded) {
  long result = succeeded ? 0 : windows_result();
  for (size_t at = wcslen(path); result == -ERROR_MISSING && at-- > 0;) {
    if (path[at] != '/' && path[at] != '\\') continue;
    path[at] = 0;
    if (GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES && !names_directory(path)) result = -NOT_A_DIRECTORY;
  }
  free(path);
  return result;
}

long system_open(const char *path, OpenMode mode) {
  wchar_t *wide = to_wide(path);
  if (names_directory(wide)) return free(wide), -ERROR_IS_DIRECTORY;
  DWORD access = mode == OPEN_READ ? GENERIC_READ : mode == OPEN_WRITE ? GENERIC_WRITE : FILE_APPEND_DATA | SYNCHRONIZE;
  DWORD creation = mode == OPEN_READ ? OPEN_EXISTING : mode == OPEN_WRITE ? CREATE_ALWAYS : OPEN_ALWAYS;
  HANDLE file = CreateFileW(wide, access, SHARED_WITH_ALL, NULL, creation, FILE_ATTRIBUTE_NORMAL, NULL);
  long failure = outcome_for(wide, file != INVALID_HANDLE_VALUE);
  return failure ? failure : (long)(intptr_t)file;
}

long system_close(int file) { return CloseHandle(handle_of(file)) ? 0 : windows_result(); }

// Old consoles refuse large transfers.
#define LARGEST_TRANSFER (16 * MIB)

long system_read(int file, char *bytes, size_t size) {
  DWORD count = 0;
  if (ReadFile(handle_of(file), bytes, (DWORD)smaller(size, LARGEST_TRANSFER), &count, NULL)) return (long)count;
  long failure = windows_result();
  // That is how a pipe tells its end.
  return failure == -ERROR_BROKEN_PIPE ? 0 : failure;
}

long system_write(int file, const char *bytes, size_t size) {
  for (DWORD count; size > 0; bytes += count, size -= count) {
    DWORD wanted = (DWORD)smaller(size, LARGEST_TRANSFER);
    if (!WriteFile(handle_of(file), bytes, wanted, &count, NULL)) return windows_result();
  }
  return 0;
}

int64_t system_seek(int file, int64_t offset, SeekOrigin origin) {
  if (GetFileType(handle_of(file)) != FILE_TYPE_DISK) return -ILLEGAL_SEEK;
  LARGE_INTEGER distance = {.QuadPart = offset}, position;
  DWORD method = origin == FROM_START ? FILE_BEGIN : origin == FROM_HERE ? FILE_CURRENT : FILE_END;
  return SetFilePointerEx(handle_of(file), distance, &position, method) ? position.QuadPart : windows_result();
}

bool system_is_terminal(int file) {
  DWORD mode;
  return GetConsoleMode(handle_of(file), &mode);
}

// Windows counts tenths of microseconds since 1601.
static int64_t milliseconds_of(FILETIME moment) {
  return (int64_t)(((uint64_t)moment.dwHighDateTime << 32 | moment.dwLowDateTime) / 10000) - 11644473600000;
}

long system_status(const char *path, bool follows_links, FileStatus *status) {
  wchar_t *wide = to_wide(path);
  DWORD flags = FILE_FLAG_BACKUP_SEMANTICS | (follows_links ? 0 : FILE_FLAG_OPEN_REPARSE_POINT);
  HANDLE file = CreateFileW(wide, FILE_READ_ATTRIBUTES, SHARED_WITH_ALL, NULL, OPEN_EXISTING, flags, NULL);
  long failure = outcome_for(wide, file != INVALID_HANDLE_VALUE);
  if (failure) return failure;
  BY_HANDLE_FILE_INFORMATION found;
  *status = (FileStatus){KIND_OTHER, 0, 0};
  if (GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &found)) {
    status->kind = found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? KIND_DIRECTORY : KIND_FILE;
    if (!follows_links && found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) status->kind = KIND_LINK;
    status->size = (int64_t)((uint64_t)found.nFileSizeHigh << 32 | found.nFileSizeLow);
    status->modified = milliseconds_of(found.ftLastWriteTime);
  }
  CloseHandle(file);
  return 0;
}

long system_list(const char *path, void (*each)(const char *name)) {
  if (!*path) return -ERROR_MISSING;
  wchar_t *pattern = to_wide(path);
  memcpy(pattern + wcslen(pattern), L"\\*", sizeof L"\\*");
  WIN32_FIND_DATAW entry;
  HANDLE search = FindFirstFileW(pattern, &entry);
  long failure = outcome_for(pattern, search != INVALID_HANDLE_VALUE);
  if (failure) return failure;
  do {
    char *name = from_wide(entry.cFileName);
    each(name);
    free(name);
  } while (FindNextFileW(search, &entry));
  failure = GetLastError() == ERROR_NO_MORE_FILES ? 0 : windows_result();
  FindClose(search);
  return failure;
}

long system_make_directory(const char *path) {
  wchar_t *wide = to_wide(path);
  return outcome_for(wide, CreateDirectoryW(wide, NULL));
}

long system_rename(const char *old_path, const char *new_path) {
  wchar_t *from = to_wide(old_path), *to = to_wide(new_path);
  long result = outcome_for(from, MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING));
  free(to);
  return result;
}

long system_remove(const char *path) {
  wchar_t *wide = to_wide(path);
  return outcome_for(wide, names_directory(wide) ? RemoveDirectoryW(wide) : DeleteFileW(wide));
}

int64_t system_now(void) {
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  return milliseconds_of(now);
}
