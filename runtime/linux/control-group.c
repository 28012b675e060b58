#include "control-group.h"

#include "../system.h"

enum { LONGEST_PATH = 4096, LONGEST_NAME = 32 };

// Leaves `text` empty if the file cannot be read.
static void read_file(const char *path, char *text, size_t capacity) {
  size_t size = 0;
  long file = system_open(path, OPEN_READ);
  if (file >= 0) {
    for (long count; (count = system_read((int)file, text + size, capacity - 1 - size)) > 0;) size += (size_t)count;
    system_close((int)file);
  }
  text[size] = 0;
}

// Puts `text` at `length`, cutting it off at `limit`, and gives the new length.
static size_t append(char *path, size_t length, const char *text, size_t limit) {
  while (*text && length < limit) path[length++] = *text++;
  path[length] = 0;
  return length;
}

// A container may see its own group at the mount point, whatever the group is called. So missing folders are passed.
static size_t least_limit(const char *root, const char *mount, const char *group, const char *file) {
  char path[LONGEST_PATH + LONGEST_NAME + 1], text[24];
  size_t top = append(path, append(path, 0, root, LONGEST_PATH), mount, LONGEST_PATH);
  size_t length = append(path, top, group[0] && group[1] ? group : "", LONGEST_PATH), least = SIZE_MAX;
  for (;;) {
    append(path, length, file, length + LONGEST_NAME);
    read_file(path, text, sizeof text);
    size_t limit = leading_number(text);
    if (limit) least = smaller(least, limit);
    if (length == top) return least;
    do length--;
    while (length > top && path[length] != '/');
  }
}

// Ends `text` at the first `separator`, and gives what follows.
static char *split(char *text, char separator) {
  while (*text && *text != separator) text++;
  if (*text) *text++ = 0;
  return text;
}

static bool same_text(const char *a, const char *b) {
  while (*a && *a == *b) a++, b++;
  return *a == *b;
}

static bool lists_memory(char *controllers) {
  for (char *rest; *controllers; controllers = rest) {
    rest = split(controllers, ',');
    if (same_text(controllers, "memory")) return true;
  }
  return false;
}

size_t control_group_memory(const char *root) {
  char path[LONGEST_PATH + 1], groups[4 * LONGEST_PATH];
  append(path, append(path, 0, root, LONGEST_PATH), "/proc/self/cgroup", LONGEST_PATH);
  read_file(path, groups, sizeof groups);
  const char *version_1 = "", *version_2 = "";
  // A line is `number:controllers:group`. That of version 2 names no controllers.
  for (char *line = groups, *next; *line; line = next) {
    next = split(line, '\n');
    char *controllers = split(line, ':'), *group = split(controllers, ':');
    if (!*controllers) version_2 = group;
    else if (lists_memory(controllers)) version_1 = group;
  }
  return smaller(least_limit(root, "/sys/fs/cgroup", version_2, "/memory.max"),
                 least_limit(root, "/sys/fs/cgroup/memory", version_1, "/memory.limit_in_bytes"));
}
