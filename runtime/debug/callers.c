#include "callers.h"

#include "../errors.h"

// Of a long list, so many lines are shown at each end.
#define CALLERS_AT_EACH_END 20

typedef struct {
  const char *text;
  size_t repeats;
} CallerLine;

// The first lines, and then a ring of the latest.
static CallerLine caller_lines[2 * CALLERS_AT_EACH_END];
static size_t caller_line_count, hidden_callers;

static CallerLine *caller_line(size_t index) {
  return caller_lines + (index < CALLERS_AT_EACH_END ? index : CALLERS_AT_EACH_END + index % CALLERS_AT_EACH_END);
}

static bool is_same_text(const char *a, const char *b) {
  if (a == b) return true;
  while (*a && *a == *b) a++, b++;
  return *a == *b;
}

static void note_callers(size_t position) {
  for (; position; position = polyr_positions[position].caller) {
    const char *text = polyr_positions[position].text;
    // The first line is no caller.
    if (caller_line_count > 1 && is_same_text(caller_line(caller_line_count - 1)->text, text)) {
      caller_line(caller_line_count - 1)->repeats++;
    } else {
      CallerLine *line = caller_line(caller_line_count++);
      hidden_callers += line->repeats;
      *line = (CallerLine){text, 1};
    }
  }
}

void list_callers(void) {
  walk_frames(note_callers);
  for (size_t index = 0; index < caller_line_count; index++) {
    if (index == CALLERS_AT_EACH_END && hidden_callers > 0) {
      say("  and "), say_number((int64_t)hidden_callers), say(" more\n");
      index = caller_line_count - CALLERS_AT_EACH_END;
    }
    const CallerLine *line = caller_line(index);
    say(index == 0 ? "  in " : "  called from "), say(line->text);
    if (line->repeats > 1) say(" ("), say_number((int64_t)line->repeats), say(" times)");
    say("\n");
  }
}
