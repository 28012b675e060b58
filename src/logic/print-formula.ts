import { BINDING } from './formula-builder.js';
import type { Formula } from './formula.js';
import { SYMBOLS } from './parse-formula.js';
import { spellAtMostOne } from './spell-out.js';

/** How a language spells formulas. */
export interface Notation {
  readonly name: (name: string) => string;
  readonly constant: (value: boolean) => string;
  readonly not: string;
  readonly and: string;
  readonly or: string;
  readonly implies: string;
  readonly iff: string;
  /** Where there is none, `A excludes B` is written as an implication. */
  readonly excludes?: string;
  /** Whether to bracket every inner operation, for readers that disagree on precedence. */
  readonly bracketsAll?: boolean;
}

/** A feature's name as a formula needs it: in double quotes unless it is a plain word. */
export function printName(name: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*$/u.test(name) && !SYMBOLS.has(name) ? name : JSON.stringify(name);
}

const POLYR: Notation = {
  name: printName,
  constant: String,
  not: 'not ',
  and: 'and',
  or: 'or',
  implies: 'implies',
  iff: 'iff',
  excludes: 'excludes',
};

function print(formula: Formula, notation: Notation, outer: number): string {
  const infix = (operands: readonly Formula[], operator: string, binding: number): string => {
    const text = operands.map((operand) => print(operand, notation, binding)).join(` ${operator} `);
    return binding <= outer || (notation.bracketsAll && outer > 0) ? `(${text})` : text;
  };
  switch (formula.kind) {
    case 'constant':
      return notation.constant(formula.value);
    case 'feature':
      return notation.name(formula.name);
    case 'not':
      return notation.not + print(formula.operand, notation, BINDING.not);
    case 'atMostOne':
      return print(spellAtMostOne(formula.operands), notation, outer);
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

export function printFormulaIn(notation: Notation, formula: Formula): string {
  return print(formula, notation, 0);
}

/** The formula in polyr's syntax, which `parseFormula` reads back to one of the same meaning. */
export function printFormula(formula: Formula): string {
  return printFormulaIn(POLYR, formula);
}
