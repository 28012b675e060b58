// Brings statements to their uses. Unused ones go; those that only one branch needs move into it; and a pure one with
// a single use in its own block becomes part of its user's tree. Nothing moves past a call.
import { extendedBlocks } from '../../../support/graph.js';
import { mayDrop, mayMove } from '../../core/effects.js';
import type { Thresholds } from '../../core/thresholds.js';
import {
  effectsOfStatement,
  hasCall,
  isCall,
  mapOperands,
  mapStatement,
  mayNest,
  type Block,
  type Cluster,
  type Statement,
  type Tree,
} from './cluster.js';

function sink(
  { blocks, predecessors, valueCount }: Cluster,
  thresholds: Thresholds,
): { statements: Statement[][]; uses: Int32Array } {
  const scopes = extendedBlocks(predecessors);
  const calls = blocks.map(hasCall);
  const uses = new Int32Array(valueCount);
  // The span of the blocks that use each value, in the numbering of `scopes`.
  const firstUse = new Int32Array(valueCount).fill(blocks.length);
  const lastUse = new Int32Array(valueCount);
  const noteUses = (operands: readonly Tree[], block: number): void => {
    for (const operand of operands) {
      if (typeof operand !== 'number') continue;
      uses[operand]++;
      firstUse[operand] = Math.min(firstUse[operand], scopes.first[block]);
      lastUse[operand] = Math.max(lastUse[operand], scopes.first[block]);
    }
  };

  const bestBlock = (value: number, start: number): number => {
    let block = start;
    for (let moves = 0; moves < thresholds.maxMoveDistance && (block === start || !calls[block]); moves++) {
      const { exit, targets } = blocks[block];
      if (exit.kind === 'jump' || targets.length > thresholds.maxSwitchWidth) break;
      const next = targets.find((to) => scopes.first[to] <= firstUse[value] && lastUse[value] < scopes.end[to]);
      if (next === undefined) break;
      block = next;
    }
    return block;
  };

  // Each list is built backward, so a statement that arrives later ends up before those that are there.
  const statements = blocks.map((): Statement[] => []);
  for (let index = blocks.length - 1; index >= 0; index--) {
    noteUses(blocks[index].operands, index);
    let beforeCall = false;
    for (const statement of blocks[index].statements.toReversed()) {
      const effects = effectsOfStatement(statement);
      if (mayDrop(effects) && uses[statement.results[0]] === 0) continue;
      const movable = mayMove(effects) && !isCall(statement);
      const home: number = movable && !beforeCall ? bestBlock(statement.results[0], index) : index;
      statements[home].push(statement);
      noteUses(statement.operands, home);
      beforeCall ||= isCall(statement);
    }
  }
  return { statements: statements.map((list) => list.reverse()), uses };
}

function nest(block: Block, statements: readonly Statement[], uses: Int32Array, thresholds: Thresholds): Block {
  const kept: (Statement | undefined)[] = [];
  const waiting = new Map<number, { readonly position: number; readonly depth: number }>();
  let depth = 0;
  const absorb = (operand: Tree): Tree => {
    const found = typeof operand === 'number' ? waiting.get(operand) : undefined;
    if (!found) return operand;
    const tree = kept[found.position] ?? operand;
    kept[found.position] = undefined;
    depth = Math.max(depth, found.depth + 1);
    return tree;
  };

  for (const statement of statements) {
    depth = 0;
    kept.push(mapStatement(statement, absorb));
    if (isCall(statement)) waiting.clear();
    if (mayNest(statement) && uses[statement.results[0]] === 1 && depth < thresholds.maxTreeDepth) {
      waiting.set(statement.results[0], { position: kept.length - 1, depth });
    }
  }
  const { parameters, exit, targets } = block;
  const operands = mapOperands(block.operands, absorb);
  return { parameters, statements: kept.filter((statement) => statement !== undefined), exit, operands, targets };
}

export function growTrees(cluster: Cluster, thresholds: Thresholds): Cluster {
  const { statements, uses } = sink(cluster, thresholds);
  return { ...cluster, blocks: cluster.blocks.map((block, index) => nest(block, statements[index], uses, thresholds)) };
}
