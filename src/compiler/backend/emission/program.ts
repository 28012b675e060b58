// Writes the whole program as GNU assembly: code, static data, and the tables of runtime/program.h.
import type { Static } from '../../anf/flat.js';
import type { Program } from '../clusters/cluster.js';
import { constantWord, headerOf, procedureLabel, staticLabel, STRING_TAG, WORD } from '../layout.js';
import type { Target } from '../machine.js';
import type { ColouredProcedure } from '../registers/colour.js';
import { Assembler } from './assembler.js';
import { writeProcedure } from './procedure.js';
import { quoted, symbolsFor } from './symbols.js';

/** Where arguments go that no register is left for. The callee takes them out at once, so tail calls stay simple. */
export const ARGUMENT_AREA = '.Larguments';

function staticText(item: Static, index: number): string {
  const start = `${staticLabel(index)}:\t.quad`;
  if (item.kind === 'object')
    return `${start} ${[headerOf(item.tag, item.fields.length), ...item.fields.map(constantWord)]}`;
  const { literal, size } = quoted(item.value);
  return `${start} ${headerOf(STRING_TAG, size)}\n\t.ascii ${literal}\n\t.p2align 3`;
}

const zeros = (words: number): string => (words === 0 ? '' : `\t.zero ${words * WORD}`);

export function writeProgram({ procedures, statics, globalCount }: Program<ColouredProcedure>, target: Target): string {
  const out = new Assembler(target);
  const symbols = symbolsFor(procedures.map(({ name }) => name));
  const pieces = procedures.map((procedure, index) => {
    const symbol = symbols[index];
    out.line('.p2align 4');
    out.line(`.type ${symbol},@function`);
    out.label(symbol);
    out.label(procedureLabel(index));
    writeProcedure(out, procedure);
    out.line(`.size ${symbol},.-${procedureLabel(index)}`);
    return out.code.splice(0).join('\n');
  });
  const names = procedures.map(({ name }, index) => `\t.long ${procedureLabel(index)},${out.text(name)}`);

  return [
    // Without a name the linker would record that of a temporary file.
    '\t.file "program"',
    '\t.cfi_sections .debug_frame',
    '\t.globl polyr_program,polyr_procedures,polyr_sites,polyr_sites_end,polyr_globals,polyr_globals_end',
    '\t.text',
    'polyr_program:',
    `\t${target.jumpTo(procedureLabel(0))}`,
    ...pieces,
    '.Lend:',
    '\t.section .rodata',
    '\t.p2align 3',
    ...statics.map(staticText),
    ...out.tables,
    'polyr_sites:',
    ...out.sites,
    'polyr_sites_end:',
    'polyr_procedures:',
    ...names,
    '\t.long .Lend,0',
    ...[...out.texts].map(([literal, label]) => `${label}:\t.asciz ${literal}`),
    '\t.bss',
    '\t.p2align 3',
    `polyr_globals:${zeros(globalCount)}`,
    'polyr_globals_end:',
    `${ARGUMENT_AREA}:${zeros(out.argumentWords)}`,
    '\t.section .note.GNU-stack,"",@progbits',
    '',
  ].join('\n');
}
