// The order in which the counter branches. Variables are eliminated from the graph of shared clauses, each time the
// one that adds the fewest edges. Branching in the reverse order cuts the formula along narrow separators, as in
// sharpSAT-TD (Korhonen and Järvisalo, 2021).
import type { Cnf } from '../cnf.js';

/** Above this many neighbours, all pairs of them are taken to lack an edge. */
const MAX_EXAMINED_DEGREE = 60;
/** A graph this dense has no narrow separator left to find. */
const MAX_ELIMINATED_DEGREE = 120;
/** What one level of depth costs, in edges. Without it a long chain is taken apart from one end, in quadratic time. */
const LEVELS_PER_EDGE = 16;

function graphOf({ variableCount, clauses }: Cnf): Set<number>[] {
  const graph = Array.from({ length: variableCount + 1 }, () => new Set<number>());
  for (const clause of clauses) {
    for (const a of clause) for (const b of clause) if (a !== b) graph[Math.abs(a)].add(Math.abs(b));
  }
  return graph;
}

function missingEdges(graph: readonly Set<number>[], variable: number): number {
  const { size } = graph[variable];
  if (size > MAX_EXAMINED_DEGREE) return (Math.min(size, MAX_ELIMINATED_DEGREE) ** 2) >> 1;
  const around = [...graph[variable]];
  let missing = 0;
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) if (!graph[around[i]].has(around[j])) missing++;
  return missing;
}

/** By variable, a rank: the higher, the sooner to branch on. */
export function branchingRanks(cnf: Cnf): Int32Array {
  const graph = graphOf(cnf);
  const ranks = new Int32Array(graph.length);
  const heights = new Int32Array(graph.length);
  const costs = new Int32Array(graph.length).fill(-1);
  const byCost: number[][] = [];
  let cheapest = 0;
  const price = (variable: number): void => {
    const cost = missingEdges(graph, variable) + Math.floor(heights[variable] / LEVELS_PER_EDGE);
    if (cost === costs[variable]) return;
    (byCost[(costs[variable] = cost)] ??= []).push(variable);
    cheapest = Math.min(cheapest, cost);
  };
  for (let variable = 1; variable < graph.length; variable++) price(variable);

  let rank = 0;
  while (cheapest < byCost.length) {
    const variable = byCost[cheapest]?.pop();
    if (variable === undefined) cheapest++;
    if (variable === undefined || ranks[variable] || costs[variable] !== cheapest) continue;
    const around = graph[variable];
    if (around.size >= MAX_ELIMINATED_DEGREE) continue;
    ranks[variable] = ++rank;
    for (const a of around) {
      graph[a].delete(variable);
      for (const b of around) if (a !== b) graph[a].add(b);
      heights[a] = Math.max(heights[a], heights[variable] + 1);
    }
    for (const a of around) price(a);
  }
  return ranks.map((known, variable) => known || rank + graph[variable].size);
}

/**
 * The same order along each branch of the decomposition, but one branch after another. An inequality keeps branches
 * from falling apart, and starting on many at once would multiply their states.
 */
export function depthFirst(cnf: Cnf, ranks: Int32Array): Int32Array {
  const graph = graphOf(cnf);
  const rising = Array.from({ length: cnf.variableCount }, (_, index) => index + 1).sort((a, b) => ranks[a] - ranks[b]);
  const children = graph.map((): number[] => []);
  const sizes = new Int32Array(graph.length);
  const tops = new Int32Array(graph.length).map((_, variable) => variable);
  for (const variable of rising) {
    sizes[variable] = 1;
    for (let top of graph[variable]) {
      for (; tops[top] !== top; top = tops[top]) tops[top] = tops[tops[top]];
      if (top === variable || sizes[top] === 0) continue;
      children[variable].push(top);
      sizes[variable] += sizes[top];
      tops[top] = variable;
    }
  }
  const result = new Int32Array(graph.length);
  // The largest branch comes first, while the sums reached are still few.
  const bySize = (variables: number[]): number[] => variables.sort((a, b) => sizes[a] - sizes[b]);
  const stack = bySize(rising.filter((variable) => tops[variable] === variable));
  for (let rank = cnf.variableCount; stack.length > 0; rank--) {
    const variable = stack.pop()!;
    result[variable] = rank;
    for (const child of bySize(children[variable])) stack.push(child);
  }
  return result;
}
