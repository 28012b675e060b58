// x86-64 under Linux, in the syntax of the GNU assembler.
import type { Assembler } from '../emission/assembler.js';
import { WORD } from '../layout.js';
import type { Target } from '../machine.js';
import { move, moveAll } from './moves.js';
import { REGISTERS } from './registers.js';
import { select } from './select.js';

function growStack(out: Assembler, words: number, cleared: number): void {
  out.line(`${words > 0 ? 'sub' : 'add'} $${Math.abs(words) * WORD},%rsp`);
  if (cleared === 0) return;
  move(out, '%rax', `$${cleared}`);
  const loop = out.label();
  out.line(`movq $0,${(words - cleared - 1) * WORD}(%rsp,%rax,${WORD})`);
  out.line('dec %eax');
  out.line(`jnz ${loop}`);
}

export const x64: Target = {
  registers: REGISTERS,
  zero: '$0',
  slot: (index) => `${index * WORD || ''}(%rsp)`,
  select,
  move: moveAll,
  jumpTo: (label) => `jmp ${label}`,
  growStack,
};
