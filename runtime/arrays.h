// What inline code calls when an index is out of range.
#pragma once
#include "value.h"

_Noreturn void polyr_error_arrayGet(Value array, Value index, const char *place);
_Noreturn void polyr_error_arraySet(Value array, Value index, const char *place);
_Noreturn void polyr_error_bytesGet(Value bytes, Value index, const char *place);
_Noreturn void polyr_error_bytesSet(Value bytes, Value index, const char *place);
