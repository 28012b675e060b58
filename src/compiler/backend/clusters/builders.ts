// Tail recursion modulo allocation (Friedman and Wise, "Unwinding structured recursions into iterations", 1974).
// A procedure like `map` returns a new object with its own result in one field. It can allocate the object first and
// go on in a copy of its body, which loops, and fills that field in instead of returning.
import { predecessorsOf } from '../../../support/graph.js';
import { mayMove } from '../../core/effects.js';
import type { Thresholds } from '../../core/thresholds.js';
import {
  effectsOfStatement,
  isCall,
  withOperands,
  ZERO,
  type Block,
  type Cluster,
  type Statement,
  type Tree,
  type Value,
} from './cluster.js';

interface Site {
  readonly call: Statement;
  /** The block's statements without the call, and with 0 in the field that is left open. */
  readonly statements: readonly Statement[];
  readonly field: number;
}

function siteIn({ statements, exit, operands }: Block, self: number): Site | undefined {
  const last = statements.at(-1);
  if (exit.kind !== 'return' || last?.operation.kind !== 'allocate' || last.results[0] !== operands[0])
    return undefined;
  const position = statements.findLastIndex(
    (statement) => isCall(statement) || !mayMove(effectsOfStatement(statement)),
  );
  if (position < 0 || statements[position].operation.kind !== 'call') return undefined;
  const call = statements[position];
  const [callee] = call.operands;
  if (typeof callee === 'number' || callee.kind !== 'code' || callee.procedure !== self) return undefined;

  const [result] = call.results;
  const field = last.operands.indexOf(result);
  const uses = statements
    .slice(position + 1)
    .flatMap((statement) => statement.operands.filter((used) => used === result));
  if (field < 0 || uses.length > 1) return undefined;
  const opened = withOperands(last, last.operands.with(field, ZERO));
  return { call, statements: [...statements.slice(0, -1).toSpliced(position, 1), opened], field };
}

function shifted(block: Block, values: number, blocks: number): Block {
  const value = (old: Value): Value => old + values;
  const tree = (old: Tree): Tree => (typeof old === 'number' ? value(old) : old);
  return {
    parameters: block.parameters.map(value),
    statements: block.statements.map(({ kind, results, operation, operands }) => ({
      kind,
      results: results.map(value),
      operation,
      operands: operands.map(tree),
    })),
    exit: block.exit,
    operands: block.operands.map(tree),
    targets: block.targets.map((target) => target + blocks),
  };
}

export function loopBuilders(cluster: Cluster, thresholds: Thresholds): Cluster {
  const { blocks, index: self } = cluster;
  const model = blocks.map((block) => siteIn(block, self)).find((site) => site !== undefined);
  if (!model) return cluster;
  const size = blocks.reduce((sum, block) => sum + 1 + block.statements.length, 0);
  const returnsOne = blocks.every(({ exit, operands }) => exit.kind !== 'return' || operands.length === 1);
  if (size > thresholds.maxLoopBuilderSize || !returnsOne) return cluster;

  let valueCount = 2 * cluster.valueCount;
  // The object to return in the end, the one with the open field, and the index of that field.
  const [first, latest, openField] = [valueCount++, valueCount++, valueCount++];
  const uniform = blocks.every((block) => (siteIn(block, self) ?? model).field === model.field);
  const indexOf = ({ field }: Site): Tree => ({ kind: 'integer', value: BigInt(field) });
  const fill = (value: Tree): Statement => ({
    kind: 'statement',
    results: [],
    operation: { kind: 'store', integer: false },
    operands: [latest, uniform ? indexOf(model) : openField, value],
  });

  const goRound = ({ parameters, operands: [object] }: Block, site: Site, again: boolean): Block => ({
    parameters,
    statements: again ? [...site.statements, fill(object)] : site.statements,
    exit: { kind: 'jump' },
    operands: [...site.call.operands.slice(1), again ? first : object, object, indexOf(site)],
    targets: [blocks.length],
  });

  const finish = (block: Block): Block => {
    const { parameters, statements, exit, operands } = block;
    if (exit.kind !== 'return' && exit.kind !== 'tailCall') return block;
    // A tail call gets a frame here, but only one, where the recursion would have had one for each object.
    const call: Statement = { kind: 'statement', results: [valueCount++], operation: model.call.operation, operands };
    const ending = exit.kind === 'return' ? [fill(operands[0])] : [call, fill(call.results[0])];
    return {
      parameters,
      statements: [...statements, ...ending],
      exit: { kind: 'return' },
      operands: [first],
      targets: [],
    };
  };

  const start = blocks.map((block) => {
    const site = siteIn(block, self);
    return site ? goRound(block, site, false) : block;
  });
  const loop = blocks.map((original) => {
    const block = shifted(original, cluster.valueCount, blocks.length);
    const site = siteIn(block, self);
    return site ? goRound(block, site, true) : finish(block);
  });
  loop[0] = { ...loop[0], parameters: [...loop[0].parameters, first, latest, openField] };
  const both = [...start, ...loop];
  return { ...cluster, predecessors: predecessorsOf(both), blocks: both, valueCount };
}
