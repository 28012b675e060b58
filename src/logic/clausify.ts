// Formulas to clauses: multiplied out while that stays small, since new variables slow counting, and by gates beyond.
import { encodeComparison } from './arithmetic/encode-comparison.js';
import { atMostOne } from './cardinality.js';
import { tidyClause, type Clause, type Literal } from './cnf.js';
import type { ConstraintFormula } from './formula.js';
import type { Gates } from './gates.js';

const MAX_CLAUSES_MULTIPLIED = 16;
const MAX_REPEATED_CLAUSE_LENGTH = 16;

/** Each clause of `left` joined with each of `right`: their disjunction. */
export function multiply(left: readonly Clause[], right: readonly Clause[]): Clause[] {
  const product: Clause[] = [];
  for (let i = 0; i < left.length; i++) {
    for (let j = 0; j < right.length; j++) {
      const clause = tidyClause(left[i].concat(right[j]));
      if (clause) product.push(clause);
    }
  }
  return product;
}

function isLiteral(formula: ConstraintFormula): boolean {
  return formula.kind === 'feature' || (formula.kind === 'not' && formula.operand.kind === 'feature');
}

export class Clausifier {
  constructor(
    private readonly gates: Gates,
    private readonly literalOfName: (name: string) => Literal,
  ) {}

  /** A literal that holds just where the formula does. */
  literal(formula: ConstraintFormula): Literal {
    const { gates } = this;
    switch (formula.kind) {
      case 'constant':
        return formula.value ? gates.and([]) : gates.or([]);
      case 'feature':
        return this.literalOfName(formula.name);
      case 'comparison':
        return encodeComparison(gates, this.literalOfName, formula);
      case 'not':
        return -this.literal(formula.operand);
      case 'and':
        return gates.and(this.literals(formula.operands));
      case 'or':
        return gates.or(this.literals(formula.operands));
      case 'atMostOne':
        return gates.and(atMostOne(gates, this.literals(formula.operands)).map((clause) => gates.or(clause)));
      case 'implies':
        return gates.or([-this.literal(formula.left), this.literal(formula.right)]);
      case 'excludes':
        return gates.or([-this.literal(formula.left), -this.literal(formula.right)]);
      case 'iff':
        return gates.iff(this.literal(formula.left), this.literal(formula.right));
    }
  }

  /** Clauses that all hold just where the formula does. */
  clauses(formula: ConstraintFormula): Clause[] {
    if (formula.kind !== 'iff') return this.signed(formula, true);
    const sides = [formula.left, formula.right];
    return [...this.disjunction(sides, (i) => i === 1), ...this.disjunction(sides, (i) => i === 0)];
  }

  private literals(formulas: readonly ConstraintFormula[]): Literal[] {
    return formulas.map((formula) => this.literal(formula));
  }

  private signedLiteral(formula: ConstraintFormula, positive: boolean): Literal {
    return positive ? this.literal(formula) : -this.literal(formula);
  }

  private signed(formula: ConstraintFormula, positive: boolean): Clause[] {
    switch (formula.kind) {
      case 'constant':
        return formula.value === positive ? [] : [[]];
      case 'not':
        return this.signed(formula.operand, !positive);
      case 'and':
      case 'or':
        return this.junction((formula.kind === 'and') === positive, formula.operands, () => positive);
      case 'implies':
        return this.junction(!positive, [formula.left, formula.right], (i) => (i === 1) === positive);
      case 'excludes':
        return this.junction(!positive, [formula.left, formula.right], () => !positive);
      case 'atMostOne':
        return positive ? atMostOne(this.gates, this.literals(formula.operands)) : [[-this.literal(formula)]];
      case 'feature':
      case 'comparison':
      case 'iff':
        return [[this.signedLiteral(formula, positive)]];
    }
  }

  private junction(all: boolean, operands: readonly ConstraintFormula[], signAt: (index: number) => boolean): Clause[] {
    if (!all) return this.disjunction(operands, signAt);
    const clauses: Clause[] = [];
    for (let i = 0; i < operands.length; i++) {
      if (isLiteral(operands[i])) clauses.push([this.signedLiteral(operands[i], signAt(i))]);
      else this.signed(operands[i], signAt(i)).forEach((clause) => clauses.push(clause));
    }
    return clauses;
  }

  private disjunction(operands: readonly ConstraintFormula[], signAt: (index: number) => boolean): Clause[] {
    const shared: Literal[] = [];
    let product: Clause[] | undefined;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (isLiteral(operand)) {
        shared.push(this.signedLiteral(operand, signAt(i)));
        continue;
      }
      const clauses = this.signed(operand, signAt(i));
      if (clauses.length === 0) return [];
      if (clauses.length === 1) for (const literal of clauses[0]) shared.push(literal);
      else if (!product) product = clauses;
      else if (product.length * clauses.length <= MAX_CLAUSES_MULTIPLIED) product = multiply(product, clauses);
      else shared.push(this.signedLiteral(operand, signAt(i)));
    }
    if (product) {
      const repeatsMuch = shared.length > MAX_REPEATED_CLAUSE_LENGTH && product.length > MAX_CLAUSES_MULTIPLIED;
      return multiply([repeatsMuch ? [this.gates.or(shared)] : shared], product);
    }
    const clause = tidyClause(shared);
    return clause ? [clause] : [];
  }
}
