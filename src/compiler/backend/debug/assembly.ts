// What debugging adds to a program's assembly.
import type { WrittenProcedure } from '../emission/assembler.js';
import { quoted } from '../emission/symbols.js';
import { dwarfSections, endLabel } from './dwarf.js';
import { PositionTable } from './position-table.js';
import type { Position } from './positions.js';

export interface DebugAssembly {
  readonly procedures: readonly WrittenProcedure[];
  /** Before the code, and after all else. */
  readonly head: readonly string[];
  readonly tail: readonly string[];
}

/** Files get their numbers only when the whole program is known, so a procedure has just a label for each stretch. */
function withLines({ code, stretches }: WrittenProcedure, files: Map<string, number>): string {
  const number = ({ path }: Position): number | undefined => {
    if (path && !files.has(path)) files.set(path, files.size + 1);
    return files.get(path);
  };
  const directives = new Map<string, string>();
  let latest: Position | undefined;
  for (const { label, position, isStep } of stretches) {
    const file = position && number(position);
    if (!file || (!isStep && position.key === latest?.key)) continue;
    directives.set(`${label}:`, `\t.loc ${file} ${position.line} ${position.column} is_stmt ${Number(isStep)}\n`);
    latest = position;
  }
  // The runtime's own frames have no table, so it is told where the program's end.
  const lead = (line: string): string =>
    line.startsWith('\tcall polyr_') ? '\tmov %rsp,polyr_debug_frame(%rip)\n' : (directives.get(line) ?? '');
  return code
    .split('\n')
    .map((line) => lead(line) + line)
    .join('\n');
}

/** As runtime/debug/x64.c reads them. */
function callerTables(procedures: readonly WrittenProcedure[]): string[] {
  const table = new PositionTable();
  const stretches = procedures.flatMap((procedure) =>
    procedure.stretches.map(({ label, position, words }) => `\t.long ${label},${words},${table.numberOf(position)}`),
  );
  return [
    '\t.section .rodata',
    '\t.globl polyr_stretches,polyr_stretches_end,polyr_positions',
    '\t.p2align 3',
    'polyr_positions:',
    ...table.rows.map(({ caller }, index) => `\t.quad .LT${index},${caller}`),
    'polyr_stretches:',
    ...stretches,
    'polyr_stretches_end:',
    ...table.rows.map(({ text }, index) => `.LT${index}:\t.asciz ${quoted(text).literal}`),
  ];
}

export function debugAssembly(plain: readonly WrittenProcedure[]): DebugAssembly {
  const files = new Map<string, number>();
  const procedures = plain.map((each, index) => ({ ...each, code: `${withLines(each, files)}\n${endLabel(index)}:` }));
  return {
    procedures,
    head: [...files].map(([path, number]) => `\t.file ${number} ${quoted(path).literal}`),
    tail: [...callerTables(plain), ...(files.size > 0 ? dwarfSections(plain, files) : [])],
  };
}
