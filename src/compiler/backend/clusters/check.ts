import { checkSingleAssignment, demand } from '../single-assignment.js';
import { mayNest, statementOf, type Cluster, type Tree, type Value } from './cluster.js';
import type { Schedule } from './traces.js';

export function checkCluster({ name, blocks }: Cluster): void {
  const valuesIn = (trees: readonly Tree[]): Value[] =>
    trees.flatMap((tree) => {
      const nested = statementOf(tree);
      if (!nested) return typeof tree === 'number' ? [tree] : [];
      demand(mayNest(nested), name, `a nested ${nested.operation.kind} is not pure`);
      return valuesIn(nested.operands);
    });

  const checked = blocks.map(({ parameters, statements, exit, operands, targets }) => {
    const caught = statements.findIndex(
      ({ operation }) => operation.kind === 'call' && operation.exceptions === 'caught',
    );
    const inPlace = exit.kind === 'raised' ? caught >= 0 && caught === statements.length - 1 : caught < 0;
    demand(inPlace, name, 'a caught call is not next to its test');
    const steps = statements.map((statement) => ({ reads: valuesIn(statement.operands), writes: statement.results }));
    steps.push({ reads: valuesIn(operands), writes: [] });
    return { parameters, steps, targets, argumentCount: exit.kind === 'jump' ? operands.length : undefined };
  });
  checkSingleAssignment(name, checked);
}

export function checkSchedule(name: string, { order, frequencies }: Schedule, blockCount: number): void {
  const complete = order.length === blockCount && new Set(order).size === blockCount;
  demand(complete && order[0] === 0, name, 'the traces do not hold each block once, from the entry on');
  demand(frequencies.every(Number.isFinite), name, 'a frequency is not a number');
}
