// Removes what is dead from the simplifier's output, and the blocks that only lead elsewhere.
import type { Atom, Block, Instruction, Procedure } from '../anf.js';
import { orderBlocks, redirect } from '../graph.js';
import { jump } from '../operations.js';
import type { Liveness } from './liveness.js';

export function sweep(procedures: readonly Procedure[], liveness: Liveness): void {
  const finish = (operands: Atom[]): void => {
    for (let position = 0; position < operands.length; position++)
      operands[position] = liveness.finalAtom(operands[position]);
  };
  for (const { blocks } of procedures) {
    for (const block of blocks) {
      const kept: Instruction[] = [];
      for (const made of block.instructions) {
        if (!liveness.isLive(made.result)) continue;
        const { result, operation, operands } = liveness.finalInstruction(made);
        kept.push({ result, operation, operands: operands.map((atom) => liveness.finalAtom(atom)) });
      }
      block.instructions = kept;
      const { exit } = block;
      const receiver = exit.kind === 'jump' ? exit.target : exit.kind === 'call' ? exit.callee?.blocks[0] : undefined;
      if (receiver)
        exit.operands = exit.operands.filter((_, position) => liveness.isLive(receiver.parameters[position]));
      finish(exit.operands);
    }
  }
  for (const procedure of procedures) {
    for (const block of procedure.blocks) {
      if (liveness.mayDropParameters(block))
        block.parameters = block.parameters.filter((parameter) => liveness.isLive(parameter));
    }
    shorten(procedure);
  }
}

const sameAtoms = (left: readonly Atom[], right: readonly Atom[]): boolean =>
  left.length === right.length && left.every((atom, position) => atom === right[position]);

/** Whether all that the block does is to hand its parameters to its exit. */
export function onlyPassesOn({ parameters, instructions, exit }: Block): boolean {
  return instructions.length === 0 && sameAtoms(parameters, exit.operands);
}

/** Works backwards, so that each target has been shortened already. */
function shorten(procedure: Procedure): void {
  const { blocks } = procedure;
  const skip = (block: Block): Block => {
    const { exit } = block;
    return exit.kind === 'jump' &&
      block.parameters.length === 0 &&
      onlyPassesOn(block) &&
      exit.target.index > block.index
      ? exit.target
      : block;
  };
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index];
    const { exit } = block;
    if (exit.kind === 'jump' && exit.target.index > index) {
      const { parameters, instructions, exit: next } = (exit.target = skip(exit.target));
      if (instructions.length > 0 || next.kind !== 'return') continue;
      const operands = next.operands.map((atom) =>
        parameters.includes(atom) ? exit.operands[parameters.indexOf(atom)] : atom,
      );
      block.exit = { kind: 'return', operands };
    } else if (exit.kind !== 'call') {
      redirect(exit, skip);
      if (exit.kind === 'branch' && exit.then === exit.otherwise) block.exit = jump(exit.then);
    } else {
      if (exit.handler?.exit.kind === 'raise' && onlyPassesOn(exit.handler)) exit.handler = undefined;
      if (exit.next?.exit.kind === 'return' && !exit.handler && onlyPassesOn(exit.next)) exit.next = undefined;
    }
  }
  orderBlocks(procedure);
}
