// A variable's level depends on the variant, and so does whether it is generalised.
import { include, NEVER, type Presence } from '../presence.js';
import { GENERIC } from '../store.js';
import type { Graph, Node } from './graph.js';

/** In the variants of `when`, no unquantified variable of `type` stays deeper than `level`. */
export function lower(graph: Graph, type: Node, level: number, when: Presence): void {
  const { logic } = graph;
  if (when === NEVER) return;
  const lowerVariable = ({ levels }: Node, reached: Presence): void => {
    for (const [deeper, within] of levels ?? []) {
      if (!levels || deeper <= level || deeper >= GENERIC) continue;
      include(logic, levels, level, logic.and(within, reached));
      const left = logic.without(within, reached);
      if (left === NEVER) levels.delete(deeper);
      else levels.set(deeper, left);
    }
  };
  graph.forEachVariable(type, when, ({ ceiling }) => ceiling > level, lowerVariable);
}

/**
 * Makes `type` fit to stand for `variable`. Gives the variants in which the occurs check fails: `type` holds `variable`
 * outside every sum.
 */
export function admit(graph: Graph, variable: Node, type: Node, when: Presence): Presence {
  const { logic } = graph;
  const levels = [...(variable.levels ?? [])];
  for (const [level, within] of levels) lower(graph, type, level, logic.and(within, when));
  if (variable.sort === 'sum') return NEVER;
  const shallowest = Math.min(...levels.map(([level]) => level));
  let occurs = NEVER;
  const enters = ({ ceiling, sort }: Node): boolean => ceiling >= shallowest && sort !== 'sum';
  graph.forEachVariable(type, when, enters, (found, within) => {
    if (found === variable) occurs = logic.or(occurs, within);
  });
  return occurs;
}
