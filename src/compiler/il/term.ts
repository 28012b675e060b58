// The terms of IL, after section 3.4 of Chae's thesis. It has no sums, cases or exceptions: a source function takes
// a continuation and a record of handlers, cases are records of functions, and a sum is a function on such records.
// Operands are evaluated in the order of the fields here.
import type { Span } from '../../diagnostics/source.js';
import type { Primitive } from '../core/core.js';
import type { ArithmeticOperator, Label } from '../syntax/ast.js';
import type { Type, TypeVariable } from './type.js';

/** Compared by identity, and bound once. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: Type;
}

/** `exit` makes the answer from a status; `unbuilt` is the run-time error of matching on cases before they are built. */
export type Operator = Primitive | ArithmeticOperator | 'exit' | 'unbuilt';

export interface Field {
  readonly label: Label;
  readonly value: Term;
}

export interface Definition {
  readonly variable: Variable;
  readonly value: Term;
}

/** Each has the rest of its block as a last operand. So a long program is a long list, and not a deep tree. */
export type Statement =
  | (Definition & { readonly kind: 'let' })
  // Each value is a lambda, perhaps under a type lambda.
  | { readonly kind: 'letrec'; readonly definitions: readonly Definition[] }
  // `if test then value else REST`
  | { readonly kind: 'if'; readonly test: Term; readonly value: Term }
  // `let continuation = fn variable => REST in call`, where the continuation is called at most once.
  | { readonly kind: 'await'; readonly variable: Variable; readonly continuation: Variable; readonly call: Term };

export interface Block {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
  readonly result: Term;
}

/** Curried. It has one parameter, or three: an argument, a continuation and handlers. */
export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly Variable[];
  readonly body: Term;
}

export type Term =
  | Variable
  | Block
  | Lambda
  | { readonly kind: 'constant'; readonly value: bigint | string | boolean }
  | {
      readonly kind: 'primitive';
      readonly operator: Operator;
      readonly operands: readonly Term[];
      readonly place?: Span;
    }
  | { readonly kind: 'list'; readonly element: Type; readonly elements: readonly Term[]; readonly tail?: Term }
  | { readonly kind: 'apply'; readonly callee: Term; readonly operands: readonly Term[] }
  // The body has no effect, so types can be erased.
  | { readonly kind: 'typeLambda'; readonly variables: readonly TypeVariable[]; readonly body: Term }
  | { readonly kind: 'typeApply'; readonly callee: Term; readonly types: readonly Type[] }
  | { readonly kind: 'record'; readonly mutable: boolean; readonly base?: Term; readonly fields: readonly Field[] }
  | { readonly kind: 'remove'; readonly record: Term; readonly labels: readonly Label[] }
  | { readonly kind: 'select'; readonly record: Term; readonly label: Label }
  | { readonly kind: 'assign'; readonly record: Term; readonly label: Label; readonly value: Term }
  // Turns a function from the sum of `row` to `result` into a record of functions, one for each label.
  | { readonly kind: 'reify'; readonly row: Type; readonly result: Type; readonly consumer: Term };

/** A closed term of the type `answer`. */
export type Program = Term;

export const variable = (name: string, type: Type): Variable => ({ kind: 'variable', name, type });
export const lambda = (parameters: readonly Variable[], body: Term): Term => ({ kind: 'lambda', parameters, body });
export const apply = (callee: Term, ...operands: Term[]): Term => ({ kind: 'apply', callee, operands });
export const select = (record: Term, label: Label): Term => ({ kind: 'select', record, label });

export function record(fields: readonly Field[], base?: Term, mutable = false): Term {
  return { kind: 'record', mutable, base, fields };
}

export function remove(from: Term, labels: readonly Label[]): Term {
  return { kind: 'remove', record: from, labels };
}

export function primitive(operator: Operator, operands: readonly Term[], place?: Span): Term {
  return { kind: 'primitive', operator, operands, place };
}

export function block(statements: readonly Statement[], result: Term): Term {
  return statements.length ? { kind: 'block', statements, result } : result;
}

export function typeLambda(variables: readonly TypeVariable[], body: Term): Term {
  return variables.length ? { kind: 'typeLambda', variables, body } : body;
}

export function typeApply(callee: Term, types: readonly Type[]): Term {
  return types.length ? { kind: 'typeApply', callee, types } : callee;
}

/** The label of item `index`, counted from 0, in a tuple. */
export const position = (index: number): Label => String(index + 1);

export function tuple(values: readonly Term[]): Term {
  return record(values.map((value, i) => ({ label: position(i), value })));
}
