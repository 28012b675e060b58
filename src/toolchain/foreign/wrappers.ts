// For each foreign function that a program calls, a C function that converts its values. Both targets call these.
import { foreignFunction, type ForeignPrimitive } from '../../compiler/core/primitives/foreign.js';

/** How each code generator mentions a wrapper. No text of the user's starts a line. */
const MENTION = /^(?:\tmov \$|Value )polyr_(foreign_\w+)/gm;

export function foreignCallsIn(code: string): ForeignPrimitive[] {
  if (!code.includes('polyr_foreign_')) return [];
  return [...new Set(Array.from(code.matchAll(MENTION), ([, name]) => name as ForeignPrimitive))].sort();
}

/**
 * With GNU C a function is declared under a name of ours, so that no header and no second `foreign` can disagree.
 * runtime/foreign/calls.c defines the rest.
 */
const HEADER = `#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define POLYR_QUOTE(text) #text
#define POLYR_EXPAND(text) POLYR_QUOTE(text)
#define POLYR_NAME(ours, theirs) ours
#define POLYR_SYMBOL(name) __asm__(POLYR_EXPAND(__USER_LABEL_PREFIX__) name)
#else
#define POLYR_NAME(ours, theirs) (theirs)
#define POLYR_SYMBOL(name)
#endif

void polyr_c_enter(const char *);
const char *polyr_c_text(uint64_t);
uint8_t *polyr_c_bytes(uint64_t);
size_t polyr_c_size(uint64_t);
uint64_t polyr_c_int(int64_t, const char *);
uint64_t polyr_c_string(const char *, bool, const char *);
`;

const OPERANDS = {
  int: { types: 'int64_t', from: (value: string) => `(int64_t)${value} >> 1` },
  bool: { types: 'bool', from: (value: string) => `${value} != 0` },
  string: { types: 'const char *, size_t', from: (value: string) => `polyr_c_text(${value}), polyr_c_size(${value})` },
  bytes: { types: 'uint8_t *, size_t', from: (value: string) => `polyr_c_bytes(${value}), polyr_c_size(${value})` },
};

const RESULT_TYPES = { int: 'int64_t', bool: 'bool', string: 'const char *', unit: 'void' };

function wrapper(primitive: ForeignPrimitive): string {
  const { symbol, takes, gives } = foreignFunction(primitive);
  const name = `POLYR_NAME(polyr_c_${primitive}, ${symbol})`;
  const types = takes.map((type) => OPERANDS[type].types).join(', ') || 'void';
  const call = `${name}(${takes.map((type, at) => OPERANDS[type].from(`polyr_operands[${at}]`)).join(', ')})`;
  const result =
    gives === 'string'
      ? `polyr_c_string(${call}, ${takes.includes('bytes')}, polyr_place)`
      : `polyr_c_int(${gives === 'unit' ? `(${call}, 0)` : call}, polyr_place)`;
  return `
${RESULT_TYPES[gives]} ${name}(${types}) POLYR_SYMBOL("${symbol}");
uint64_t polyr_${primitive}(const uint64_t *polyr_operands, const char *polyr_place) {
  (void)polyr_operands;
  polyr_c_enter("${symbol}");
  return ${result};
}
`;
}

export const wrappersFor = (calls: readonly ForeignPrimitive[]): string => HEADER + calls.map(wrapper).join('');
