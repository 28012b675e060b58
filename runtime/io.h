// `print` and `String.inputLine`, and the end of a program.
#pragma once
#include "value.h"

Value polyr_output(Value string);
Value polyr_inputLine(void);

// Set once the program has opened a file, so that one that opens none lacks the code. It says what could not be
// written, and gives false then.
extern bool (*close_open_files)(void);

// Writes all that is buffered. It says what could not be written, and gives false then.
bool flush_everything(void);

_Noreturn void end_program(int status);
