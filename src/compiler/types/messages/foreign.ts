// The wording of errors in `foreign`.
import { error, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';

const refusal = (message: string, span: Span, hint: string): Diagnostic => error('foreign', message, span, { hint });

export const badSymbol = (span: Span): Diagnostic =>
  refusal('This is not the name of a C function.', span, "A name has letters, digits and '_', and is no keyword of C.");

export const reservedSymbol = (span: Span): Diagnostic =>
  refusal("polyr keeps 'main' and the names that start with 'polyr_' for itself.", span, 'Rename the C function.');

export const noArrow = (span: Span): Diagnostic =>
  refusal('The type of a C function must be written with an arrow.', span, 'Without arguments, it is () -> int.');

export const curried = (span: Span): Diagnostic =>
  refusal('A C function cannot give a function.', span, 'It takes its arguments as a tuple: (int, int) -> int.');

export const badOperand = (span: Span): Diagnostic =>
  refusal('A C function cannot take this type.', span, 'Each argument is an int, a bool, a string or bytes.');

export const badResult = (span: Span): Diagnostic =>
  refusal('A C function cannot give this type.', span, 'The result is an int, a bool, a string or ().');
