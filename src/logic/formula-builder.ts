// Operator precedence on explicit stacks, shared by polyr's formulas and UVL's. Brackets may nest without bound;
// only the depth of the resulting tree is limited, since its users recurse over it.
import { error, Refusal } from '../diagnostics/diagnostic.js';
import { textOf, type Span } from '../diagnostics/source.js';
import type { Comparison } from './arithmetic/expression.js';
import { FALSE, feature, TRUE, type ConstraintFormula } from './formula.js';

export const MAX_FORMULA_DEPTH = 500;

type Binary = 'and' | 'or' | 'implies' | 'excludes' | 'iff';
export type FormulaSymbol = Binary | 'not' | 'true' | 'false' | '(' | ')';

export type FormulaToken =
  | { readonly kind: 'name'; readonly name: string; readonly span: Span }
  | { readonly kind: 'comparison'; readonly comparison: Comparison; readonly span: Span }
  /** A `sign` is one of arithmetic. */
  | { readonly kind: FormulaSymbol | 'sign' | 'end'; readonly span: Span };

export interface Dialect {
  /** Whether `a => b => c` groups to the left. If not, it is refused. */
  readonly chainsImplications: boolean;
  /** The hint to give when `found` stands where an operator should. */
  readonly missingOperatorHint: (found: string) => string;
}

/** Higher binds tighter. */
export const BINDING = { '(': 0, iff: 1, implies: 2, excludes: 2, or: 3, and: 4, not: 5 } as const;

export const COMPARING = "A model's constraint may compare numbers, as in sum(cost) <= 64, with < <= == != >= or >.";
const textBefore = (span: Span): string => textOf({ ...span, start: Math.max(span.start - 6, 0), end: span.start });

interface Operand {
  readonly formula: ConstraintFormula;
  depth: number;
  /** The operands of a conjunction or disjunction, which may still grow. */
  readonly parts: ConstraintFormula[] | undefined;
}

interface Operator {
  readonly kind: keyof typeof BINDING;
  readonly span: Span;
}

export function formulaError(message: string, span: Span, hint?: string): Refusal {
  return new Refusal(error('formula-syntax', message, span, { hint }));
}

export function tooDeep(span: Span | undefined, max = MAX_FORMULA_DEPTH): Refusal {
  const hint = 'Split it into several constraints.';
  return new Refusal(error('limit', `This formula nests more than ${max} levels deep.`, span, { hint }));
}

function join(kind: 'and' | 'or', left: Operand, right: Operand): Operand {
  let joined = left;
  if (!left.parts || left.formula.kind !== kind) {
    const parts = [left.formula];
    joined = { formula: { kind, operands: parts }, depth: left.depth + 1, parts };
  }
  const spliced = right.formula.kind === kind ? right.parts : undefined;
  if (spliced) for (let i = 0; i < spliced.length; i++) joined.parts!.push(spliced[i]);
  else joined.parts!.push(right.formula);
  joined.depth = Math.max(joined.depth, spliced ? right.depth : right.depth + 1);
  return joined;
}

function apply({ kind, span }: Operator, operands: Operand[]): void {
  if (kind === '(') throw formulaError("This '(' is never closed.", span);
  const right = operands.pop()!;
  let result: Operand;
  if (kind === 'not') result = { formula: { kind, operand: right.formula }, depth: right.depth + 1, parts: undefined };
  else if (kind === 'and' || kind === 'or') result = join(kind, operands.pop()!, right);
  else {
    const left = operands.pop()!;
    const depth = Math.max(left.depth, right.depth) + 1;
    result = { formula: { kind, left: left.formula, right: right.formula }, depth, parts: undefined };
  }
  if (result.depth > MAX_FORMULA_DEPTH) throw tooDeep(span);
  operands.push(result);
}

function leaf(token: FormulaToken, previous: Operator | undefined): ConstraintFormula {
  if (token.kind === 'name') return feature(token.name, token.span);
  if (token.kind === 'comparison') return token.comparison;
  if (token.kind === 'true') return TRUE;
  if (token.kind === 'false') return FALSE;
  if (token.kind !== 'end') {
    const found = textOf(token.span);
    const hint = /^\w/.test(found) ? `If a feature has that name, write it in double quotes: "${found}".` : undefined;
    throw formulaError(`Expected a feature's name, but found '${found}'.`, token.span, hint);
  }
  if (!previous) throw formulaError('This formula is empty.', token.span);
  throw formulaError(`Expected a feature's name after '${textOf(previous.span)}'.`, previous.span);
}

/** Reads tokens up to and including the `end`. */
export function buildFormula(next: () => FormulaToken, dialect: Dialect): ConstraintFormula {
  const operands: Operand[] = [];
  const operators: Operator[] = [];
  const applyAbove = (binding: number): void => {
    while (operators.length > 0 && BINDING[operators[operators.length - 1].kind] > binding)
      apply(operators.pop()!, operands);
  };
  for (;;) {
    let token = next();
    for (; token.kind === 'not' || token.kind === '('; token = next()) operators.push(token as Operator);
    operands.push({ formula: leaf(token, operators.at(-1)), depth: 1, parts: undefined });
    for (token = next(); token.kind === ')'; token = next()) {
      applyAbove(BINDING['(']);
      if (!operators.pop()) throw formulaError("This ')' closes no bracket.", token.span);
    }
    const { kind, span } = token;
    if (kind === 'end') break;
    if (kind === 'not' || kind === '(' || !(kind in BINDING)) {
      const found = textOf(span);
      const isArithmetic = /^[-+*/]$/.test(found) || (kind === '(' && /\b(sum|avg|floor|ceil)$/.test(textBefore(span)));
      const hint = isArithmetic ? COMPARING : dialect.missingOperatorHint(found);
      throw formulaError(`Expected an operator, but found '${found}'.`, span, hint);
    }
    const binding = BINDING[kind as Binary];
    applyAbove(binding);
    const chained = operators.length > 0 && BINDING[operators[operators.length - 1].kind] === binding;
    if (chained && binding === BINDING.implies && !dialect.chainsImplications) {
      const [first, second] = [textOf(operators.at(-1)!.span), textOf(span)];
      const hint = `Write brackets: (A ${first} B) ${second} C, or A ${first} (B ${second} C).`;
      throw formulaError('A chain of implications is ambiguous.', span, hint);
    }
    if (chained) apply(operators.pop()!, operands);
    operators.push(token as Operator);
  }
  applyAbove(-1);
  return operands[0].formula;
}
