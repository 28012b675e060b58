import type { Atom, Block, Exit, Procedure, Program } from './anf.js';
import { branch, call, instruction, jump, newBlock, newProcedure, stop, switchOn } from './operations.js';

/** A copy with variables of its own, which is not yet one of the program's. */
export function cloneProcedure(program: Program, original: Procedure): Procedure {
  const names = new Map<Atom, Atom>();
  const bind = (variable: Atom): Atom => names.set(variable, program.variableCount++).get(variable)!;
  const rename = (atoms: readonly Atom[]): Atom[] => atoms.map((atom) => names.get(atom) ?? atom);
  const blocks = original.blocks.map(({ parameters }) => newBlock(parameters.map(bind)));
  for (const { index, instructions, exit } of original.blocks) {
    blocks[index].index = index;
    blocks[index].instructions = instructions.map(({ result, operation, operands }) =>
      instruction(bind(result), operation, rename(operands)),
    );
    blocks[index].exit = cloneExit(exit, rename(exit.operands), (target) => blocks[target.index]);
  }
  const copy = newProcedure(original, original.convention);
  copy.blocks = blocks;
  return copy;
}

function cloneExit(exit: Exit, operands: Atom[], copyOf: (target: Block) => Block): Exit {
  switch (exit.kind) {
    case 'jump':
      return jump(copyOf(exit.target), operands);
    case 'branch':
      return branch(exit.operator, operands, copyOf(exit.then), copyOf(exit.otherwise));
    case 'switch': {
      const cases = exit.cases.map(({ tag, target }) => ({ tag, target: copyOf(target) }));
      return switchOn(exit.on, operands, cases, exit.otherwise && copyOf(exit.otherwise));
    }
    case 'call':
      return call(exit.callee, operands, exit.next && copyOf(exit.next), exit.handler && copyOf(exit.handler));
    case 'return':
    case 'raise':
    case 'unreachable':
      return stop(exit.kind, operands);
  }
}
