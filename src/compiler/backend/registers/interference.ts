// The interference graph of the virtual registers, and the moves that equal colours would save.
import { isRegister, JUMP, type Location } from '../machine.js';
import { removeAt } from './locations.js';
import type { SpilledProcedure } from './spill.js';

export interface Affinity {
  readonly register: Location;
  /** Another virtual register or, if negative, the complement of a machine register. */
  readonly partner: number;
  readonly weight: number;
}

export interface Interference {
  readonly neighbours: number[][];
  readonly affinities: Affinity[];
  /** The most registers that are needed at once. */
  readonly pressure: number;
}

// Many two-address instructions have a three-address form that costs no more.
const WEIGHT_OF_A_TIE = 0.5;

export function buildInterference(procedure: SpilledProcedure, colourCount: number): Interference {
  const { blocks, schedule } = procedure;
  const neighbours = Array.from({ length: procedure.registerCount }, (): number[] => []);
  const affinities: Affinity[] = [];
  const liveAtStart = new Array<number[]>(blocks.length);
  let pressure = 0;
  const live: number[] = [];

  const use = (operand: number | string): void => {
    if (isRegister(operand) && !live.includes(operand)) live.push(operand);
  };
  const define = (results: readonly Location[]): void => {
    if (results.length === 0) return;
    results.forEach(use);
    pressure = Math.max(pressure, live.length);
    for (const result of results) {
      if (!isRegister(result)) continue;
      removeAt(live, live.indexOf(result));
      for (const other of live) {
        neighbours[result].push(other);
        neighbours[other].push(result);
      }
    }
  };
  const prefer = (register: number | string, partner: number, weight: number): void => {
    if (isRegister(register)) affinities.push({ register, partner, weight });
  };

  for (let index = blocks.length - 1; index >= 0; index--) {
    const { parameters, instructions, targets } = blocks[index];
    const weight = schedule.frequencies[index];
    for (const target of targets) liveAtStart[target]?.forEach(use);
    for (let at = instructions.length - 1; at >= 0; at--) {
      const { opcode, results, operands, roots } = instructions[at];
      define(results);
      operands.forEach(use);
      roots?.forEach(use);
      if (opcode === JUMP) {
        blocks[targets[0]].parameters.forEach(
          (to, position) => isRegister(to) && prefer(operands[position], to, weight),
        );
      } else if (opcode.argumentsFrom !== undefined) {
        const passed = Math.min(colourCount, operands.length - opcode.argumentsFrom);
        for (let colour = 0; colour < passed; colour++)
          prefer(operands[opcode.argumentsFrom + colour], ~colour, weight);
        results.forEach((result, colour) => prefer(result, ~colour, weight));
      } else {
        for (let position = 0; position < (opcode.tied ?? 0); position++) {
          prefer(operands[position], results[0], weight * WEIGHT_OF_A_TIE);
        }
      }
    }
    define(parameters);
    liveAtStart[index] = live.splice(0);
  }
  return { neighbours, affinities, pressure };
}
