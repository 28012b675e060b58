// When to collect, and how large the spaces are. copy.c does the moving.
#include "heap.h"

#include "copy.h"
#include "errors.h"
#include "region.h"
#include "settings.h"
#include "stack.h"

// The nursery starts small enough for the processor's own cache, and grows to give objects time to die. If many
// survive all the same, they are better copied soon, while they are still in a cache.
#define SMALLEST_NURSERY (256 * KIB)
#define CROWDED_NURSERY (2 * MIB)
#define LARGEST_NURSERY (8 * MIB)
#define LEAST_OLD_GROWTH (2 * MIB)

char *polyr_young, *polyr_young_limit;
bool polyr_globals_changed;

static size_t nursery_size = SMALLEST_NURSERY;
static char *nursery_end;

static Region old_space = LOWER_SPACE;
static size_t old_size, old_size_for_major = LEAST_OLD_GROWTH;

// The remembered set holds objects, which are odd, and the addresses of single slots.
static size_t remembered_count, slot_credit;
#define FIELDS_PER_SLOT 16

static struct {
  size_t allocated, copied, minor, major, live, remembered;
} statistics;

static void open_nursery(size_t needed) {
  size_t size = larger(nursery_size - WORD, needed);
  region_renew(NURSERY, size, size);
  nursery_end = (char *)region_start(NURSERY) + size;
  polyr_young = nursery_end - needed;
  polyr_young_limit = settings.collect_always ? polyr_young : region_start(NURSERY);
}

void start_heap(void) {
  region_renew(old_space, 0, LEAST_OLD_GROWTH + nursery_size);
  open_nursery(0);
}

void check_heap_limit(uint64_t size) {
  if (size > settings.heap_limit) error_heap_limit();
}

static void add_remembered(Value entry) {
  region_ensure(REMEMBERED_SET, (remembered_count + 1) * WORD);
  ((Value *)region_start(REMEMBERED_SET))[remembered_count++] = entry;
}

// The write barrier: `object` is old, and may now point into the nursery.
void remember(Value object) {
  *header_of(object) &= ~WATCHED;
  add_remembered(object);
}

// A few stores must not make a collection scan a huge array, and many must not make the set huge. So each slot that is
// remembered earns the scan of some fields, and an array is remembered whole once that is paid for.
void remember_element(Value array, Value *slot) {
  size_t price = length_of(array) / FIELDS_PER_SLOT;
  if (slot_credit >= price) {
    slot_credit -= price;
    remember(array);
  } else {
    slot_credit++;
    add_remembered((Value)(uintptr_t)slot);
  }
}

static size_t young_size(void) { return (size_t)(nursery_end - polyr_young); }

static Value *old_end(void) { return (Value *)((char *)region_start(old_space) + old_size); }

static void finish_copying(void) {
  size_t copied = (size_t)(copy_reachable() - old_end()) * WORD;
  old_size += copied;
  statistics.copied += copied;
  remembered_count = slot_credit = 0;
  polyr_globals_changed = false;
}

static void adapt_nursery(size_t survived) {
  size_t largest = smaller(survived > nursery_size / 6 ? CROWDED_NURSERY : LARGEST_NURSERY, settings.memory / 16);
  if (nursery_size > larger(largest, SMALLEST_NURSERY)) nursery_size /= 2;
  else if (survived > nursery_size / 64 && nursery_size * 2 <= largest) nursery_size *= 2;
}

static void collect_minor(Value *registers, Value *root) {
  size_t size_before = old_size;
  region_ensure(old_space, old_size + young_size());
  begin_copying(NURSERY, NURSERY, old_end());
  if (root) copy_roots(root, 1);
  copy_stack_roots(registers);
  if (polyr_globals_changed) copy_global_roots();
  const Value *remembered = region_start(REMEMBERED_SET);
  for (size_t index = 0; index < remembered_count; index++) {
    Value entry = remembered[index];
    size_t count = entry & 1 ? length_of(entry) : 1;
    if (entry & 1) *header_of(entry) |= WATCHED;
    copy_roots(entry & 1 ? fields_of(entry) : (Value *)(uintptr_t)entry, count);
    statistics.remembered += count;
  }
  finish_copying();
  adapt_nursery(old_size - size_before);
  statistics.minor++;
}

// A space that cannot grow in place gets its room now, before we know how much is alive.
static void open_old_space(size_t needed) {
  uint64_t wanted = (uint64_t)needed * 2 + stack_size() + LEAST_OLD_GROWTH + nursery_size;
  region_renew(old_space, needed, wanted < SIZE_MAX / 4 ? (size_t)wanted : needed + needed / 8);
}

static void collect_major(size_t old_needed, Value *registers, Value *root) {
  Region emptied = old_space;
  old_space = emptied == LOWER_SPACE ? UPPER_SPACE : LOWER_SPACE;
  region_trim(emptied, old_size);
  open_old_space(old_size + young_size() + old_needed);
  old_size = 0;
  if (emptied == LOWER_SPACE) begin_copying(LOWER_SPACE, NURSERY, old_end());
  else begin_copying(NURSERY, UPPER_SPACE, old_end());
  if (root) copy_roots(root, 1);
  unmark_stack();
  copy_stack_roots(registers);
  copy_global_roots();
  finish_copying();
  region_release(emptied, smaller(LEAST_OLD_GROWTH, old_size));
  check_heap_limit(old_size);
  statistics.live = larger(statistics.live, old_size);

  // Waiting in proportion to the work just done, the stack included, keeps the total linear.
  size_t growth = larger(LEAST_OLD_GROWTH, old_size + stack_size());
  old_size_for_major = old_size + smaller(growth, larger(settings.heap_limit - old_size, old_size / 8));
  statistics.major++;
}

// When testing, major collections are as frequent as they can be without making the run quadratic.
static bool is_major_due_for_testing(void) {
  static size_t credit;
  credit += 256;
  if (credit < old_size + stack_size()) return false;
  credit = 0;
  return true;
}

static bool old_space_can_take(size_t size) { return size <= region_capacity(old_space) - old_size; }

// Afterwards, `needed` bytes of the nursery are taken, and the old space can take `old_needed` more.
static void collect(size_t needed, size_t old_needed, Value *registers, Value *root) {
  statistics.allocated += young_size();
  bool major = old_size >= smaller(old_size_for_major, settings.heap_limit + settings.heap_limit / 8);
  major = major || !old_space_can_take(young_size() + old_needed);
  if (major || (settings.collect_always && is_major_due_for_testing())) collect_major(old_needed, registers, root);
  else collect_minor(registers, root);
  // A pointer that the collector was not told about then leads to nonsense at once.
  if (settings.collect_always) memset(polyr_young, 0xff, young_size());
  open_nursery(needed);
}

void collect_and_allocate(size_t size, Value *registers) { collect(size, 0, registers, NULL); }

Value *allocate_slowly(uint64_t wanted, Value *root) {
  size_t size = (size_t)wanted;
  if (wanted < HUGE_OBJECT) {
    collect(size, 0, NULL, root);
    return (Value *)polyr_young;
  }
  check_heap_limit(wanted);
  bool is_due = old_size >= old_size_for_major || !old_space_can_take(size);
  if (is_due || settings.collect_always) collect(0, size, NULL, root);
  region_ensure(old_space, old_size + size);
  Value *header = old_end();
  old_size += size;
  statistics.allocated += size;
  return header;
}

Value allocate_array(uint64_t length, Value *root) {
  // No heap is that large, and the size would wrap.
  if (length >> 60) error_heap_limit();
  uint64_t size = (length + 1) * WORD;
  Value *header;
  if (size < HUGE_OBJECT && size <= nursery_room()) header = (Value *)(polyr_young -= size);
  else header = allocate_slowly(size, root);
  *header = length << LENGTH_SHIFT;
  // It is old already, and its first elements may be young.
  if (size >= HUGE_OBJECT) remember(pointer_to(header));
  return pointer_to(header);
}

static void report_figure(const char *name, size_t number) {
  say(name);
  say_number((int64_t)number);
}

void report_statistics(void) {
  report_figure("polyr: allocated=", statistics.allocated + young_size());
  report_figure(" copied=", statistics.copied);
  report_figure(" minor=", statistics.minor);
  report_figure(" major=", statistics.major);
  report_figure(" frames=", frames_scanned);
  report_figure(" live=", statistics.live);
  report_figure(" remembered=", statistics.remembered);
  say("\n");
}
