import type { Atom, Block, Exit, Procedure, Program } from './anf.js';
import { instruction, newBlock, newProcedure } from './operations.js';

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
  return { ...newProcedure(original, original.convention), blocks };
}

function cloneExit(exit: Exit, operands: Atom[], copyOf: (target: Block) => Block): Exit {
  switch (exit.kind) {
    case 'jump':
      return { ...exit, operands, target: copyOf(exit.target) };
    case 'branch':
      return { ...exit, operands, then: copyOf(exit.then), otherwise: copyOf(exit.otherwise) };
    case 'switch': {
      const cases = exit.cases.map(({ tag, target }) => ({ tag, target: copyOf(target) }));
      return { ...exit, operands, cases, otherwise: exit.otherwise && copyOf(exit.otherwise) };
    }
    case 'call':
      return { ...exit, operands, next: exit.next && copyOf(exit.next), handler: exit.handler && copyOf(exit.handler) };
    case 'return':
    case 'raise':
    case 'unreachable':
      return { ...exit, operands };
  }
}
