#include "../io.h"
#include "../settings.h"
#include "hosted.h"
#include "program.h"

// C has no constant for an address as a 64-bit number, and the byte order is known only now.
static void prepare_statics(void) {
  Value *word = polyr_program.statics, *end = word + polyr_program.static_words;
  while (word < end) {
    Value header = *word++;
    size_t length = (size_t)(header >> LENGTH_SHIFT);
    bool is_string = is_string_header(header);
    for (Value *next = word + (is_string ? string_words(length) - 1 : length); word < next; word++) {
      Value content = *word;
      if (is_string) for (size_t at = 0; at < WORD; at++) ((unsigned char *)word)[at] = (unsigned char)(content >> 8 * at);
      else if (content & 1) *word += (uintptr_t)polyr_program.statics;
    }
  }
}

int main(int count, char **command_line) {
  (void)count;
  read_settings(system_start(command_line));
  prepare_statics();
  start_heap();
  Value status = run_program();
  end_program((int)(to_integer(status) & 255));
}
