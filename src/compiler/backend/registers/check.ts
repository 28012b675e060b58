// Checkers for selected, spilled and coloured instructions.
import { exitOf, isRegister, isSlot, JUMP, type Location, type MachineProcedure, type Operand } from '../machine.js';
import { checkSingleAssignment, demand } from '../single-assignment.js';
import type { ColouredProcedure } from './colour.js';
import { buildInterference } from './interference.js';
import type { SpilledProcedure } from './spill.js';

export function checkInstructions({ name, blocks }: MachineProcedure): void {
  const checked = blocks.map((block) => {
    const exit = exitOf(block);
    const passed = exit.opcode === JUMP ? blocks[block.targets[0]].parameters.filter(isRegister).length : undefined;
    const fits = passed === undefined || exit.operands.length === blocks[block.targets[0]].parameters.length;
    demand(fits, name, 'a jump passes the wrong number of arguments');
    const steps = block.instructions.map(({ operands, results }) => ({
      reads: operands.filter(isRegister),
      writes: results.filter(isRegister),
    }));
    return { parameters: block.parameters.filter(isRegister), steps, targets: block.targets, argumentCount: passed };
  });
  checkSingleAssignment(name, checked);
}

export function checkSpilling(procedure: SpilledProcedure, registerCount: number): void {
  checkInstructions(procedure);
  const { pressure } = buildInterference(procedure, registerCount);
  demand(pressure <= registerCount, procedure.name, `${pressure} registers are live at once`);
}

/** Runs the code in the abstract, and sees that each register and slot holds what is read from it. */
export function checkColouring({ name, blocks, colours, frame }: ColouredProcedure): void {
  const isTracked = (operand: Operand): operand is Location =>
    isRegister(operand) || (isSlot(operand) && frame.slots[~operand] < frame.words - frame.residents);
  const cellOf = (location: Location): number => (location >= 0 ? colours[location] : ~frame.slots[~location]);
  const inherited = new Map<number, Map<number, Location>>();

  blocks.forEach(({ parameters, instructions, stored, targets }, index) => {
    let contents = new Map(inherited.get(index));
    const write = (locations: readonly Location[]): void => {
      for (const location of locations) if (isTracked(location)) contents.set(cellOf(location), location);
    };
    const read = (operands: readonly Operand[]): void => {
      for (const location of operands.filter(isTracked)) {
        const held = contents.get(cellOf(location)) === location && (location < 0 || colours[location] >= 0);
        demand(
          held,
          name,
          `block ${index} reads ${location < 0 ? `the slot of v${~location}` : `r${location}`}, which is lost`,
        );
      }
    };

    write([...parameters, ...stored.map((value) => ~value)]);
    for (const { opcode, results, operands, roots } of instructions) {
      read(operands);
      if (opcode.calls) contents = new Map([...contents].filter(([cell]) => cell < 0));
      if (opcode.collects) {
        read(roots ?? []);
        contents = new Map();
        write(roots ?? []);
      }
      write(results);
    }
    if (exitOf(blocks[index]).opcode === JUMP) read(blocks[targets[0]].stored.map((value) => ~value));
    else for (const target of targets) inherited.set(target, contents);
  });
}
