// Writes the blocks of a procedure in the order of its traces.
import {
  exitOf,
  isSlot,
  JUMP,
  type Instruction,
  type Location,
  type Opcode,
  type Operand,
  type Target,
} from '../machine.js';
import type { ColouredProcedure } from '../registers/colour.js';
import { needsFrame } from '../registers/frames.js';
import { Assembler, type Roots, type WrittenProcedure } from './assembler.js';

/** With its exit. Copying the test at the head of a loop to its end saves a jump in every round. */
const COPIED_BLOCK_THRESHOLD = 4;

export function writeProcedure(procedure: ColouredProcedure, target: Target, debug = false): WrittenProcedure {
  const { blocks, schedule, colours, frame } = procedure;
  const out = new Assembler(target, procedure, frame, debug);
  const nameOf = (operand: Operand): string => {
    if (typeof operand === 'string') return operand;
    return operand >= 0 ? target.registers[colours[operand]] : target.slot(frame.slots[~operand]);
  };
  const rootsOf = (roots: readonly Location[]): Roots => ({
    registers: roots.reduce((bits, root) => (root >= 0 ? bits | (1 << colours[root]) : bits), 0),
    slots: roots
      .filter(isSlot)
      .map((root) => frame.slots[~root])
      .sort((a, b) => a - b),
  });

  // Most edges into joins need no move after colouring, and then no block either.
  const isEmpty = (block: number): boolean => {
    const { opcode, operands } = blocks[block].instructions[0];
    if (opcode !== JUMP || schedule.headers.has(block)) return false;
    const [join] = blocks[block].targets;
    const inPlace = operands.every((operand, at) => nameOf(operand) === nameOf(blocks[join].parameters[at]));
    return inPlace && frame.openAt[block] === frame.openAt[join];
  };
  const destinations = blocks.map((_, block) => block);
  for (let block = blocks.length - 1; block > 0; block--) {
    if (isEmpty(block)) destinations[block] = destinations[blocks[block].targets[0]];
  }
  const order = schedule.order.filter((block) => destinations[block] === block);
  const labels = blocks.map(() => out.newLabel());
  const labelOf = (block: number): string => labels[destinations[block]];

  const isWorthCopying = (block: number): boolean => {
    const { instructions } = blocks[block];
    const plain = ({ opcode }: Instruction): boolean => !opcode.calls && !opcode.collects;
    return (
      instructions.length <= COPIED_BLOCK_THRESHOLD &&
      exitOf(blocks[block]).opcode.short === true &&
      instructions.every(plain)
    );
  };

  const writeBlock = (block: number): void => {
    const { instructions, targets } = blocks[block];
    const targetLabels = targets.map(labelOf);
    for (const instruction of instructions) {
      const { opcode, operands, roots } = instruction;
      const jumps = opcode === JUMP;
      if (needsFrame(instruction) || (jumps && frame.openAt[targets[0]])) out.setFrame(true);
      if (roots) out.roots = rootsOf(roots);
      const results = jumps ? blocks[targets[0]].parameters : instruction.results;
      (opcode as Opcode).write(out, results.map(nameOf), operands.map(nameOf), targetLabels);
    }
    if (exitOf(blocks[block]).opcode !== JUMP) return;
    out.setFrame(frame.openAt[targets[0]]);
    const destination = destinations[targets[0]];
    if (targetLabels[0] !== out.next && isWorthCopying(destination)) writeBlock(destination);
    else out.goTo(targetLabels[0]);
  };

  // A loop whose head was copied to its end starts each later round at the block after the head.
  const isLoopStart = (position: number): boolean => {
    const rotated = (block: number): boolean => schedule.headers.has(block) && isWorthCopying(block);
    const block = order[position];
    return schedule.headers.has(block) ? !rotated(block) : rotated(order[position - 1]);
  };

  order.forEach((block, position) => {
    if (position === 0) {
      out.setFrame(frame.openAt[block]);
    } else {
      if (isLoopStart(position)) out.line('.p2align 4,,10');
      out.assumeFrame(frame.openAt[block]);
      out.label(labels[block]);
    }
    out.next = labels[order[position + 1]];
    writeBlock(block);
  });
  return out.finish();
}
