import type { Span } from '../diagnostics/source.js';
import { comparisonHolds, quantitiesIn, type Comparison } from './arithmetic/expression.js';

/** A propositional formula over feature names. */
export type Formula = FormulaWith<never>;

/** A formula that may also compare attributes. Only the constraints of a model do. */
export type ConstraintFormula = FormulaWith<Comparison>;

type FormulaWith<Atom> =
  | Atom
  | { readonly kind: 'constant'; readonly value: boolean }
  | FeatureReference
  | { readonly kind: 'not'; readonly operand: FormulaWith<Atom> }
  | { readonly kind: 'and' | 'or' | 'atMostOne'; readonly operands: readonly FormulaWith<Atom>[] }
  | {
      readonly kind: 'implies' | 'excludes' | 'iff';
      readonly left: FormulaWith<Atom>;
      readonly right: FormulaWith<Atom>;
    };

export interface FeatureReference {
  readonly kind: 'feature';
  readonly name: string;
  readonly span?: Span;
}

export const TRUE: Formula = { kind: 'constant', value: true };
export const FALSE: Formula = { kind: 'constant', value: false };

export function feature(name: string, span?: Span): Formula {
  return { kind: 'feature', name, span };
}

export function not(operand: Formula): Formula {
  if (operand.kind === 'constant') return operand.value ? FALSE : TRUE;
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

function junction(kind: 'and' | 'or', parts: readonly Formula[], neutral: Formula): Formula {
  const operands = parts.flatMap((part) => (part.kind === kind ? part.operands : [part]));
  const kept = operands.filter((part) => part.kind !== 'constant' || part.value !== (kind === 'and'));
  if (kept.some((part) => part.kind === 'constant')) return not(neutral);
  return kept.length > 1 ? { kind, operands: kept } : (kept[0] ?? neutral);
}

/** It compares attributes only if a part does. */
export function and<Part extends ConstraintFormula = Formula>(parts: readonly Part[]): Part | Formula {
  return junction('and', parts as readonly Formula[], TRUE);
}

export function or(parts: readonly Formula[]): Formula {
  return junction('or', parts, FALSE);
}

export function holds(formula: ConstraintFormula, selected: ReadonlySet<string>): boolean {
  switch (formula.kind) {
    case 'constant':
      return formula.value;
    case 'feature':
      return selected.has(formula.name);
    case 'comparison':
      return comparisonHolds(formula, selected);
    case 'not':
      return !holds(formula.operand, selected);
    case 'and':
      return formula.operands.every((operand) => holds(operand, selected));
    case 'or':
      return formula.operands.some((operand) => holds(operand, selected));
    case 'atMostOne':
      return formula.operands.filter((operand) => holds(operand, selected)).length <= 1;
    case 'implies':
      return !holds(formula.left, selected) || holds(formula.right, selected);
    case 'excludes':
      return !holds(formula.left, selected) || !holds(formula.right, selected);
    case 'iff':
      return holds(formula.left, selected) === holds(formula.right, selected);
  }
}

/** Every mention of a feature, in the order written. A sum mentions the features that it adds up. */
export function references(formula: ConstraintFormula, found: FeatureReference[] = []): FeatureReference[] {
  switch (formula.kind) {
    case 'constant':
      break;
    case 'feature':
      found.push(formula);
      break;
    case 'comparison':
      for (const { terms } of quantitiesIn(formula)) for (const term of terms) found.push(term);
      break;
    case 'not':
      references(formula.operand, found);
      break;
    case 'and':
    case 'or':
    case 'atMostOne':
      for (let i = 0; i < formula.operands.length; i++) references(formula.operands[i], found);
      break;
    case 'implies':
    case 'excludes':
    case 'iff':
      references(formula.right, references(formula.left, found));
  }
  return found;
}

export function comparisonsIn(formula: ConstraintFormula): Comparison[] {
  if (formula.kind === 'comparison') return [formula];
  if (formula.kind === 'constant' || formula.kind === 'feature') return [];
  if (formula.kind === 'not') return comparisonsIn(formula.operand);
  return ('operands' in formula ? formula.operands : [formula.left, formula.right]).flatMap(comparisonsIn);
}
