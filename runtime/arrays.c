// The members of `Array` and `Bytes` that are not compiled inline, and the errors of those that are. An array is an
// object whose fields are its elements. Bytes are a string that may change.
#include "arrays.h"

#include "errors.h"
#include "heap.h"

// The collector moves no object without fields.
static Value empty_array[2];

static _Noreturn void error_negative_size(const char *member, Value size, const char *place) {
  begin_error(place);
  say("negative size: "), say(member), say(" of "), say_number(to_integer(size));
  end_error(NULL, NULL);
}

Value polyr_arrayMake(Value length, Value element, const char *place) {
  if (to_integer(length) < 0) error_negative_size("Array.make", length, place);
  if (length == 0) return pointer_to(empty_array);
  Value array = allocate_array((uint64_t)to_integer(length), &element);
  for (Value *field = fields_of(array), *end = field + length_of(array); field < end; field++) *field = element;
  return array;
}

Value polyr_arrayFromList(Value list) {
  size_t length = 0;
  for (Value cell = list; cell; cell = fields_of(cell)[1]) length++;
  if (length == 0) return pointer_to(empty_array);
  Value array = allocate_array(length, &list), *field = fields_of(array);
  for (Value cell = list; cell; cell = fields_of(cell)[1]) *field++ = fields_of(cell)[0];
  return array;
}

static void begin_index_error(const char *member, Value index, const char *place) {
  begin_error(place);
  say("index out of range: "), say(member), say_number(to_integer(index));
}

static _Noreturn void end_in_array(Value array) {
  say(" in an array of length "), say_number((int64_t)length_of(array));
  end_error(NULL, NULL);
}

static _Noreturn void end_in_bytes(Value bytes) {
  say(" in "), say_number((int64_t)length_of(bytes)), say(" bytes");
  end_error(NULL, NULL);
}

_Noreturn void polyr_error_arrayGet(Value array, Value index, const char *place) {
  begin_index_error("Array.get at ", index, place);
  end_in_array(array);
}

_Noreturn void polyr_error_arraySet(Value array, Value index, const char *place) {
  begin_index_error("Array.set at ", index, place);
  end_in_array(array);
}

_Noreturn void polyr_error_bytesGet(Value bytes, Value index, const char *place) {
  begin_index_error("Bytes.get at ", index, place);
  end_in_bytes(bytes);
}

_Noreturn void polyr_error_bytesSet(Value bytes, Value index, const char *place) {
  begin_index_error("Bytes.set at ", index, place);
  end_in_bytes(bytes);
}

static _Noreturn void error_byte_range(const char *member, Value bytes, Value start, Value length, const char *place) {
  begin_index_error(member, start, place);
  say(" with length "), say_number(to_integer(length));
  end_in_bytes(bytes);
}

Value polyr_bytesMake(Value size, const char *place) {
  if (to_integer(size) < 0) error_negative_size("Bytes.make", size, place);
  Value bytes = allocate_string((uint64_t)to_integer(size), NULL);
  memset(bytes_of(bytes), 0, length_of(bytes));
  return bytes;
}

Value polyr_bytesSubstring(Value bytes, Value start, Value length, const char *place) {
  if (UNLIKELY(!holds_range(bytes, start, length))) error_byte_range("Bytes.substring from ", bytes, start, length, place);
  Value string = allocate_string((uint64_t)to_integer(length), &bytes);
  copy_roughly(bytes_of(string), bytes_of(bytes) + to_integer(start), length_of(string));
  return string;
}

static ALWAYS_INLINE Value copy_range(const char *member, Value from, Value start, Value length, Value to, Value at,
                                      const char *place) {
  if (UNLIKELY(!holds_range(from, start, length))) error_byte_range(member, from, start, length, place);
  if (UNLIKELY(!holds_range(to, at, length))) error_byte_range(member, to, at, length, place);
  memmove(bytes_of(to) + to_integer(at), bytes_of(from) + to_integer(start), (size_t)to_integer(length));
  return 0;
}

Value polyr_bytesCopy(Value from, Value start, Value length, Value to, Value at, const char *place) {
  return copy_range("Bytes.copy from ", from, start, length, to, at, place);
}

Value polyr_bytesCopyString(Value from, Value start, Value length, Value to, Value at, const char *place) {
  return copy_range("Bytes.copyString from ", from, start, length, to, at, place);
}
