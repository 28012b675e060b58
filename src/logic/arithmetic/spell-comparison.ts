// Comparisons as Boolean formulas, for formats that have no arithmetic.
import type { Literal } from '../cnf.js';
import { and, feature, not, or, type ConstraintFormula, type Formula } from '../formula.js';
import { Gates } from '../gates.js';
import { Solver } from '../solver.js';
import { encodeComparison } from './encode-comparison.js';
import { quantitiesIn, type Comparison } from './expression.js';

const MAX_MENTIONS = 100_000;
const MAX_STEPS = 20_000_000;
const MAX_CONFLICTS = 10_000;

/** One clause for each smallest set of choices that breaks it. */
function spellComparison(comparison: Comparison): Formula | undefined {
  const names = [...new Set(quantitiesIn(comparison).flatMap(({ terms }) => terms.map(({ name }) => name)))];
  const variables = new Map(names.map((name, index) => [name, index + 1]));
  const checker = new Solver({ variableCount: names.length, clauses: [] });
  const holds = encodeComparison(new Gates(checker), (name) => variables.get(name)!, comparison);
  const finder = new Solver(checker);
  const clauses: Formula[] = [];
  for (let mentions = 0; mentions <= MAX_MENTIONS && finder.steps + checker.steps <= MAX_STEPS;) {
    const found = finder.solveWithin([-holds], MAX_CONFLICTS);
    if (!found) return found === false ? and(clauses) : undefined;
    let choices: Literal[] = names.map((_, index) => (finder.model[index + 1] ? index + 1 : -index - 1));
    for (const choice of choices) {
      if (checker.steps > MAX_STEPS) return undefined;
      const fewer = choices.filter((other) => other !== choice);
      if (checker.solveWithin([holds, ...fewer], 0) === false) choices = fewer;
    }
    finder.addClause(choices.map((choice) => -choice));
    clauses.push(
      or(choices.map((choice) => (choice > 0 ? not(feature(names[choice - 1])) : feature(names[-choice - 1])))),
    );
    mentions += choices.length;
  }
  return undefined;
}

/** The same condition with no comparison, or nothing if that would be too large. */
export function withoutComparisons(formula: ConstraintFormula): Formula | undefined {
  switch (formula.kind) {
    case 'constant':
    case 'feature':
      return formula;
    case 'comparison':
      return spellComparison(formula);
    case 'not': {
      const operand = withoutComparisons(formula.operand);
      return operand && { kind: 'not', operand };
    }
    case 'and':
    case 'or':
    case 'atMostOne': {
      const operands = formula.operands.map(withoutComparisons);
      return operands.every((operand) => operand !== undefined) ? { kind: formula.kind, operands } : undefined;
    }
    case 'implies':
    case 'excludes':
    case 'iff': {
      const left = withoutComparisons(formula.left);
      const right = left && withoutComparisons(formula.right);
      return left && right && { kind: formula.kind, left, right };
    }
  }
}
