// The invariants that clusters and selected instructions share.
import { findDominators } from '../../support/dominators.js';
import { predecessorsOf, type FlowNode } from '../../support/graph.js';

export interface Accesses {
  readonly reads: readonly number[];
  readonly writes: readonly number[];
}

export interface CheckedBlock extends FlowNode {
  readonly parameters: readonly number[];
  readonly steps: readonly Accesses[];
  /** Set if the block ends in a jump. */
  readonly argumentCount?: number;
}

export function demand(condition: boolean, procedure: string, complaint: string): void {
  if (!condition) throw new Error(`In ${procedure}: ${complaint}.`);
}

export function checkSingleAssignment(name: string, blocks: readonly CheckedBlock[]): void {
  const predecessors = predecessorsOf(blocks);
  demand(predecessors[0].length === 0, name, 'a block leads to the entry');
  blocks.forEach((block, index) => {
    demand(index === 0 || predecessors[index][0] < index, name, `block ${index} comes before all that lead to it`);
    demand(new Set(block.targets).size === block.targets.length, name, `block ${index} has a target twice`);
    for (const target of block.targets) {
      const jumps = block.argumentCount !== undefined;
      demand(jumps === predecessors[target].length > 1, name, `joins and jumps do not pair up at block ${target}`);
      const fits = (block.argumentCount ?? 0) === blocks[target].parameters.length;
      demand(fits, name, `block ${index} passes the wrong number of arguments`);
    }
  });

  const dominators = findDominators(blocks.length, (index) => blocks[index].targets);
  const homes = new Map<number, number>();
  blocks.forEach((block, index) => {
    for (const { reads, writes } of [{ reads: [], writes: block.parameters }, ...block.steps]) {
      for (const value of reads) {
        const home = homes.get(value);
        demand(
          home !== undefined && dominators[home].covers(dominators[index]),
          name,
          `v${value} is not set in block ${index}`,
        );
      }
      for (const value of writes) {
        demand(!homes.has(value), name, `v${value} is set twice`);
        homes.set(value, index);
      }
    }
  });
}
