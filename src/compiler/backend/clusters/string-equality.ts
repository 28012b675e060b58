// The language has no equality on strings, so programs ask whether `String.compare` gives 0. Where they ask nothing
// else of it, a test that needs no call will do.
import { integerOf, type Cluster, type Exit, type Operation, type Statement, type Tree } from './cluster.js';

const isOrdering = ({ operation }: Statement): boolean =>
  operation.kind === 'primitive' && operation.primitive === 'compare';

function testsForZero(user: Operation | Exit, operands: readonly Tree[]): boolean {
  if (user.kind !== 'compare' && user.kind !== 'branch') return false;
  return (user.operator === '==' || user.operator === '<>') && operands.some((operand) => integerOf(operand) === 0n);
}

export function findStringEquality(cluster: Cluster): Cluster {
  if (!cluster.blocks.some(({ statements }) => statements.some(isOrdering))) return cluster;
  const signMatters = new Set<Tree>();
  const note = (user: Operation | Exit, operands: readonly Tree[]): void => {
    if (!testsForZero(user, operands)) for (const operand of operands) signMatters.add(operand);
  };
  for (const { statements, exit, operands } of cluster.blocks) {
    for (const statement of statements) note(statement.operation, statement.operands);
    note(exit, operands);
  }
  const weaken = (statement: Statement): Statement =>
    isOrdering(statement) && !signMatters.has(statement.results[0])
      ? { ...statement, operation: { kind: 'differ' } }
      : statement;
  return {
    ...cluster,
    blocks: cluster.blocks.map((block) => ({ ...block, statements: block.statements.map(weaken) })),
  };
}
