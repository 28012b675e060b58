// Bounds on how many literals hold, in less than quadratic size. The clauses given back state the bound; those added
// through the gates only define new variables.
import type { Clause, Literal } from './cnf.js';
import { negate, type Gates } from './gates.js';

const MAX_PAIRWISE_SIZE = 8;
const BLOCK = 4;
const MAX_DIRECT_MERGE_SIZE = 1024;

function excludePairs(literals: readonly Literal[], clauses: Clause[]): void {
  for (let i = 1; i < literals.length; i++) for (let j = 0; j < i; j++) clauses.push([-literals[j], -literals[i]]);
}

/** The commander encoding (Klieber and Kwon, 2007): at most one in each block, and at most one block. */
export function atMostOne(gates: Gates, literals: readonly Literal[]): Clause[] {
  const clauses: Clause[] = [];
  let level = literals;
  while (level.length > MAX_PAIRWISE_SIZE) {
    const commanders: Literal[] = [];
    for (let start = 0; start < level.length; start += BLOCK) {
      const block = level.slice(start, start + BLOCK);
      excludePairs(block, clauses);
      commanders.push(gates.or(block));
    }
    level = commanders;
  }
  excludePairs(level, clauses);
  return clauses;
}

/** The totalizer's sum of two unary numbers (Bailleux and Boufkhad, 2003). */
function mergeDirectly({ sink }: Gates, a: readonly Literal[], b: readonly Literal[], limit: number): Literal[] {
  const sum = Array.from({ length: Math.min(limit, a.length + b.length) }, () => sink.addVariable());
  const present = (literals: (Literal | undefined)[]): Clause =>
    literals.filter((literal): literal is Literal => !!literal);
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length && i + j <= sum.length; j++) {
      if (i + j > 0) sink.addClause(present([-a[i - 1], -b[j - 1], sum[i + j - 1]]));
      if (i + j < sum.length) sink.addClause(present([a[i], b[j], -sum[i + j]]));
    }
  }
  return sum;
}

/** Batcher's odd-even merge, down to sizes at which the direct sum is small (Abío and others, 2013). */
function merge(gates: Gates, a: readonly Literal[], b: readonly Literal[], limit: number): Literal[] {
  if (a.length === 0 || b.length === 0) return [...a, ...b].slice(0, limit);
  if (a.length * b.length <= MAX_DIRECT_MERGE_SIZE) return mergeDirectly(gates, a, b, limit);
  const half = (parity: number): Literal[] => {
    const taken = (_: Literal, index: number): boolean => index % 2 === parity;
    return merge(gates, a.filter(taken), b.filter(taken), (limit >> 1) + 1);
  };
  const [even, odd] = [half(0), half(1)];
  const sum = [even[0]];
  for (let i = 0; sum.length < Math.min(limit, a.length + b.length); i++) {
    if (i + 1 >= even.length || i >= odd.length) sum.push(even[i + 1] ?? odd[i]);
    else sum.push(gates.or([even[i + 1], odd[i]]), gates.and([even[i + 1], odd[i]]));
  }
  return sum.slice(0, limit);
}

/** Counts in unary: the literal at index `i`, below `limit`, holds just if more than `i` of `literals` do. */
export function countUpTo(gates: Gates, literals: readonly Literal[], limit: number): Literal[] {
  if (literals.length < 2 || limit === 0) return literals.slice(0, limit);
  const middle = literals.length >> 1;
  const left = countUpTo(gates, literals.slice(0, middle), limit);
  return merge(gates, left, countUpTo(gates, literals.slice(middle), limit), limit);
}

export function atMost(gates: Gates, literals: readonly Literal[], max: number): Clause[] {
  const { length } = literals;
  if (max >= length) return [];
  if (max < 0) return [[]];
  if (max === 0) return literals.map((literal) => [-literal]);
  if (max === length - 1) return [literals.map(negate)];
  if (max === 1) return atMostOne(gates, literals);
  // Count whichever needs the shorter number: those that hold, or those that do not.
  if (max < length - max) return [[-countUpTo(gates, literals, max + 1)[max]]];
  return [[countUpTo(gates, literals.map(negate), length - max)[length - max - 1]]];
}

export function atLeast(gates: Gates, literals: readonly Literal[], min: number): Clause[] {
  return min <= 0 ? [] : atMost(gates, literals.map(negate), literals.length - min);
}
