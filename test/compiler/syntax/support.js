import { render } from '../../../src/diagnostics/render.ts';
import { parseFile } from '../../../src/compiler/syntax/parser.ts';

export function parse(text, path = 'test.mlpr') {
  const { file, diagnostics } = parseFile({ path, text });
  if (!file) throw new Error(`${diagnostics.map((each) => render(each)).join('\n')}\nin:\n${text}`);
  return file;
}

/** A tree without its spans, and with nests that mean the same as a chain written as that chain. */
export function shape(part) {
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map(shape);
  const entries = Object.entries(part).filter(
    ([key, value]) => !['span', 'source', 'expansion'].includes(key) && value !== undefined,
  );
  const node = Object.fromEntries(entries.map(([key, value]) => [key, shape(value)]));
  const inner = (child) => child?.kind === node.kind;
  const spliced = (key) => ({ ...node, [key]: node[key].flatMap((child) => (inner(child) ? child[key] : [child])) });
  if (node.kind === 'sequence')
    return { ...node, steps: node.steps.flatMap((step) => (inner(step.value) ? step.value.steps : [step])) };
  if (node.kind === 'concat') return spliced('operands');
  if (node.kind === 'andalso' || node.kind === 'orelse') return spliced('operands');
  if (node.kind === 'negate' && node.operand.kind === 'integer') return { ...node.operand, value: -node.operand.value };
  if (node.kind === 'arithmetic' && inner(node.first))
    return { ...node.first, steps: [...node.first.steps, ...node.steps] };
  if (node.kind === 'list' && inner(node.tail))
    return { ...node.tail, elements: [...node.elements, ...node.tail.elements] };
  if (node.kind === 'if' && inner(node.otherwise))
    return { ...node.otherwise, branches: [...node.branches, ...node.otherwise.branches] };
  if (node.kind === 'let' && inner(node.body))
    return { ...node.body, declarations: [...node.declarations, ...node.body.declarations] };
  return node;
}

/** Mulberry32. `below(n)` is uniform in 0..n-1. */
export function seeded(seed) {
  let state = seed;
  const below = (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** How many times more cases the seeded tests try. */
export const EFFORT = Number(process.env.POLYR_FUZZ ?? 1);
