// After a collection no frame points into the nursery, and none can until it runs again. So the scan marks frames by
// replacing return addresses with `polyr_unmark`, and the next scan stops at the first mark that is still there
// (Cheng, Harper and Lee, "Generational stack collection and profile-driven pretenuring", 1998).
#include "../stack.h"

#include "../copy.h"
#include "../errors.h"
#include "program.h"
#include "../region.h"
#include "../settings.h"

// A debugger's backtrace ends at a mark.
#ifdef POLYR_DEBUG
#define WORDS_BETWEEN_MARKS 16384
#else
#define WORDS_BETWEEN_MARKS 256
#endif

typedef struct {
  Value *slot;
  Value return_address;
} Mark;

Value *polyr_frame;
size_t frames_scanned;

// Just past the mark of the youngest marked frame. `polyr_unmark` pops it.
Mark *polyr_marks;

// Below it lie a few ordinary pages, and large pages only after those.
static Value *stack_base(void) { return (Value *)((char *)region_start(STACK + 1) - LARGE_PAGE + 256 * KIB); }

const Value *stack_end(void) { return stack_base() - settings.stack_limit / WORD; }

Value *start_stack(void) {
  settings.stack_limit = round_up(settings.stack_limit, 4 * KIB);
  while (!map_memory((void *)stack_end(), settings.stack_limit)) {
    if (settings.stack_limit <= 64 * KIB) error_out_of_memory();
    settings.stack_limit = round_up(settings.stack_limit / 2, 4 * KIB);
  }
  // The base is not on a large page's boundary, so a shallow stack never gets one.
  prefer_large_pages((void *)stack_end(), settings.stack_limit);
  polyr_marks = region_start(STACK_MARKS);
  return stack_base();
}

bool stack_holds(const Value *address) { return address >= stack_end() && address < stack_base(); }

// Nothing is mapped there, so not even the largest frame can step over it.
bool is_beyond_stack(uintptr_t address) {
  return address >= (uintptr_t)region_start(STACK) && address < (uintptr_t)stack_end();
}

size_t stack_size(void) { return (size_t)(stack_base() - polyr_frame) * WORD; }

// An open hash table of the call sites. It is built at the first collection, so that starting costs nothing.
static size_t site_mask;

static inline CallSite *site_entry(Value return_address) {
  CallSite *index = region_start(SITE_INDEX);
  size_t at = (return_address * 0x9e3779b1) >> 24;
  while (index[at &= site_mask].return_address != return_address && index[at].return_address) at++;
  return index + at;
}

static void index_sites(void) {
  size_t size = 2;
  while (size < 2 * (size_t)(polyr_sites_end - polyr_sites)) size *= 2;
  region_ensure(SITE_INDEX, size * sizeof(CallSite));
  site_mask = size - 1;
  for (const CallSite *site = polyr_sites; site < polyr_sites_end; site++) *site_entry(site->return_address) = *site;
}

static inline const FrameShape *shape_at(Value return_address) {
  return (const FrameShape *)(uintptr_t)site_entry(return_address)->shape;
}

static void mark(Value *slot) {
  region_ensure(STACK_MARKS, (size_t)((char *)(polyr_marks + 1) - (char *)region_start(STACK_MARKS)));
  *polyr_marks++ = (Mark){slot, *slot};
  *slot = (Value)polyr_unmark;
}

static void reverse_marks(Mark *first, Mark *end) {
  for (; end - first > 1; first++) {
    Mark swapped = *first;
    *first = *--end;
    *end = swapped;
  }
}

static inline void copy_root(Value *root) {
  if (*root & 1) copy_roots(root, 1);
}

void copy_stack_roots(Value *registers) {
  if (!site_mask) index_sites();
  for (uint32_t live = shape_at(polyr_frame[-1])->registers; live; live &= live - 1) {
    copy_root(registers + __builtin_ctz(live));
  }
  Mark *first_new_mark = polyr_marks;
  Value *latest_mark = polyr_frame;
  ptrdiff_t distance = settings.collect_always ? 4 : WORDS_BETWEEN_MARKS;
  for (Value *frame = polyr_frame; frame < stack_base() && frame[-1] != (Value)polyr_unmark; frames_scanned++) {
    const FrameShape *shape = shape_at(frame[-1]);
    for (uint32_t index = 0; index < shape->slot_count; index++) copy_root(frame + shape->slots[index]);
    if (UNLIKELY(shape->residents)) copy_roots(frame + shape->words - shape->residents, shape->residents);
    if (frame - latest_mark >= distance) mark((latest_mark = frame) - 1);
    frame += shape->words + 1;
  }
  reverse_marks(first_new_mark, polyr_marks);
}

void unmark_stack(void) {
  while (polyr_marks > (Mark *)region_start(STACK_MARKS)) {
    polyr_marks--;
    *polyr_marks->slot = polyr_marks->return_address;
  }
}

void copy_global_roots(void) { copy_roots(polyr_globals, (size_t)(polyr_globals_end - polyr_globals)); }
