// The members of `String` that are neither compiled inline nor input and output.
#include "decimal.h"
#include "errors.h"
#include "heap.h"

enum { HEAD, TAIL };

// The index of the first byte in memory at which two unequal words differ.
static inline size_t first_difference(uint64_t a, uint64_t b) {
#if defined __GNUC__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  return (size_t)__builtin_ctzll(a ^ b) / 8;
#else
  size_t at = 0;
  while (((const char *)&a)[at] == ((const char *)&b)[at]) at++;
  return at;
#endif
}

Value polyr_compare(Value left, Value right) {
  size_t common = smaller(length_of(left), length_of(right));
  for (size_t at = 0; at < common; at += WORD) {
    uint64_t a = load_word(bytes_of(left) + at), b = load_word(bytes_of(right) + at);
    if (a == b) continue;
    at += first_difference(a, b);
    if (at >= common) break;
    return from_integer((uint8_t)bytes_of(left)[at] < (uint8_t)bytes_of(right)[at] ? -1 : 1);
  }
  return from_integer((length_of(left) > length_of(right)) - (length_of(left) < length_of(right)));
}

Value polyr_concat(Value list) {
  uint64_t length = 0;
  for (Value cell = list; cell; cell = fields_of(cell)[TAIL]) length += length_of(fields_of(cell)[HEAD]);
  Value result = allocate_string(length, &list);
  char *end = bytes_of(result);
  for (Value cell = list; cell; cell = fields_of(cell)[TAIL]) {
    Value piece = fields_of(cell)[HEAD];
    size_t size = length_of(piece);
    copy_roughly(end, bytes_of(piece), size);
    end += size;
  }
  return result;
}

Value polyr_substring(Value string, Value start, Value length, const char *place) {
  uint64_t from = (uint64_t)to_integer(start), size = (uint64_t)to_integer(length);
  if (UNLIKELY(from > length_of(string) || size > length_of(string) - from)) error_range(string, start, length, place);
  Value result = allocate_string(size, &string);
  copy_roughly(bytes_of(result), bytes_of(string) + from, (size_t)size);
  return result;
}

Value polyr_fromInt(Value integer) {
  size_t length = decimal_length(to_integer(integer));
  Value result = allocate_string(length, NULL);
  write_decimal(to_integer(integer), bytes_of(result), length);
  return result;
}

static bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

// Too many digits wrap, like all arithmetic.
Value polyr_toInt(Value string) {
  const char *at = bytes_of(string), *end = at + length_of(string);
  while (at < end && is_blank(*at)) at++;
  bool negative = at < end && *at == '-';
  if (at < end && (*at == '-' || *at == '+')) at++;
  uint64_t number = 0;
  for (; at < end && *at >= '0' && *at <= '9'; at++) number = number * 10 + (uint64_t)(*at - '0');
  return from_integer((int64_t)(negative ? -number : number));
}
