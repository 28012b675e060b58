// The reference works on a matrix of all distances, and so shares no algorithm with the line.
import { expect, test } from 'vitest';
import { execute } from '../support/native.js';
import { buildLine, seeded } from './support.js';

function randomGraph(below, has) {
  const size = 1 + below(9);
  const forward = below(2) === 0;
  const edges = Array.from({ length: below(2 * size) }, () => [
    below(size),
    below(size),
    has('Weighted') ? below(10) : 1,
  ]).filter(([a, b]) => !forward || a < b);
  const vertices = [...Array(size).keys()];
  const arcs = edges.flatMap(([a, b, weight]) => [[a, b, weight], ...(has('Directed') ? [] : [[b, a, weight]])]);
  const distance = vertices.map((a) => vertices.map((b) => (a === b ? 0 : Infinity)));
  for (const [a, b, weight] of arcs) distance[a][b] = Math.min(distance[a][b], weight);
  for (const k of vertices)
    for (const a of vertices)
      for (const b of vertices) distance[a][b] = Math.min(distance[a][b], distance[a][k] + distance[k][b]);
  const reaches = (a, b) => distance[a][b] < Infinity;
  const components = vertices
    .map((a) => vertices.filter((b) => reaches(a, b) && reaches(b, a)))
    .filter(([first], a) => first === a);
  const cyclic = has('Directed') ? arcs.some(([a, b]) => reaches(b, a)) : edges.length > size - components.length;
  const text = [...vertices, ...edges.map((edge) => edge.slice(0, has('Weighted') ? 3 : 2).join(' '))].join('\n');
  return { vertices, edges, arcs, distance, components, cyclic, text };
}

/** Kruskal's weight and number of components. */
function forestOf(vertices, edges) {
  let group = vertices;
  let total = 0;
  for (const [a, b, weight] of edges.toSorted((x, y) => x[2] - y[2])) {
    if (group[a] !== group[b]) total += weight;
    group = group.map((each, _, all) => (each === all[a] ? all[b] : each));
  }
  return [total, new Set(group).size];
}

const CHECKS = {
  Graph(run, { arcs }, has) {
    const seen = new Set([0]);
    const next = (a) => arcs.filter(([from]) => from === a).map(([, to]) => to);
    const descend = (a) => next(a).forEach((b) => seen.has(b) || (seen.add(b), descend(b)));
    if (has('DepthFirst')) descend(0);
    else for (const a of seen) next(a).forEach((b) => seen.add(b));
    expect(run('search', '0').flat()).toEqual([...seen]);
  },
  Degrees(run, { vertices, arcs }, has) {
    const count = (end, a) => arcs.filter((arc) => arc[end] === a).length;
    expect(run('degrees')).toEqual(
      vertices.map((a) => (has('Directed') ? [a, 'in', count(1, a), 'out', count(0, a)] : [a, count(0, a)])),
    );
  },
  Components: (run, { components }) => expect(run('components')).toEqual(components),
  Cycles(run, { edges, cyclic }, has) {
    const [cycle] = run('cycle');
    if (!cyclic) return expect(cycle).toEqual(['no', 'cycle']);
    expect([cycle.length > 1, cycle.at(-1)]).toEqual([true, cycle[0]]);
    const unused = new Set(edges);
    cycle.slice(1).forEach((to, at) => {
      const joins = ([a, b]) => (a === cycle[at] && b === to) || (!has('Directed') && b === cycle[at] && a === to);
      expect(unused.delete([...unused].find(joins))).toBe(true);
    });
  },
  TopologicalOrder(run, { vertices, arcs, cyclic }) {
    const order = run('order').flat();
    if (cyclic) return expect(order[0]).toBe('error:');
    expect(order.toSorted()).toEqual(vertices);
    expect(arcs.filter(([a, b]) => order.indexOf(a) > order.indexOf(b))).toEqual([]);
  },
  ShortestPaths(run, { arcs, distance: [from] }) {
    const rows = run('paths', '0');
    expect(rows.map((row) => row.slice(0, 2)).sort()).toEqual([...from.entries()].filter(([, far]) => far < Infinity));
    for (const [to, far, , via] of rows.slice(1)) expect(arcs).toContainEqual([via, to, far - from[via]]);
  },
  SpanningTree(run, { vertices, edges, arcs }) {
    const rows = run('tree');
    const [total, trees] = forestOf(vertices, edges);
    expect(rows.pop()).toEqual(['total', total]);
    expect([rows.length, ...forestOf(vertices, rows)]).toEqual([vertices.length - trees, total, trees]);
    for (const row of rows) expect(arcs).toContainEqual(row);
  },
};

test('a pairwise sample agrees with an independent implementation on seeded random graphs', () => {
  const below = seeded(1);
  const checked = new Set();
  for (const { features, executable } of buildLine('graph', '--sample', 'pairwise')) {
    const has = (feature) => features.includes(feature);
    for (let round = 0; round < 12; round++) {
      const graph = randomGraph(below, has);
      const run = (...args) =>
        execute(executable, { args, input: graph.text })
          .stdout.trimEnd()
          .split('\n')
          .map((line) => line.split(' ').map((word) => (/^\d+$/.test(word) ? Number(word) : word)));
      for (const feature of Object.keys(CHECKS).filter(has)) {
        CHECKS[feature](run, graph, has);
        checked.add(feature);
      }
    }
  }
  expect(checked).toEqual(new Set(Object.keys(CHECKS)));
});
