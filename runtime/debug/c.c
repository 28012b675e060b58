// Walks the stack of generated C. Its code says where it is as it goes, and each frame ends with a site.
#include "../c/program.h"
#include "../region.h"
#include "callers.h"

const Value *polyr_debug_frame;
size_t polyr_debug_position;

void walk_frames(void (*each)(size_t position)) {
  if (!polyr_debug_frame) return;
  each(polyr_debug_position);
  for (const Value *frame = polyr_debug_frame; frame > (const Value *)region_start(STACK);) {
    Value site = frame[-1];
    each(polyr_site_positions[site]);
    frame -= 1 + polyr_program.shapes[polyr_program.sites[site].shape + SHAPE_WORDS];
  }
}
