// Trace scheduling: guesses how often each block runs (Ball and Larus, "Branch prediction for free", 1993), and lays
// the blocks out so that the likely way falls through.
import { integerOf, type Block, type Cluster } from './cluster.js';
import { findLoops, type Loops } from './loops.js';

export interface Schedule extends Loops {
  readonly order: readonly number[];
  /** For one call of the procedure. */
  readonly frequencies: readonly number[];
}

export interface TracedCluster extends Cluster {
  readonly schedule: Schedule;
}

const ROUNDS_OF_A_LOOP = 8;
const MAJORITY = 0.55;
const MAX_FREQUENCY = 1e12;
const ODDS = { fail: 0.001, exception: 0.2, loopExit: 0.15, equality: 0.6 };

/** The odds of taking each way out of a block, before they are scaled to a sum of 1. */
function oddsOfTargets(index: number, blocks: readonly Block[], { depths }: Loops): number[] {
  const { exit, operands, targets } = blocks[index];
  const odds = targets.map((target): number => {
    const ending = blocks[target].exit.kind;
    if (ending === 'fail' || ending === 'unreachable') return ODDS.fail;
    return (ending === 'raise' ? ODDS.exception : 1) * (depths[target] < depths[index] ? ODDS.loopExit : 1);
  });
  if (exit.kind === 'raised') odds[0] *= ODDS.exception;
  if (exit.kind === 'branch' && integerOf(operands[1]) !== undefined) {
    // Mostly the end of a list or of a count.
    if (exit.operator === '==' || exit.operator === '<' || exit.operator === '<=') odds[0] *= ODDS.equality;
    else odds[1] *= ODDS.equality;
  }
  return odds;
}

function estimateFrequencies(blocks: readonly Block[], loops: Loops): number[] {
  const frequencies = blocks.map((_, index): number => (index === 0 ? 1 : 0));
  blocks.forEach(({ targets }, index) => {
    if (loops.headers.has(index)) frequencies[index] = Math.min(MAX_FREQUENCY, frequencies[index] * ROUNDS_OF_A_LOOP);
    const odds = oddsOfTargets(index, blocks, loops);
    const sum = odds.reduce((a, b) => a + b, 0);
    targets.forEach((target, position) => {
      if (target > index) frequencies[target] += (frequencies[index] * odds[position]) / sum;
    });
  });
  return frequencies;
}

export function scheduleTraces(cluster: Cluster): TracedCluster {
  const { blocks, predecessors } = cluster;
  const loops = findLoops(blocks, predecessors);
  const frequencies = estimateFrequencies(blocks, loops);

  // A join follows as soon as the blocks laid out supply most of its runs; the others then jump back to it.
  const supplied = blocks.map(() => 0);
  const waitingFor = predecessors.map((sources, index) => sources.filter((source) => source < index).length);
  const isReady = (target: number, source: number): boolean => {
    if (target <= source || waitingFor[target] <= 0) return false;
    supplied[target] += frequencies[source] * (loops.headers.has(target) ? ROUNDS_OF_A_LOOP : 1);
    if (--waitingFor[target] > 0 && supplied[target] < MAJORITY * frequencies[target]) return false;
    waitingFor[target] = 0;
    return true;
  };

  const order: number[] = [];
  const ready = [0];
  for (let block = ready.pop(); block !== undefined; block = ready.pop()) {
    order.push(block);
    const source = block;
    const next = blocks[block].targets.filter((target) => isReady(target, source));
    for (const target of next.sort((a, b) => frequencies[a] - frequencies[b] || b - a)) ready.push(target);
  }
  return { ...cluster, schedule: { ...loops, order, frequencies } };
}
