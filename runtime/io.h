// Buffered standard input and output.
#pragma once
#include "value.h"

Value polyr_output(Value string);
Value polyr_inputLine(void);

// Says whether anyone still reads the output.
bool flush_output(void);

// Ignores failure: the run-time error that is being reported matters more.
void flush_before_error(void);
