// A procedure raises by returning with a flag set. This finds the calls after which the flag need not be tested, and
// the procedures that need not clear it.
import type { FlatProgram, Operand } from '../../anf/flat.js';
import { blocksByProcedure, operandsOf } from '../../anf/flat-parts.js';

export interface Exceptions {
  mayRaise(callee: Operand): boolean;
  isTested(procedure: number): boolean;
}

function spread(seeds: Iterable<number>, edges: readonly (readonly number[])[]): Set<number> {
  const reached = new Set(seeds);
  for (const node of reached) for (const next of edges[node]) reached.add(next);
  return reached;
}

export function findExceptions(program: FlatProgram): Exceptions {
  const bodies = blocksByProcedure(program);
  // An unknown callee is one more procedure, which tail-calls each one whose address is taken.
  const unknown = bodies.length;
  const nodeOf = (callee: Operand): number => (callee.kind === 'code' ? callee.procedure : unknown);
  const passesOnTo = Array.from({ length: unknown + 1 }, (): number[] => []);
  const tailCalls = passesOnTo.map((): number[] => []);
  const raisers: number[] = [];

  const noteAddresses = (operands: readonly Operand[]): void => {
    for (const operand of operands) {
      if (operand.kind !== 'code') continue;
      passesOnTo[operand.procedure].push(unknown);
      tailCalls[unknown].push(operand.procedure);
    }
  };
  for (const item of program.statics) if (item.kind === 'object') noteAddresses(item.fields);

  bodies.forEach((body, procedure) => {
    for (const id of body) {
      const { instructions, exit } = program.blocks[id];
      for (const { operation } of instructions) noteAddresses(operandsOf(operation));
      noteAddresses('arguments' in exit ? exit.arguments : operandsOf(exit));
      if (exit.kind === 'raise') raisers.push(procedure);
      if (exit.kind === 'tailCall') tailCalls[procedure].push(nodeOf(exit.callee));
      if (exit.kind === 'tailCall' || (exit.kind === 'call' && exit.handler === undefined)) {
        passesOnTo[nodeOf(exit.callee)].push(procedure);
      }
    }
  });

  const raising = spread(raisers, passesOnTo);
  const tested = spread(raising, tailCalls);
  return { mayRaise: (callee) => raising.has(nodeOf(callee)), isTested: (procedure) => tested.has(procedure) };
}
