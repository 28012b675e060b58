// Forward cases hide their value behind an assignment. Where only closures and records are built between a `forward`
// and its `fulfil`, the forward cases become a closure instead, whose code builds these again from itself and passes
// the sum on. Inlining then leaves nothing of the building.
import type { Atom, Block, Instruction, Program, Variable } from '../anf.js';
import { isConstant } from '../constants.js';
import { orderBlocks, setProcedures } from '../graph.js';
import {
  append,
  call,
  capturedAt,
  closureOf,
  freshVariables,
  instruction,
  newBlock,
  newProcedure,
} from '../operations.js';

const isFulfil = ({ operation }: Instruction): boolean => operation.kind === 'fulfil';

export function untieForwards(program: Program): boolean {
  const { length } = program.procedures;
  for (const { name, blocks } of program.procedures.slice()) {
    for (const block of blocks) {
      if (!block.instructions.some(isFulfil)) continue;
      for (const fulfil of block.instructions.filter(isFulfil).slice(0, program.thresholds.maxKnots))
        untie(program, name, block, fulfil);
    }
  }
  setProcedures(program, program.procedures);
  return program.procedures.length > length;
}

/** Leaves out what the cases do not hold, so that the new closure keeps no more alive than they did. */
function neededFor(cases: Atom, building: readonly Instruction[]): Instruction[] {
  const needed = new Set([cases]);
  for (const { result, operands } of building.toReversed())
    if (needed.has(result)) for (const atom of operands) needed.add(atom);
  return building.filter(({ result }) => needed.has(result));
}

function untie(program: Program, name: string, block: Block, fulfil: Instruction): void {
  const { instructions } = block;
  const [forward, value] = fulfil.operands;
  const start = instructions.findIndex(({ result }) => result === forward);
  const end = instructions.indexOf(fulfil);
  if (start < 0) return;
  const between = instructions.slice(start + 1, end);
  const tied = new Set([forward]);
  for (const { result, operation, operands } of between) {
    if (!operands.some((atom) => tied.has(atom))) continue;
    if (operation.kind !== 'closure' && (operation.kind !== 'object' || operation.mutable)) return;
    tied.add(result);
  }
  const building = between.filter(({ result }) => tied.has(result));

  const entry = newBlock(freshVariables(program, 2));
  const [self, sum] = entry.parameters;
  const names = new Map<Variable, Atom>([[forward, self]]);
  const captured: Atom[] = [];
  const rename = (atom: Atom): Atom => {
    if (isConstant(atom)) return atom;
    if (!names.has(atom)) names.set(atom, append(program, entry, capturedAt(captured.push(atom) - 1), [self]));
    return names.get(atom)!;
  };
  for (const { result, operation, operands } of neededFor(value, building))
    names.set(result, append(program, entry, operation, operands.map(rename)));
  entry.exit = call(undefined, [rename(value), sum]);
  const procedure = newProcedure({ name, role: 'cases', curried: false, results: 1 }, 'closure');
  orderBlocks(procedure, entry);
  program.procedures.push(procedure);

  block.instructions = instructions.slice(0, start).concat(
    between.filter(({ result }) => !tied.has(result)),
    instruction(forward, closureOf(procedure), captured),
    building,
    instructions.slice(end + 1),
  );
}
