// Bounds and formulas without new variables, for formats in which every variable is a feature. Both can grow
// exponentially, so both give up at a limit.
import { multiply } from './clausify.js';
import type { Clause, Literal } from './cnf.js';
import { and, FALSE, not, or, TRUE, type Formula } from './formula.js';

const MAX_CLAUSES_COMPARED = 2000;

class TooLarge extends Error {}

function within<T>(limit: number, work: (spend: (amount: number) => void) => T): T | undefined {
  let spent = 0;
  try {
    return work((amount) => {
      if ((spent += amount) > limit) throw new TooLarge();
    });
  } catch (thrown) {
    if (thrown instanceof TooLarge) return undefined;
    throw thrown;
  }
}

/** However `max + 1` are split between the two halves, one half must fall short of its share. */
function atMost(operands: readonly Formula[], max: number, spend: (amount: number) => void): Formula {
  if (max < 0 || max >= operands.length) return max < 0 ? FALSE : TRUE;
  if (max === 0 || max === operands.length - 1) {
    spend(operands.length);
    return (max === 0 ? and : or)(operands.map(not));
  }
  const [left, right] = [operands.slice(0, operands.length >> 1), operands.slice(operands.length >> 1)];
  const splits: Formula[] = [];
  for (let share = Math.min(left.length, max + 1); share >= 0 && max + 1 - share <= right.length; share--) {
    splits.push(or([atMost(left, share - 1, spend), atMost(right, max - share, spend)]));
  }
  return and(splits);
}

/** In `and`, `or` and `not`. It mentions each operand log n times, where excluding each pair would take n. */
export function spellAtMostOne(operands: readonly Formula[]): Formula {
  return atMost(operands, 1, () => {});
}

/** In `and`, `or` and `not`, or nothing if that takes more than `limit` mentions of the operands. */
export function spellAtMost(operands: readonly Formula[], max: number, limit: number): Formula | undefined {
  return within(limit, (spend) => atMost(operands, max, spend));
}

function withoutSubsumed(clauses: Clause[]): Clause[] {
  if (clauses.length > MAX_CLAUSES_COMPARED) return clauses;
  const kept: Clause[] = [];
  for (const clause of clauses.sort((a, b) => a.length - b.length)) {
    const literals = new Set(clause);
    if (!kept.some((shorter) => shorter.every((literal) => literals.has(literal)))) kept.push(clause);
  }
  return kept;
}

/** The formula multiplied out, or nothing if that makes more than about `limit` literals on the way. */
export function spellClauses(
  whole: Formula,
  literalOf: (name: string) => Literal,
  limit: number,
): Clause[] | undefined {
  return within(limit, (spend) => {
    const literalCount = (clauses: Clause[]): number => clauses.reduce((sum, { length }) => sum + length, 0);
    const any = (parts: Clause[][]): Clause[] => {
      let product = multiply([[]], [parts.flatMap((part) => (part.length === 1 ? part[0] : []))]);
      for (const part of parts.filter(({ length }) => length !== 1)) {
        spend(literalCount(product) * part.length + literalCount(part) * product.length);
        product = withoutSubsumed(multiply(product, part));
      }
      return product;
    };
    const junction = (all: boolean, parts: Clause[][]): Clause[] => (all ? parts.flat() : any(parts));
    const signed = (formula: Formula, positive: boolean): Clause[] => {
      spend(1);
      switch (formula.kind) {
        case 'constant':
          return formula.value === positive ? [] : [[]];
        case 'feature':
          return [[literalOf(formula.name) * (positive ? 1 : -1)]];
        case 'not':
          return signed(formula.operand, !positive);
        case 'and':
        case 'or': {
          const parts = formula.operands.map((operand) => signed(operand, positive));
          return junction((formula.kind === 'and') === positive, parts);
        }
        case 'atMostOne':
          return signed(spellAtMostOne(formula.operands), positive);
        case 'implies':
          return junction(!positive, [signed(formula.left, !positive), signed(formula.right, positive)]);
        case 'excludes':
          return junction(!positive, [signed(formula.left, !positive), signed(formula.right, !positive)]);
        case 'iff':
          return [true, false].flatMap((side) =>
            any([signed(formula.left, !side), signed(formula.right, side === positive)]),
          );
      }
    };
    return signed(whole, true);
  });
}
