#include <stddef.h>
#include <stdint.h>
#include <zlib.h>

int64_t zip_crc(const char *text, size_t size) { return (int64_t)crc32_z(0, (const Bytef *)text, size); }
