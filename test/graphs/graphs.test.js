import { expect, test } from 'vitest';
import { findDominators } from '../../src/support/dominators.ts';
import { componentsOf, postorder, predecessorsOf, reversePostorder } from '../../src/support/graph.ts';

/** Seeded graphs, numbered in reverse postorder. Many have loops with two entries. */
function* graphs() {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  for (let round = 0; round < 1000; round++) {
    const size = 1 + below(14);
    const edges = Array.from({ length: size }, () => Array.from({ length: 1 + below(2) }, () => below(size)));
    const order = reversePostorder(0, (node) => edges[node]);
    yield order.map((node) => edges[node].map((target) => order.indexOf(target)));
  }
}

function reached(edges, from, avoided) {
  const seen = new Set(from === avoided ? [] : [from]);
  for (const node of seen) for (const target of edges[node]) if (target !== avoided) seen.add(target);
  return seen;
}

const table = (edges, holds) => edges.map((_, a) => edges.map((_, b) => Number(holds(a, b))).join('')).join();

test('a node dominates those that cannot be reached without it', () => {
  for (const edges of graphs()) {
    const tree = findDominators(edges.length, (node) => edges[node]);
    expect(table(edges, (a, b) => tree[a].covers(tree[b]))).toBe(table(edges, (a, b) => !reached(edges, 0, a).has(b)));
  }
});

test('nodes share a component if each reaches the other', () => {
  for (const edges of graphs()) {
    const reversed = predecessorsOf(edges.map((targets) => ({ targets })));
    const components = componentsOf(reversed, postorder(edges, edges.keys()).reverse());
    const mutual = (a, b) => reached(edges, a).has(b) && reached(edges, b).has(a);
    expect(table(edges, (a, b) => components[a] === components[b])).toBe(table(edges, mutual));
  }
});

test('earlier successors come earlier, and depth is no limit', () => {
  expect(reversePostorder(0, (node) => [[1, 2], [3], [3], [0]][node])).toEqual([0, 1, 2, 3]);
  const chain = Array.from({ length: 100_000 }, (_, node) => [(node + 1) % 100_000]);
  expect(postorder(chain, [0])[0]).toBe(99_999);
  expect(findDominators(chain.length, (node) => chain[node]).at(-1).depth).toBe(99_999);
});
