// Writes the whole program as GNU assembly: code, static data, and the tables of runtime/linux-x64/program.h.
import type { Static } from '../../anf/flat.js';
import type { PassOptions } from '../../core/pass.js';
import type { Program } from '../clusters/cluster.js';
import { debugAssembly } from '../debug/assembly.js';
import { ARGUMENT_AREA, constantWord, headerOf, procedureLabel, staticLabel, STRING_TAG, WORD } from '../layout.js';
import type { WrittenProcedure } from './assembler.js';
import { quoted, symbolsFor } from './symbols.js';

function staticText(item: Static, index: number): string {
  const start = `${staticLabel(index)}:\t.quad`;
  if (item.kind === 'object')
    return `${start} ${[headerOf(item.tag, item.fields.length), ...item.fields.map(constantWord)]}`;
  const { literal, size } = quoted(item.value);
  return `${start} ${headerOf(STRING_TAG, size)}\n\t.ascii ${literal}\n\t.p2align 3`;
}

const zeros = (words: number): string => (words === 0 ? '' : `\t.zero ${words * WORD}`);

function procedureText({ code }: WrittenProcedure, index: number, symbol: string): string {
  const label = procedureLabel(index);
  const labels = `${index === 0 ? 'polyr_program:\n' : ''}${symbol}:\n${label}:`;
  const heading = `\t.p2align 4\n\t.type ${symbol},@function\n${labels}`;
  return `${heading}\n\t.cfi_startproc\n${code}\n\t.cfi_endproc\n\t.size ${symbol},.-${label}`;
}

function frameTables(procedures: readonly WrittenProcedure[]): string[] {
  const shapes = new Map<string, string>();
  const entry = ({ label, shape }: WrittenProcedure['sites'][number]): string => {
    if (!shapes.has(shape)) shapes.set(shape, `.LF${shapes.size}`);
    return `\t.long ${label},${shapes.get(shape)}`;
  };
  const sites = procedures.flatMap((procedure) => procedure.sites.map(entry));
  return [
    'polyr_sites:',
    ...sites,
    'polyr_sites_end:',
    ...[...shapes].map(([shape, label]) => `${label}:\t.long ${shape}`),
  ];
}

export function writeProgram(program: Program<WrittenProcedure>, { debug }: Partial<PassOptions> = {}): string {
  const { statics, globalCount } = program;
  const { procedures, head, tail } = debug ? debugAssembly(program.procedures) : { ...program, head: [], tail: [] };
  const symbols = symbolsFor(procedures.map(({ name }) => name));
  const argumentWords = procedures.reduce((most, procedure) => Math.max(most, procedure.argumentWords), 0);
  return [
    // Without a name the linker would record that of a temporary file.
    '\t.file "program"',
    ...head,
    '\t.cfi_sections .debug_frame',
    '\t.globl polyr_program,polyr_procedures,polyr_sites,polyr_sites_end,polyr_globals,polyr_globals_end',
    '\t.text',
    ...procedures.map((procedure, index) => procedureText(procedure, index, symbols[index])),
    '.Lend:',
    '\t.section .rodata',
    '\t.p2align 3',
    ...statics.map(staticText),
    ...frameTables(procedures),
    'polyr_procedures:',
    ...procedures.map((_, index) => `\t.long ${procedureLabel(index)},.LN${index}`),
    '\t.long .Lend,0',
    ...procedures.map(({ name }, index) => `.LN${index}:\t.asciz ${quoted(name).literal}`),
    ...procedures.map(({ data }) => data).filter((data) => data !== ''),
    '\t.bss',
    '\t.p2align 3',
    `polyr_globals:${zeros(globalCount)}`,
    'polyr_globals_end:',
    `${ARGUMENT_AREA}:${zeros(argumentWords)}`,
    ...tail,
    '\t.section .note.GNU-stack,"",@progbits',
    '',
  ].join('\n');
}
