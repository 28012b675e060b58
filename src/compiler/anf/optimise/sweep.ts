// Removes what is dead from the simplifier's output, and the blocks that only lead elsewhere.
import type { Atom, Block, Procedure, Variable } from '../anf.js';
import { orderBlocks, redirect } from '../graph.js';
import { jump, stop } from '../operations.js';
import { receiverOf } from './edges.js';
import type { Liveness } from './liveness.js';

export function sweep(procedures: readonly Procedure[], liveness: Liveness): void {
  const isLive = (variable: Variable): boolean => liveness.isLive(variable);
  const finish = (operands: Atom[]): void => {
    for (let position = 0; position < operands.length; position++)
      operands[position] = liveness.finalAtom(operands[position]);
  };
  for (const { blocks } of procedures) {
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index];
      const { instructions, exit } = block;
      let kept = 0;
      for (let at = 0; at < instructions.length; at++) {
        if (!isLive(instructions[at].result)) continue;
        instructions[kept] = liveness.finalInstruction(instructions[at]);
        finish(instructions[kept++].operands);
      }
      // An array that has grown holds room for many more elements, and a program has very many of them.
      if (instructions.length > 0) block.instructions = instructions.slice(0, kept);
      const parameters = receiverOf(exit)?.parameters;
      if (parameters && !parameters.every(isLive))
        exit.operands = exit.operands.filter((_, position) => isLive(parameters[position]));
      finish(exit.operands);
    }
  }
  for (const procedure of procedures) {
    for (const block of procedure.blocks) {
      if (!block.parameters.every(isLive) && liveness.mayDropParameters(block))
        block.parameters = block.parameters.filter(isLive);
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
      block.exit = stop('return', operands);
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
