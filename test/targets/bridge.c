// A `gcc.exe` for polyr under Wine. It leaves its arguments in a file for bridge.sh, and passes on what that answers.
#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static char stem[MAX_PATH];

static FILE *open_part(const char *part, const char *mode) {
  char path[2 * MAX_PATH];
  sprintf(path, "%s.%s", stem, part);
  return fopen(path, mode);
}

static void pass_on(const char *part, FILE *to) {
  FILE *from = open_part(part, "rb");
  _setmode(_fileno(to), _O_BINARY);
  for (int byte; (byte = getc(from)) != EOF;) putc(byte, to);
  fclose(from);
}

int main(int count, char **words) {
  sprintf(stem, "%s\\bridge-%lu", getenv("TMPDIR"), GetCurrentProcessId());
  FILE *file = open_part("arguments", "wb");
  for (int at = 1; at < count; at++) fprintf(file, "%s\n", words[at]);
  fclose(file);
  _spawnl(_P_NOWAIT, "Z:\\bin\\sh", "sh", getenv("BRIDGE_SCRIPT"), stem, NULL);
  for (int waited = 0; !(file = open_part("status", "rb")); waited += 20) {
    if (waited > 150000) return 124;
    Sleep(20);
  }
  int status = 1;
  fscanf(file, "%d", &status);
  fclose(file);
  pass_on("stdout", stdout);
  pass_on("stderr", stderr);
  return status;
}
