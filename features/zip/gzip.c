// One stream of zlib. The program takes its output a buffer at a time.
#define ZLIB_CONST
#include <stdbool.h>
#include <stdint.h>
#include <zlib.h>

enum { GZIP_WINDOW = 15 + 16, MEMORY_LEVEL = 8 };

static z_stream stream;
static bool is_packing;
static int status;

bool zip_start(bool packs) {
  is_packing = packs;
  status = packs ? deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL, Z_DEFAULT_STRATEGY)
                 : inflateInit2(&stream, GZIP_WINDOW);
  return status == Z_OK;
}

// Gives how much of `output` it has filled, or -1. Bytes may move between calls, so each call is given the input anew.
int64_t zip_step(const uint8_t *input, size_t input_size, uint8_t *output, size_t output_size) {
  size_t left = input_size - stream.total_in;
  stream.next_in = input + stream.total_in;
  stream.avail_in = left < INT32_MAX ? (uInt)left : INT32_MAX;
  stream.next_out = output;
  stream.avail_out = (uInt)output_size;
  status = is_packing ? deflate(&stream, left < INT32_MAX ? Z_FINISH : Z_NO_FLUSH) : inflate(&stream, Z_NO_FLUSH);
  return status == Z_OK || status == Z_STREAM_END ? (int64_t)(output_size - stream.avail_out) : -1;
}

bool zip_has_ended(void) { return status == Z_STREAM_END; }

const char *zip_problem(void) {
  return stream.msg ? stream.msg : status == Z_BUF_ERROR ? "the input ends too early" : zError(status);
}
