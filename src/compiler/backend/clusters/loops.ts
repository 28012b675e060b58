// Finds the nest of loops, inner ones first (Tarjan, "Testing flow graph reducibility", 1974). Only estimates depend
// on it, so a loop with two entries may be seen in part.
import { representative } from '../../../support/graph.js';
import { hasCall, type Block } from './cluster.js';

export interface Loops {
  /** How many loops hold each block. */
  readonly depths: readonly number[];
  /** The header of each loop, with whether the loop makes a call. */
  readonly headers: ReadonlyMap<number, { readonly calls: boolean }>;
}

export function findLoops(blocks: readonly Block[], predecessors: readonly (readonly number[])[]): Loops {
  const headers = new Map<number, { calls: boolean }>();
  const enclosing = blocks.map(() => -1);
  const shortcuts = blocks.map((_, index) => index);

  for (let header = blocks.length - 1; header > 0; header--) {
    const pending = predecessors[header].filter((source) => source >= header);
    if (pending.length === 0) continue;
    let calls = hasCall(blocks[header]);
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const member = representative(shortcuts, next);
      if (member <= header) continue;
      enclosing[member] = shortcuts[member] = header;
      calls ||= headers.get(member)?.calls ?? hasCall(blocks[member]);
      for (const source of predecessors[member]) pending.push(source);
    }
    headers.set(header, { calls });
  }

  const depths: number[] = [];
  enclosing.forEach((header, block) => depths.push((header < 0 ? 0 : depths[header]) + (headers.has(block) ? 1 : 0)));
  return { depths, headers };
}
