import { wordPattern } from '../support/word-pattern.js';
import type { Quantity } from './arithmetic/expression.js';
import { printExpressionIn, printQuantityIn, type Spelling } from './arithmetic/print-expression.js';
import { BINDING } from './formula-builder.js';
import type { ConstraintFormula, Formula } from './formula.js';
import { SYMBOLS } from './parse-formula.js';
import { spellAtMostOne } from './spell-out.js';

/** How a language spells formulas. */
export interface Notation extends Spelling {
  readonly constant: (value: boolean) => string;
  readonly not: string;
  readonly and: string;
  readonly or: string;
  readonly implies: string;
  readonly iff: string;
  /** Where there is none, `A excludes B` is written as an implication. */
  readonly excludes?: string;
}

const PLAIN_WORD = wordPattern(String.raw`^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*$`);

/** A feature's name as a formula needs it: in double quotes unless it is a plain word. */
export function printName(name: string): string {
  return PLAIN_WORD(name).test(name) && !SYMBOLS.has(name) ? name : JSON.stringify(name);
}

const POLYR: Notation = {
  name: printName,
  // After a feature's name and a point, digits would read as a number.
  attribute: (name) => (/^\d/.test(name) ? JSON.stringify(name) : printName(name)),
  constant: String,
  not: 'not ',
  and: 'and',
  or: 'or',
  implies: 'implies',
  iff: 'iff',
  excludes: 'excludes',
};

function print(formula: ConstraintFormula, notation: Notation, outer: number): string {
  const infix = (operands: readonly ConstraintFormula[], operator: string, binding: number): string => {
    const text = operands.map((operand) => print(operand, notation, binding)).join(` ${operator} `);
    return binding <= outer || (notation.bracketsAll && outer > 0) ? `(${text})` : text;
  };
  switch (formula.kind) {
    case 'constant':
      return notation.constant(formula.value);
    case 'feature':
      return notation.name(formula.name);
    case 'comparison': {
      const [left, right] = [formula.left, formula.right].map((side) => printExpressionIn(notation, side));
      const text = `${left} ${formula.relation} ${right}`;
      return outer === BINDING.not || (notation.bracketsAll && outer > 0) ? `(${text})` : text;
    }
    case 'not':
      return notation.not + print(formula.operand, notation, BINDING.not);
    case 'atMostOne':
      // Only FeatureIDE's XML has this operator, and it has no comparisons.
      return print(spellAtMostOne(formula.operands as readonly Formula[]), notation, outer);
    case 'and':
    case 'or':
      if (formula.operands.length === 0) return notation.constant(formula.kind === 'and');
      if (formula.operands.length === 1) return print(formula.operands[0], notation, outer);
      return infix(formula.operands, notation[formula.kind], BINDING[formula.kind]);
    case 'excludes':
      if (notation.excludes) return infix([formula.left, formula.right], notation.excludes, BINDING.excludes);
      return infix([formula.left, { kind: 'not', operand: formula.right }], notation.implies, BINDING.implies);
    case 'implies':
    case 'iff':
      return infix([formula.left, formula.right], notation[formula.kind], BINDING[formula.kind]);
  }
}

export function printFormulaIn(notation: Notation, formula: ConstraintFormula): string {
  return print(formula, notation, 0);
}

/** The formula in polyr's syntax, which `parseFormula` reads back to one of the same meaning. */
export function printFormula(formula: ConstraintFormula): string {
  return printFormulaIn(POLYR, formula);
}

export function printQuantity(quantity: Quantity): string {
  return printQuantityIn(POLYR, quantity);
}
